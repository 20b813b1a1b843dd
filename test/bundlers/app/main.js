import { ApiSession, Contract, ContractRegistry } from "hedera-tendril";
import { Counter } from "./contracts/counter.sol";

/** Deploys the imported contract, and uses it through the registry. The plugin has supplied the network. */
async function use() {
  const { session } = await ApiSession.default();
  const { id } = await session.upload(Counter);
  const counter = await session.getLiveContract({ id, abi: ContractRegistry.Counter });
  const events = [];
  counter.onEvent("Incremented", ({ value }) => events.push(value));
  await counter.increment();
  const { solidityStack } = await counter.refuse().catch((error) => error);
  return { events, count: await counter.count(), solidityStack };
}

/** The bytecode from the page's own compiler, or why there is none. */
function compile() {
  return Contract.newFrom({ path: "./counter.sol" }).then(({ byteCode }) => byteCode, String);
}

globalThis.app = { use, compile, byteCode: Counter.byteCode, names: Object.keys(ContractRegistry) };
