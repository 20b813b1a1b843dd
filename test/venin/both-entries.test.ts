import { inspect } from "node:util";
import { Interface as Ethers5Interface } from "@ethersproject/abi";
import * as sdk from "@hashgraph/sdk";
import * as main from "hedera-tendril";
import * as venin from "hedera-tendril/venin";
import { beforeAll, describe, expect, test } from "vitest";
import { solidity } from "../compiler/project.js";
import { classesOf, receiptsOf, useStage } from "./support.js";

const stage = useStage({
  "contracts/note.sol": solidity(`contract Note {
    event Written(string indexed topic, string text);
    string public text;
    constructor(string memory first) payable { write(first); }
    function write(string memory next) public { text = next; emit Written(next, next); }
    function isCaller(address who) external view returns (bool) { return who == msg.sender; }
  }`),
});
const textOf = (bytes) => new TextDecoder().decode(bytes);

describe.each([
  ["the main entry", main],
  ["the Venin entry", venin],
])("in %s", (_, entry) => {
  const { Account, Json, KeyType, Token, TokenTypes, Topic } = entry;
  let session, contract, note;

  beforeAll(async () => {
    ({ session } = await entry.ApiSession.default(stage.network.params));
    contract = await entry.Contract.newFrom({ path: "./note.sol" });
    note = await session.upload(contract, "hello");
  });

  test("a Live object has its session, with a log and a network that gives a client", async () => {
    expect(note.session).toBe(session);
    for (const level of ["error", "warn", "info", "verbose", "debug"])
      expect(session.log[level]).toBeTypeOf("function");
    expect(session.network).toBeInstanceOf(entry.HederaNetwork);
    const [{ id, privateKey }] = stage.network.accounts;
    const client = session.network.getClient().setOperator(id, sdk.PrivateKey.fromStringDer(privateKey));
    const info = await new sdk.ContractInfoQuery({ contractId: note.id })
      .execute(client)
      .finally(() => client.close());
    expect(note.equals(info.contractId)).toBe(true);
  });

  test("an upload is a LiveContractWithLogs", async () => {
    const { liveContract, logs } = note;
    expect(note).toBeInstanceOf(entry.LiveContractWithLogs);
    expect(liveContract).toBeInstanceOf(entry.LiveContract);
    expect(logs).toMatchObject([{ name: "Written", payload: { text: "hello" } }]);
    expect(note.connect(session)).not.toBeInstanceOf(entry.LiveContractWithLogs);
  });

  test("{ _file } and { _contract } may be two arguments, in either order", async () => {
    const groups = [{ _file: { fileMemo: "code" } }, { _contract: { contractMemo: "mine" } }];
    for (const options of [groups, groups.toReversed()]) {
      const live = await session.upload(contract, ...options, "two");
      expect([await live.text(), (await live.getLiveEntityInfo()).contractMemo]).toEqual(["two", "mine"]);
    }
  });

  test("an ethers 5 interface is an abi", async () => {
    const live = await session.getLiveContract({ id: note.id, abi: new Ethers5Interface(contract.abi) });
    const heard = [];
    live.onEvent("Written", ({ text }) => heard.push(text));
    await live.write("five");
    expect([heard, await live.text()]).toEqual([["five"], "five"]);
  });

  test("a Token has info, a type with equals, and a maxTransactionFee", async () => {
    const fee = new sdk.Hbar(77);
    const token = new Token({
      name: "Art",
      symbol: "ART",
      type: TokenTypes.NonFungibleUnique,
      maxTransactionFee: fee,
    });
    expect(token.info).toMatchObject({ name: "Art", symbol: "ART" });
    const [{ transaction, receipt }] = await receiptsOf(session, () => session.create(token));
    expect(transaction.maxTransactionFee.toString()).toBe(fee.toString());
    const { tokenType } = await (await session.getLiveToken({ id: receipt.tokenId })).getLiveEntityInfo();
    expect([token.info.type.equals(tokenType), TokenTypes.FungibleCommon.equals(tokenType)]).toEqual([
      true,
      false,
    ]);
  });

  test("KeyType.Unknown is there, and makes no account", () => {
    expect(KeyType.Unknown).toBe("Unknown");
    expect(() => new Account({ keyType: KeyType.Unknown })).toThrow(/ED25519, ECDSA/);
  });

  test("a file has an address, and new LiveFile({ session, id }) reads it", async () => {
    const file = await session.upload("words", { _file: { fileMemo: "memo" } });
    expect(file.getSolidityAddress()).toBe(file.id.num.toString(16).padStart(40, "0"));
    expect(textOf(await new entry.LiveFile({ session, id: file.id }).getContents())).toBe("words");
    const { id } = await session.upload(new Json({ answer: 42 }));
    expect((await session.getLiveJson({ id })).answer).toBe(42);
  });

  test("new LiveTopic({ session, topicId }) writes to a topic", async () => {
    const topic = await session.create(new Topic({ memo: "news" }));
    await new entry.LiveTopic({ session, topicId: topic.id }).submitMessage("extra");
    expect(`${(await topic.getLiveEntityInfo()).sequenceNumber}`).toBe("1");
  });

  test("new LiveAccountWithPrivateKey({ session, id, privateKey }) signs, and never guesses its address", async () => {
    const made = await session.create(new Account({ keyType: KeyType.ECDSA, initialBalance: 20 }));
    const { id, privateKey } = made;
    for (const given of [
      { id, privateKey },
      { id: `${id}`, privateKey: privateKey.toStringDer() },
    ]) {
      const account = new entry.LiveAccountWithPrivateKey({ session, ...given });
      expect(account.id).toBeInstanceOf(sdk.AccountId);
      expect(await account.updateEntity({ accountMemo: "signed" })).toBe(sdk.Status.Success);
      expect(await account.transferHbarToLiveEntity(1)).toBe(sdk.Status.Success);
      expect(await note.connect(session.as(account)).isCaller(account)).toBe(true);
      expect(() => account.getSolidityAddress()).toThrow(/Use session.getLiveAccount/);
      expect(inspect(account) + JSON.stringify(account)).not.toContain(privateKey.toStringRaw());
    }
    const raw = { session, id, privateKey: privateKey.toStringRaw() };
    expect(() => new entry.LiveAccountWithPrivateKey(raw)).toThrow(/either type of key/);
  });

  test("deploys and entity writes always emit their receipts, and calls only when asked", async () => {
    const receipts = await receiptsOf(session, async () => {
      const live = await session.upload(contract, "loud");
      await live.write("quiet");
      await live.deleteEntity();
      await (await session.create(new Account())).updateEntity({ accountMemo: "new" });
      await (await session.create(new Token({ name: "Gold", symbol: "GLD" }))).mint(1);
    });
    expect(classesOf(receipts).slice(-6)).toEqual([
      sdk.ContractCreateTransaction,
      sdk.ContractDeleteTransaction,
      sdk.AccountCreateTransaction,
      sdk.AccountUpdateTransaction,
      sdk.TokenCreateTransaction,
      sdk.TokenMintTransaction,
    ]);
  });
});
