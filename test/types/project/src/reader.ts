import { type ContractReader, ContractRegistry, getLiveContract, type Hex } from "hedera-tendril/reader";
import { type Loose, typeOf } from "./support.js";

const place = { id: "0.0.1", network: "localnet" } as const;
const counter = await getLiveContract({ ...place, abi: ContractRegistry.Counter });
const values = await getLiveContract({ ...place, abi: ContractRegistry.Values });

typeOf(counter.id).is<string>();
typeOf(await counter.count()).is<bigint>();
typeOf(await counter.add.simulate({ from: "0.0.5", amount: 1 }, 1)).is<bigint>();
typeOf(await values.pick(true)).is<boolean>();
typeOf(await values.pick.simulate(1)).is<bigint>();
typeOf(await values.getFunction("id")()).is<boolean>();
counter.watchEvents({ name: "Incremented" }, ({ payload }) =>
  typeOf(payload).is<{ by: Hex; value: bigint }>(),
);
// @ts-expect-error: a reader cannot write
await counter.increment();
// @ts-expect-error: no such method
await counter.cont();
// @ts-expect-error: no such event
await counter.getEvents({ name: "Stopped" });

export const loose: ContractReader = counter;
typeOf(await loose.anything(1)).is<Loose>();
export { counter };
