import { Contract, ContractRegistry, type Hex } from "hedera-tendril";
import { session, typeOf } from "./support.js";

const counter = await session.upload(await Contract.newFrom({ path: "counter.sol" }), 1);
const values = await session.getLiveContract({ id: "0.0.2", abi: ContractRegistry.Values });

type Incremented = { by: Hex; value: bigint };
counter.onEvent("Incremented", (payload, { name }) => {
  typeOf(payload).is<Incremented>();
  typeOf(name).is<"Incremented">();
});
counter.onEvent("Incremented", undefined);
counter.onUnhandledEvents((_, { name }) => typeOf(name).is<"Started" | "Incremented">());
values.onEvent("Noted", (payload) =>
  typeOf(payload).is<{ topic: Hex; 1: bigint; at: { x: bigint; owner: Hex } }>(),
);
values.onEvent("Moved", (payload) => typeOf(payload).is<{ steps: bigint } | { to: Hex; far: boolean }>());
values.onEvent("Moved(uint256)", (payload) => typeOf(payload).is<{ steps: bigint }>());
// @ts-expect-error: no such event
counter.onEvent("Incremnted", () => {});
// @ts-expect-error: no such field
counter.onEvent("Incremented", ({ count }) => count);

const { events } = await counter.increment.send();
for (const event of [...counter.logs, ...events, ...(await counter.getEvents())]) {
  if (event.name === "Started") typeOf(event.payload).is<{ owner: Hex; start: bigint }>();
  else typeOf(event.payload).is<Incremented>();
}

for (const event of await counter.getEvents({ name: "Incremented", where: { by: [session, "0.0.5"] } })) {
  typeOf(event.payload).is<Incremented>();
  typeOf(event.timestamp).is<string>();
}
for await (const { payload } of counter.iterateEvents({ name: "Incremented", from: new Date() }))
  typeOf(payload).is<Incremented>();
counter.watchEvents({ name: "Incremented", where: { 0: counter } }, ({ payload }) =>
  typeOf(payload).is<Incremented>(),
);
counter.watchEvents(undefined, ({ name }) => typeOf(name).is<"Started" | "Incremented">());
await counter.getEvents({ where: { owner: session } });
await values.getEvents({ name: "Noted", where: { topic: ["text", { hash: "0x00" }] } });
// @ts-expect-error: no such event
await counter.getEvents({ name: "Stopped" });
// @ts-expect-error: not indexed
await counter.getEvents({ name: "Incremented", where: { value: 1 } });
// @ts-expect-error: another event's argument
await counter.getEvents({ name: "Incremented", where: { owner: session } });
// @ts-expect-error: not an address
counter.watchEvents({ name: "Incremented", where: { by: 1 } }, () => {});
