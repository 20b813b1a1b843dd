import { TransferTransaction } from "@hashgraph/sdk";
import { Account, ApiSession, Token, TokenTypes, TypeOfExecutionReturn } from "hedera-tendril";

const { session } = await ApiSession.default();
const artist = await session.create(new Account());
const fan = await session.create(new Account());
const buyer = await session.create(new Account({ initialBalance: 20, maxAutomaticTokenAssociations: 1 }));

const customFees = [{ royalty: { numerator: 1, denominator: 10 }, collector: artist }];
const art = await session.create(
  new Token({ name: "Leaves", symbol: "LEAF", type: TokenTypes.NonFungibleUnique, customFees }),
);
const { serials } = await art.mint(["ipfs://ivy", "ipfs://oak"]);

await art.airdrop({ to: fan, serials });
console.log(`The fan has ${(await fan.getPendingAirdrops()).length} airdrops waiting`);
await fan.claimAirdrops();

// A royalty is a share of what the seller gets in the same transaction.
const sale = new TransferTransaction()
  .addNftTransfer(art.id, 1, fan.id, buyer.id)
  .addHbarTransfer(buyer.id, -20)
  .addHbarTransfer(fan.id, 20);
await session.execute(sale, TypeOfExecutionReturn.Receipt, { signers: [fan, buyer] });

console.log(`The fan got ${(await fan.getBalanceOfLiveEntity()).hbars}`);
console.log(`The artist got ${(await artist.getBalanceOfLiveEntity()).hbars}`);
