import { Contract, ContractRegistry } from "hedera-tendril";
import { A as Outer } from "../contracts/a.sol";
import { Counter } from "../contracts/counter.sol";
import { A as Inner, class as Reserved } from "../contracts/others/a.sol";
// @ts-expect-error: the file has no such contract
import { Missing } from "../contracts/shapes.sol";
import { Elsewhere } from "../vendor/elsewhere.sol";
import { type Loose, session, typeOf } from "./support.js";

type Registry = typeof ContractRegistry;
type CounterContract = Contract<Registry["Counter"]>;

typeOf(await Contract.newFrom({ path: "counter.sol" })).is<CounterContract>();
typeOf(await Contract.newFrom({ path: "./counter.sol" })).is<CounterContract>();
typeOf(await Contract.newFrom({ path: "contracts/counter.sol" })).is<CounterContract>();
typeOf(await Contract.newFrom({ path: "./contracts/counter.sol" })).is<CounterContract>();
typeOf(await Contract.newFrom({ path: "../contracts/counter.sol" })).is<CounterContract>();
typeOf((await Contract.newFrom({ path: "shapes.sol" })).abi).is<Registry["Values"]>();
typeOf((await Contract.newFrom({ path: "shapes.sol", name: "Named" })).abi).is<Registry["Named"]>();
typeOf((await Contract.newFrom({ path: "shapes.sol", index: 0 })).abi).is<Registry["Named"]>();
typeOf((await Contract.newFrom({ path: "others/a.sol" })).abi).is<Registry["others/A"]>();
typeOf(await Contract.allFrom({ path: "shapes.sol" })).is<
  [Contract<Registry["Named"]>, Contract<Registry["Values"]>]
>();
// @ts-expect-error: no such option
await Contract.newFrom({ path: "counter.sol", nmae: "Counter" });
// @ts-expect-error: no such contract
typeOf(ContractRegistry.Countr);

// What the declaration file cannot know is loose.
declare const text: string;
typeOf(await Contract.newFrom({ path: text })).is<Contract>();
typeOf(await Contract.newFrom({ code: text })).is<Contract>();
typeOf(await Contract.newFrom({ path: "counter.sol", name: text })).is<Contract>();
typeOf(await Contract.newFrom({ path: "large.sol", name: "ERC721" })).is<Contract>();
typeOf(await Contract.allFrom({ path: text })).is<Contract[]>();
typeOf(await Contract.allFrom({ path: "shapes.sol", allOrNothing: false })).is<Contract[]>();
typeOf(await (await session.upload(Elsewhere, 1, 2)).anything()).is<Loose>();
for (const either of [Counter, Outer]) typeOf(await (await session.upload(either)).anything()).is<Loose>();

// Imports
typeOf(Counter).is<CounterContract>();
typeOf(Counter.link({})).is<CounterContract>();
typeOf(await (await session.upload(Outer)).outer()).is<boolean>();
typeOf(await (await session.upload(Inner)).inner()).is<string>();
export const all: Contract[] = [Counter, Reserved, Missing];

// Constructor arguments
typeOf(await (await session.upload(Counter, 41n)).liveContract.count()).is<bigint>();
await session.upload(Counter, { _contract: { gas: 100_000 } }, 41);
await session.upload(Counter, { _file: {} }, { _contract: {} }, "41");
await session.upload(Outer, { _contract: { adminKey: null } });
// @ts-expect-error: an argument is missing
await session.upload(Counter);
// @ts-expect-error: not an integer
await session.upload(Counter, true);
// @ts-expect-error: not an integer, after options
await session.upload(Counter, { _contract: {} }, "many");
// @ts-expect-error: no such option
await session.upload(Counter, { _contract: { gass: 1 } }, 41);
// @ts-expect-error: it has no constructor
await session.upload(Outer, 1);
