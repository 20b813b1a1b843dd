// The treasury approves a contract, Alice spends through it to Bob, and the treasury deletes the allowance.
import { Account, ApiSession, Contract, ContractRevertError, Token, TokenTypes } from "hedera-tendril";

const { session } = await ApiSession.default();
const treasury = await session.create(new Account());
const alice = await session.create(new Account({ initialBalance: 20 }));
const bob = await session.create(new Account({ maxAutomaticTokenAssociations: 2 }));

// A contract cannot grant an allowance for an owner through delegatecall, so the owner approves the contract directly.
const contract = await Contract.newFrom({ path: "examples/contracts/agent.sol" });
const agent = (await session.upload(contract, treasury, alice)).connect(session.as(alice));

function showRefusal(error) {
  if (!(error instanceof ContractRevertError)) throw error;
  console.log(`Refused: ${error.reason}`);
}

const coin = await session.create(
  new Token({ name: "Pebble", symbol: "PBL", initialSupply: 100, treasuryAccountId: treasury }),
);
const allowance = () => coin.asContract().allowance(treasury, agent);

await coin.approve({ owner: treasury, spender: agent, amount: 50 });
console.log(`Approved: ${await allowance()}`);
await agent.spend(coin, bob, 10n);
console.log(`The treasury holds ${await coin.balanceOf(treasury)}, Bob ${await coin.balanceOf(bob)}`);
console.log(`Left: ${await allowance()}`);
await coin.deleteAllowance({ owner: treasury, spender: agent });
console.log(`Deleted: ${await allowance()}`);
await agent.spend(coin, bob, 10n).catch(showRefusal);

const gems = await session.create(
  new Token({ name: "Gem", symbol: "GEM", type: TokenTypes.NonFungibleUnique, treasuryAccountId: treasury }),
);
await gems.mint(["agate", "beryl", "coral", "diamond", "emerald"]);
const isApproved = async (serial) => (await gems.asContract().getApproved(serial)) === agent.address;

await gems.approve({ owner: treasury, spender: agent, serials: [1, 2] });
console.log(`NFT 1 is approved: ${await isApproved(1n)}`);
await agent.spendNft(gems, bob, 1n);
console.log(`The treasury holds ${await gems.balanceOf(treasury)}, Bob ${await gems.balanceOf(bob)}`);

// The transfer ended the allowance on that NFT, so only the other NFT's allowance is left to delete.
await gems.deleteAllowance({ owner: treasury, serials: [2] });
console.log(`NFT 2 is approved: ${await isApproved(2n)}`);
await agent.spendNft(gems, bob, 2n).catch(showRefusal);
