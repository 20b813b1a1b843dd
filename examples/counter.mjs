import { Account, ApiSession, Contract, ContractRegistry, ContractRevertError } from "hedera-tendril";

const { session } = await ApiSession.default();

const counter = await session.upload(await Contract.newFrom({ path: "./counter.sol" }), 41n);
console.log(`Counter is ${counter.id} on the ${session.network.name} network`);

counter.onEvent("Incremented", ({ by, value }) => console.log(`Event Incremented: ${value}, by ${by}`));
await counter.increment();

const alice = await session.create(new Account({ initialBalance: 1 }));
const asAlice = await session.as(alice).getLiveContract({ id: counter.id, abi: ContractRegistry.Counter });
const { events, gasUsed } = await asAlice.increment.send();
console.log(`Alice (${alice.id}) took it to ${events[0].payload.value}, for ${gasUsed} gas`);
console.log(`count() is ${await counter.count()}`);

try {
  await counter.subtract(100n);
} catch (error) {
  if (!(error instanceof ContractRevertError)) throw error;
  console.log(`${error.name}: ${error.message}`);
}
