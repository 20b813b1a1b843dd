import { Account, ApiSession, Token, TransactionError } from "hedera-tendril";

const { session } = await ApiSession.default();
const officer = await session.create(new Account());
const alice = await session.create(new Account());

const keys = { kyc: officer, freeze: officer, wipe: true };
const bond = await session.create(new Token({ name: "Bond", symbol: "BND", initialSupply: 1000, keys }));

async function payAlice() {
  try {
    await bond.transfer({ to: alice, amount: 100 });
    console.log(`Alice holds ${await bond.balanceOf(alice)}`);
  } catch (error) {
    if (!(error instanceof TransactionError)) throw error;
    console.log(`Refused: ${error.status}`);
  }
}

await bond.associate(alice);
await payAlice();
await bond.grantKyc(alice);
await payAlice();
await bond.freeze(alice);
await payAlice();

await bond.unfreeze(alice);
await bond.wipe({ account: alice, amount: 100 });
console.log(`After the wipe the supply is ${(await bond.getLiveEntityInfo()).totalSupply}`);
await bond.dissociate(alice);
await bond.deleteEntity();
