import {
  AccountAllowanceApproveTransaction,
  type AccountId,
  CustomFixedFee,
  CustomFractionalFee,
  CustomRoyaltyFee,
  NftId,
  PrivateKey,
  TokenAirdropTransaction,
  TokenAssociateTransaction,
  TokenBurnTransaction,
  TokenCreateTransaction,
  type TokenId,
  TokenMintTransaction,
  TokenType,
  type TransactionRecord,
  TransferTransaction,
} from "@hashgraph/sdk";
import { beforeAll } from "vitest";
import { keyOf, type useBench } from "./support.js";

/** Two fungible tokens and two collections, with fees, allowances, airdrops and a sale. Filled in before the tests. */
export function useTokenScene(bench: ReturnType<typeof useBench>) {
  const coins: TokenId[] = [];
  const collections: TokenId[] = [];
  const [holders, strangers]: AccountId[][] = [[], []];
  const scene = {
    coins,
    collections,
    holders,
    strangers,
    owner: undefined as AccountId,
    sale: undefined as TransactionRecord,
  };

  beforeAll(async () => {
    const key = keyOf(bench.network.accounts[0]).publicKey;
    const owner = await bench.createAccount(key);
    for (const group of [holders, holders, strangers, strangers]) group.push(await bench.createAccount(key));
    const fixed = new CustomFixedFee({ feeCollectorAccountId: owner, amount: 1 });
    const share = { feeCollectorAccountId: owner, numerator: 1, denominator: 10 };
    const create = async (customize: (create: TokenCreateTransaction) => TokenCreateTransaction) => {
      const fields = { tokenName: "T", tokenSymbol: "T", treasuryAccountId: owner, supplyKey: key };
      return (await bench.record(customize(new TokenCreateTransaction(fields)))).receipt.tokenId!;
    };
    const royalty = new CustomRoyaltyFee(share);
    while (coins.length < 2) {
      coins.push(
        await create((coin) =>
          coin.setInitialSupply(1000).setCustomFees([fixed, new CustomFractionalFee(share)]),
        ),
      );
      const tokenId = await create((nft) =>
        nft.setTokenType(TokenType.NonFungibleUnique).setCustomFees([royalty]),
      );
      await bench.record(new TokenMintTransaction({ tokenId, metadata: Array(4).fill(Uint8Array.of(1)) }));
      await bench.record(new TokenBurnTransaction({ tokenId, serials: [4] }));
      collections.push(tokenId);
    }
    for (const [at, holder] of holders.entries()) {
      await bench.record(new TokenAssociateTransaction({ accountId: holder, tokenIds: coins }));
      const approve = new AccountAllowanceApproveTransaction().approveHbarAllowance(owner, holder, 1);
      const airdrop = new TokenAirdropTransaction();
      for (const coin of coins) {
        approve.approveTokenAllowance(coin, owner, holder, 5);
        airdrop
          .addTokenTransfer(coin, owner, -110)
          .addTokenTransfer(coin, holder, 100)
          .addTokenTransfer(coin, strangers[at], 10);
      }
      for (const collection of collections) {
        approve.approveTokenNftAllowance(new NftId(collection, at + 1), owner, holder);
        approve.approveTokenNftAllowanceAllSerials(collection, owner, holder);
        for (const serial of [1, 2]) airdrop.addNftTransfer(collection, serial, owner, strangers[at]);
      }
      await bench.record(approve);
      await bench.record(airdrop);
    }
    const newcomer = PrivateKey.generateED25519().publicKey.toAccountId(0, 0);
    scene.owner = owner;
    scene.sale = await bench.record(
      new TransferTransaction()
        .addTokenTransfer(coins[0], holders[0], -50)
        .addTokenTransfer(coins[0], newcomer, 50),
    );
  });

  return scene;
}
