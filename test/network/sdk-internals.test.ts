import * as sdk from "@hashgraph/sdk";
import { describe, expect, it } from "vitest";
import { METHODS } from "../../lib/local/protocol/methods";
import { grpcPathOf, isSdkKey, isSdkQuery, isSdkTransaction, openQuery } from "../../lib/sdk/internals";

// These fail when an SDK release changes one of the private members that Tendril uses.
const subclassesOf = (base) =>
  Object.entries(sdk).filter(([, value]) => typeof value === "function" && value.prototype instanceof base);

describe("the SDK's internals", () => {
  it("give each transaction a method that the protobuf services have", () => {
    const unrouted = subclassesOf(sdk.Transaction)
      .filter(([, Kind]) => Kind !== sdk.AccountAllowanceAdjustTransaction)
      .filter(([, Kind]) => !isSdkTransaction(new Kind()) || METHODS.get(grpcPathOf(new Kind())) !== "submit")
      .map(([name]) => name)
      .sort();
    expect(unrouted).toEqual([]);
    expect(grpcPathOf(new sdk.TransferTransaction())).toBe("/proto.CryptoService/cryptoTransfer");
  });

  // Later releases of @hiero-ledger/sdk no longer have the class.
  it.runIf(sdk.AccountAllowanceAdjustTransaction)("give a withdrawn transaction no method", () => {
    expect(() => grpcPathOf(new sdk.AccountAllowanceAdjustTransaction())).toThrow("withdrawn");
  });

  it("tell a node's queries from the mirror's", () => {
    expect(isSdkQuery(new sdk.AccountInfoQuery())).toBe(true);
    expect(isSdkQuery(new sdk.TopicMessageQuery())).toBe(false);
    expect(isSdkQuery(new sdk.AddressBookQuery())).toBe(false);
    expect(isSdkQuery(new sdk.TransferTransaction())).toBe(false);
  });

  it("open a query's payment, request and response", async () => {
    const query = new sdk.FileContentsQuery({ fileId: "0.0.7" });
    const opened = openQuery(query.setQueryPayment(new sdk.Hbar(2)).setMaxQueryPayment(new sdk.Hbar(3)));
    expect([opened.path, opened.isPaid]).toEqual(["/proto.FileService/getFileContent", true]);
    expect([`${opened.payment}`, `${opened.maxPayment}`]).toEqual(["2 ℏ", "3 ℏ"]);
    expect(opened.withHeader({ responseType: 2 }).fileGetContents.header).toEqual({ responseType: 2 });
    const response = {
      fileGetContents: { header: { responseType: 0 }, fileContents: { contents: Uint8Array.of(9) } },
    };
    expect(opened.headerOf(response)).toEqual({ responseType: 0 });
    expect(await opened.resultOf(response)).toEqual(Uint8Array.of(9));
    expect(openQuery(new sdk.TransactionReceiptQuery()).isPaid).toBe(false);
  });

  it("mark every kind of key", () => {
    const { publicKey } = sdk.PrivateKey.generateED25519();
    const values = [publicKey, new sdk.KeyList([publicKey]), new sdk.ContractId(5), new sdk.AccountId(5)];
    expect(values.map(isSdkKey)).toEqual([true, true, true, false]);
  });
});
