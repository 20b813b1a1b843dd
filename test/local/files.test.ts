import {
  ExchangeRates,
  FileAppendTransaction,
  FileContentsQuery,
  FileCreateTransaction,
  FileDeleteTransaction,
  type FileId,
  FileInfoQuery,
  FileUpdateTransaction,
  NodeAddressBook,
  PrivateKey,
} from "@hashgraph/sdk";
import { expect, it } from "vitest";
import { precheckOf, useBench } from "./support.js";

const bench = useBench();
const contentsOf = async (id: FileId | string) =>
  Buffer.from(await new FileContentsQuery().setFileId(id).execute(bench.client));

it("needs every key to change a file, and any one to delete it", async () => {
  const keys = [PrivateKey.generateED25519(), PrivateKey.generateECDSA()];
  const create = () => new FileCreateTransaction().setKeys(keys).setContents("one");
  expect(await bench.status(create(), [keys[0]])).toBe("INVALID_SIGNATURE");
  const id = (await bench.record(create(), keys)).receipt.fileId!;

  const append = () => new FileAppendTransaction().setFileId(id).setContents(" two");
  await expect(bench.status(append(), [keys[1]])).rejects.toThrow("INVALID_SIGNATURE");
  expect(await bench.status(append(), keys)).toBe("SUCCESS");
  expect(String(await contentsOf(id))).toBe("one two");
  expect(
    await bench.status(new FileUpdateTransaction().setFileId(id).setContents("three").setFileMemo("m"), keys),
  ).toBe("SUCCESS");
  expect(String(await contentsOf(id))).toBe("three");

  expect(await bench.status(new FileDeleteTransaction().setFileId(id))).toBe("INVALID_SIGNATURE");
  expect(await bench.status(new FileDeleteTransaction().setFileId(id), [keys[1]])).toBe("SUCCESS");
  expect(await new FileInfoQuery().setFileId(id).execute(bench.client)).toMatchObject({
    isDeleted: true,
    fileMemo: "m",
  });
  await expect(bench.status(append(), keys)).rejects.toThrow("FILE_DELETED");
});

it("never changes a file without keys", async () => {
  const id = (await bench.record(new FileCreateTransaction().setContents("fixed"))).receipt.fileId!;
  expect(await bench.status(new FileUpdateTransaction().setFileId(id).setContents("x"))).toBe("UNAUTHORIZED");
  expect(await bench.status(new FileDeleteTransaction().setFileId(id))).toBe("UNAUTHORIZED");
});

it("refuses contents that do not fit in one transaction", async () => {
  const create = (size: number) =>
    bench.status(new FileCreateTransaction().setContents(new Uint8Array(size)));
  expect(await create(5900)).toBe("SUCCESS");
  expect(await precheckOf(create(6100))).toBe("TRANSACTION_OVERSIZE");
});

it("has the system files, and guards them", async () => {
  expect(ExchangeRates.fromBytes(await contentsOf("0.0.112")).currentRate.exchangeRateInCents).toBe(12);
  const [node] = NodeAddressBook.fromBytes(await contentsOf("0.0.102")).nodeAddresses;
  expect([String(node.accountId), String(node.addresses[0])]).toEqual([
    "0.0.3",
    bench.network.endpoints.grpc,
  ]);
  expect(await bench.status(new FileDeleteTransaction().setFileId("0.0.112"))).toBe(
    "ENTITY_NOT_ALLOWED_TO_DELETE",
  );
});
