// A contract holds a token's supply key, mints, and pays Alice out of the treasury.
import { Account, ApiSession, Contract, Token } from "hedera-tendril";

const { session } = await ApiSession.default();
const treasury = await session.create(new Account());
const alice = await session.create(new Account({ initialBalance: 5 }));
const token = await session.create(
  new Token({ name: "Leaf", symbol: "LEAF", initialSupply: 100, treasuryAccountId: treasury }),
);

const contract = await Contract.newFrom({ path: "examples/contracts/mint.sol" });
const mint = await session.upload(contract, token, treasury);

// The supply key names the contract, since signatures on the transaction give a contract no authority.
await token.assignSupplyControlTo(mint);
console.log(`Minted 150: the supply is ${await mint.issue(150n)}`);

// Only Alice can associate her account.
const asAlice = token.asContract().connect(session.as(alice));
await asAlice.associate();
console.log(`Alice is associated: ${await asAlice.isAssociated()}`);

// The contract needs an allowance from the treasury to move the treasury's tokens.
await token.approve({ owner: treasury, spender: mint, amount: 50 });
await mint.payOut(alice, 50n);
console.log(`The treasury holds ${await token.balanceOf(treasury)}, Alice ${await token.balanceOf(alice)}`);
