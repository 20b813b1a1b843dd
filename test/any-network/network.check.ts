// `npm run test:network`. Every entity is deleted again, and what it holds goes back to the operator.
import { AccountInfoQuery, Hbar } from "@hashgraph/sdk";
import { Account, ApiSession, KeyType, Token, Topic } from "hedera-tendril";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { failureOf, HBAR, solidity } from "../support/network.js";
import { requireConfiguredNetwork, requireMainnetConsent } from "./consent.js";

requireConfiguredNetwork();

let session, opening, alice;

const operatorInfo = () => session.execute(new AccountInfoQuery({ accountId: session.wallet.account.id }));
const tinybarsIn = async (holder) => BigInt(`${(await holder.getBalanceOfLiveEntity()).hbars.toTinybars()}`);

function deletedAfterwards(entity) {
  onTestFinished(() => entity.deleteEntity());
  return entity;
}

beforeAll(async () => {
  ({ session } = await ApiSession.default());
  if (!session.wallet.account) throw new Error("Set HEDERAS_OPERATOR_ID and HEDERAS_OPERATOR_KEY.");
  if (!session.mirror) throw new Error("Set HEDERAS_MIRROR_URL.");
  const info = await operatorInfo();
  // A customnet or a localnet may lead to mainnet too.
  if (info.ledgerId?.isMainnet()) requireMainnetConsent();
  opening = info.balance;
  alice = await session.create(new Account({ keyType: KeyType.ECDSA, initialBalance: 0.1 }));
});

afterAll(async () => {
  await alice?.deleteEntity();
  if (opening) {
    const spent = opening.toTinybars().subtract((await operatorInfo()).balance.toTinybars());
    console.log(`Spent ${Hbar.fromTinybars(spent).toBigNumber()} HBAR on ${session.network.name}.`);
  }
  await session?.close();
});

test("an account pays and is paid", async () => {
  await alice.transferHbar({ to: session, amount: 0.04 });
  expect(await tinybarsIn(alice)).toBe((6n * HBAR) / 100n);
});

test("a contract deploys, writes, reads, reverts and has its events", async () => {
  const contract = await solidity(`contract Counter {
    uint public count;
    event Added(address indexed by, uint count);
    error TooMuch(uint most);
    constructor(uint start) { count = start; }
    function add(uint more) external payable returns (uint) {
      if (more > 9) revert TooMuch(9);
      emit Added(msg.sender, count += more);
      return msg.value;
    }
    function echo(address who) external pure returns (address) { return who; }
  }`);
  const counter = deletedAfterwards(await session.upload(contract, 41n));
  expect(await counter.add({ amount: 0.01 }, 1n)).toBe(HBAR / 100n);
  expect(await counter.count()).toBe(42n);
  expect(await counter.count({ maxQueryPayment: 1 })).toBe(42n);
  expect(await counter.echo(`${alice.id}`)).toBe(alice.address);
  expect((await failureOf(counter.add({ gas: 50_000 }, 10n))).message).toContain("TooMuch");
  const events = await counter.getEvents();
  expect(events.map(({ payload }) => [payload.by.toLowerCase(), payload.count])).toEqual([
    [`0x${session.getSolidityAddress()}`, 42n],
  ]);
});

test("a token is made, associated, sent and taken back", async () => {
  const token = await session.create(new Token({ name: "Tendril check", symbol: "CHK", initialSupply: 100 }));
  const holders = [];
  // An account that holds a token cannot be deleted, and anyone can dissociate from a deleted one.
  onTestFinished(async () => {
    await token.deleteEntity();
    for (const holder of [session, ...holders]) await token.dissociate(holder);
  });
  await token.associate(alice);
  holders.push(alice);
  await token.transfer({ to: alice, amount: 30 });
  await token.transfer({ from: alice, to: session, amount: 10 });
  expect(await token.balanceOf(alice)).toBe(20n);
});

test("a topic's message of two chunks comes back whole", async () => {
  const topic = deletedAfterwards(await session.create(new Topic({ keys: { admin: true } })));
  const text = "é".repeat(600);
  await topic.submitMessage(text);
  expect((await topic.getMessages()).map((message) => message.text)).toEqual([text]);
});

test("a file is written, appended to and read back", async () => {
  const contents = Uint8Array.from({ length: 1200 }, (_, at) => at);
  const file = deletedAfterwards(await session.upload(contents.slice(0, 600)));
  await file.append(contents.slice(600));
  expect([...(await file.getContents())]).toEqual([...contents]);
});
