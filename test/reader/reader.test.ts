import { AccountId, Client } from "@hashgraph/sdk";
import fc from "fast-check";
import { Account, ApiSession, KeyType, Token } from "hedera-tendril";
import {
  ArgumentError,
  ConfigurationError,
  ContractRevertError,
  getLiveContract,
} from "hedera-tendril/reader";
import { beforeAll, expect, it, vi } from "vitest";
import { failureOf, solidity } from "../support/network";

let session, alice, live, abi, mirrorUrl, reader;

beforeAll(async () => {
  ({ session } = await ApiSession.default());
  ({ mirrorUrl } = session.network);
  alice = await session.create(new Account({ keyType: KeyType.ECDSA, initialBalance: 10 }));
  const contract = await solidity(`contract Till {
    mapping(address => uint256) public paid;
    event Paid(address indexed by, uint256 amount);
    error TooLittle(uint256 least);
    function pay() external payable returns (uint256) {
      if (msg.value < 5) revert TooLittle(5);
      emit Paid(msg.sender, msg.value);
      return paid[msg.sender] += msg.value;
    }
    function mine() external view returns (uint256) { return paid[msg.sender]; }
    function id() external pure returns (string memory) { return "till"; }
  }`);
  ({ abi } = contract);
  live = await session.upload(contract);
  await live.connect(session.as(alice)).pay({ amount: 7n });
  reader = await getLiveContract({ id: `${live.id}`, abi, mirrorUrl });
});

it("reads views, with ids resolved to their aliases", async () => {
  expect([reader.id, reader.address]).toEqual([`${live.id}`, live.address]);
  expect(await reader.paid(`${alice.id}`)).toBe(7n);
  expect([await reader.mine(), await reader.mine({ from: `${alice.id}` })]).toEqual([0n, 7n]);
  expect(await reader.getFunction("id()")()).toBe("till");
});

it("simulates a write, decodes its revert, and refuses to send it", async () => {
  expect(await reader.pay.simulate({ from: alice.address, amount: "6t" })).toBe(13n);
  const revert = await failureOf(reader.pay.simulate());
  expect(revert).toBeInstanceOf(ContractRevertError);
  expect(revert).toMatchObject({ errorName: "TooLittle", args: [5n] });
  expect(await failureOf(reader.pay())).toBeInstanceOf(ConfigurationError);
  expect((await failureOf(reader.pay.simulate({ amount: 1 }))).message).toContain("{ from }");
  expect(await reader.paid(alice.address)).toBe(7n);
});

it("reads and watches events", async () => {
  const where = { by: `${alice.id}` };
  expect(await reader.getEvents({ name: "Paid", where })).toMatchObject([{ payload: { amount: 7n } }]);
  const seen = [];
  const watcher = reader.watchEvents({ pollIntervalMs: 10 }, ({ payload }) => seen.push(payload.amount));
  await watcher.ready;
  await live.pay({ amount: 9n });
  await vi.waitFor(() => expect(seen).toEqual([9n]), 10_000);
  watcher.unsubscribe();
});

it("reads a token, and names the status of a transfer that would fail", async () => {
  const token = await session.create(new Token({ name: "Gold", symbol: "GLD", initialSupply: 3 }));
  const erc20 = [
    "function symbol() view returns (string)",
    "function transfer(address, uint256) returns (bool)",
  ];
  const gold = await getLiveContract({ id: `${token.id}`, abi: erc20, mirrorUrl });
  expect(await gold.symbol()).toBe("GLD");
  const error = await failureOf(
    gold.transfer.simulate({ from: session.getSolidityAddress() }, alice.address, 1),
  );
  expect(error.failedOperations).toMatchObject([{ status: "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT" }]);
});

it.each([
  [() => ({ id: "0.0.999999", abi, mirrorUrl }), "There is no contract 0.0.999999"],
  [() => ({ id: live.id, abi }), "needs a network"],
  [() => ({ id: live.id, abi, network: "embedded" }), "one of mainnet, testnet, previewnet, localnet"],
  [() => ({ id: live.id, abi, mirrorURL: mirrorUrl }), "mirrorUrl"],
  [() => ({ id: live.id, mirrorUrl }), "abi is required"],
])("names what is wrong with its options (%#)", async (options, message) => {
  expect((await failureOf(getLiveContract(options()))).message).toContain(message);
});

it("accepts the checksums that the SDK makes, and no other", async () => {
  const client = new Client({ scheduleNetworkUpdate: false });
  const ledgers = fc.constantFrom("mainnet", "testnet", "previewnet", "local-node");
  const check = async (number, ledger) => {
    const id = new AccountId(number).toStringWithChecksum(client.setLedgerId(ledger));
    const mistyped = id.replace(/\d-/, `${(number + 1) % 10}-`);
    expect((await failureOf(reader.paid(id))).message).toContain("There is no account");
    const error = await failureOf(reader.paid(mistyped));
    expect([error.constructor, error.message]).toEqual([ArgumentError, expect.stringContaining("checksum")]);
  };
  await fc.assert(fc.asyncProperty(fc.integer({ min: 10_000 }), ledgers, check), { seed: 15, numRuns: 40 });
});
