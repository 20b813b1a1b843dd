// A purchase goes through three contracts to a native token. It fails twice, and each error says where and why.
import { Account, ApiSession, Contract, formatTrace, Token } from "hedera-tendril";

const { session } = await ApiSession.default();
const deploy = async (file, ...args) =>
  session.upload(await Contract.newFrom({ path: `examples/contracts/${file}` }), ...args);

const gold = await session.create(new Token({ name: "Gold", symbol: "GLD", initialSupply: 1000 }));
const warehouse = await deploy("warehouse.sol", gold);
const till = await deploy("till.sol", warehouse);
const market = await deploy("market.sol", till);
await gold.transfer({ to: warehouse, amount: 1000 });

const alice = await session.create(new Account({ initialBalance: 10 }));
session.register({ address: alice, name: "Alice" });
const { buy } = market.connect(session.as(alice));

// The gas estimate fails, so nothing is sent or paid.
await buy({ amount: 1 }, 5).catch((error) => console.log(`${error.message}\n`));
await warehouse.trust(till);

// With a gas limit, the call is sent. On a real network only such a failure can be traced, and only on request.
const failure = await buy({ amount: 1, gas: 300_000 }, 5).catch((error) => error);
console.log(`${failure.message}\n`);
console.log(`${formatTrace(await failure.getTrace())}\n`);

await gold.associate(alice);
const result = await buy.send({ amount: 1 }, 5);
console.log(result.logs.map(({ contract, name }) => `${contract}.${name}`).join(", "));
console.log(`Delivered ${warehouse.eventsIn(result)[0].payload.amount}`);
