import {
  AccountId,
  type ContractExecuteTransaction,
  type ContractId,
  EvmAddress,
  Hbar,
  Long,
  type TransactionReceipt,
} from "@hashgraph/sdk";
import {
  Account,
  ApiSession,
  type CallOptions,
  ContractRegistry,
  type Hex,
  LiveContract,
} from "hedera-tendril";
import { session, typeOf } from "./support.js";

const counter = await session.getLiveContract({ id: "0.0.1", abi: ContractRegistry.Counter });
const values = await session.getLiveContract({ id: "0.0.2", abi: ContractRegistry.Values });
const alice = await session.create(new Account());

// Results
type Point = { x: bigint; owner: Hex };
typeOf(await counter.count()).is<bigint>();
typeOf(counter.increment()).is<Promise<void>>();
typeOf(await values.scalars(true, "", "0x", new Uint8Array(4), "0.0.5", 1)).is<
  [boolean, string, Hex, Hex, Hex, bigint]
>();
typeOf(await values.named()).is<{ low: bigint; label: string }>();
typeOf(await values.partlyNamed()).is<[bigint, boolean]>();
typeOf(await values.grid([[1, 2n]])).is<[bigint, bigint][]>();
typeOf(await values.order({ amount: 1, path: [{ x: -1, owner: alice }, [2, session]] })).is<{
  amount: bigint;
  path: Point[];
}>();

// Every form of an argument
const bigNumber = new Hbar(1).toBigNumber();
for (const step of [1n, 1, "1", Long.ONE, bigNumber, new Hbar(1)] as const) await counter.add(step);
const ids = ["0.0.5", AccountId.fromString("0.0.5"), EvmAddress.fromString(""), counter.id] as const;
for (const owner of [...ids, alice, counter, session, counter.session])
  await values.pick({ x: 1, owner }, "");
await values.order(await values.order([1, []] as const));

// @ts-expect-error: no such method
await counter.incremnt();
// @ts-expect-error: not an integer
await counter.add(true);
// @ts-expect-error: not digits
await counter.add("one");
// @ts-expect-error: too few arguments
await counter.add();
// @ts-expect-error: too many arguments
await counter.increment(1);
// @ts-expect-error: bytes need 0x
await values.scalars(true, "", "text", "0x00000000", "0.0.5", 1);
// @ts-expect-error: a number is no address
await values.pick({ x: 1, owner: 5 }, "");
// @ts-expect-error: a field is missing
await values.order({ amount: 1 });
// @ts-expect-error: the inner arrays have two items
await values.grid([[1, 2, 3]]);

// Options
declare const options: CallOptions;
typeOf(await counter.add({ amount: "100t", gas: 50_000 }, 1)).is<bigint>();
typeOf(await counter.add({ onlyReceipt: true }, 1)).is<TransactionReceipt>();
typeOf(await counter.add({ onlyReceipt: false }, 1)).is<bigint>();
typeOf(await counter.add(options, 1)).is<bigint | TransactionReceipt>();
typeOf(await counter.count({ onlyReceipt: true })).is<bigint>();
// @ts-expect-error: options come first
await counter.add(1, { gas: 50_000 });
// @ts-expect-error: no such option
await counter.add({ gass: 50_000 }, 1);
// @ts-expect-error: not payable
await counter.increment({ amount: 1 });

// The other forms
typeOf((await counter.add.send({ gas: 50_000 }, 1)).result).is<bigint>();
typeOf(await values.named.simulate()).is<{ low: bigint; label: string }>();
typeOf(await counter.add.estimateGas(1)).is<bigint>();
typeOf(await counter.add.transaction(1)).is<ContractExecuteTransaction>();
// @ts-expect-error: each form checks its arguments
await counter.add.send(true);

// Overloads, and names that the library uses
typeOf(await values.pick(1)).is<bigint>();
typeOf(await values.pick({ gas: 50_000 }, true)).is<boolean>();
typeOf((await values.pick.send(true)).result).is<boolean>();
typeOf(await values.getFunction("pick((int8,address),string)")([1, alice], "")).is<string>();
typeOf(await values.getFunction("pick")(true)).is<boolean>();
typeOf(values.id).is<ContractId>();
typeOf(await values.getFunction("id")()).is<boolean>();
typeOf(await values.getFunction("then")()).is<boolean>();
// @ts-expect-error: the other overload's argument
await values.getFunction("pick(uint256)")(true);
// @ts-expect-error: no such overload
values.getFunction("pick(string)");

// A typed contract is still a contract
typeOf(await counter.connect(session.as(alice)).count()).is<bigint>();
export const all: LiveContract[] = [counter, values];
export const annotated: LiveContract<typeof ContractRegistry.Counter> = counter;
export const isLive = all.every((live) => live instanceof LiveContract);
await session.create(new Account({ key: counter }));
// @ts-expect-error: another contract
export const mistaken: LiveContract<typeof ContractRegistry.Counter> = values;

// With `declaration`, an export needs a type that can be named.
export const { add } = counter;
export { counter, values };

// A Live object's session
typeOf(counter.session.wallet.account.id).is<AccountId>();
typeOf(alice.session.getSolidityAddress()).is<string>();
counter.session.log.info(counter.session.network.name);
if (counter.session instanceof ApiSession) await counter.session.create(new Account());
