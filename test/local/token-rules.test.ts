import {
  AccountAllowanceApproveTransaction,
  AccountCreateTransaction,
  AccountDeleteTransaction,
  AccountId,
  AccountUpdateTransaction,
  DelegateContractId,
  KeyList,
  Long,
  NftId,
  PrivateKey,
  TokenAirdropTransaction,
  TokenAssociateTransaction,
  TokenBurnTransaction,
  TokenCancelAirdropTransaction,
  TokenClaimAirdropTransaction,
  TokenCreateTransaction,
  TokenDeleteTransaction,
  TokenDissociateTransaction,
  type TokenId,
  TokenGrantKycTransaction,
  TokenMintTransaction,
  TokenPauseTransaction,
  TokenType,
  TokenUpdateNftsTransaction,
  TokenUpdateTransaction,
  type Transaction,
  TransferTransaction,
} from "@hashgraph/sdk";
import { describe, expect, it } from "vitest";
import { keyOf, precheckOf, useBench } from "./support.js";

const bench = useBench();
/** Pays, and is every token's treasury. */
const PAYER = AccountId.fromString("0.0.1001");
const key = () => keyOf(bench.network.accounts[0]).publicKey;
type Fields = ConstructorParameters<typeof TokenCreateTransaction>[0];

async function account(slots = 0) {
  const create = new AccountCreateTransaction()
    .setKeyWithoutAlias(key())
    .setMaxAutomaticTokenAssociations(slots);
  return (await bench.record(create)).receipt.accountId!;
}

async function coin(fields: Fields = {}) {
  const create = new TokenCreateTransaction({
    tokenName: "T",
    tokenSymbol: "T",
    treasuryAccountId: PAYER,
    initialSupply: 1000,
    adminKey: key(),
    ...fields,
  });
  return (await bench.record(create)).receipt.tokenId!;
}

async function collection(fields: Fields = {}) {
  const tokenId = await coin({
    tokenType: TokenType.NonFungibleUnique,
    initialSupply: 0,
    supplyKey: key(),
    ...fields,
  });
  await bench.record(new TokenMintTransaction({ tokenId, metadata: [Uint8Array.of(1), Uint8Array.of(2)] }));
  return tokenId;
}

const airdrop = (token: TokenId, to: AccountId, from = PAYER) =>
  new TokenAirdropTransaction().addTokenTransfer(token, from, -10).addTokenTransfer(token, to, 10);
const pendingIds = async (transaction: Transaction) =>
  (await bench.record(transaction)).newPendingAirdrops.map(({ airdropId }) => airdropId);
const deletion = (accountId: AccountId) =>
  new AccountDeleteTransaction({ accountId, transferAccountId: PAYER });
const handOut = (token: TokenId, to: AccountId) =>
  new TransferTransaction().addNftTransfer(token, 1, PAYER, to);

describe("records", () => {
  it("lists the tokens and NFTs that moved, and the associations that this took", async () => {
    const [token, nft, receiver] = [await coin(), await collection(), await account(2)];
    const record = await bench.record(
      handOut(nft, receiver).addTokenTransfer(token, PAYER, -5).addTokenTransfer(token, receiver, 5),
    );
    expect(JSON.parse(JSON.stringify(record.tokenTransfers))).toEqual({
      [`${token}`]: { [`${PAYER}`]: "-5", [`${receiver}`]: "5" },
    });
    expect(
      record.nftTransfers
        .get(nft)!
        .map(({ sender, recipient, serial }) => `${serial} ${sender} ${recipient}`),
    ).toEqual([`1 ${PAYER} ${receiver}`]);
    expect(
      record.automaticTokenAssociations.map(({ accountId, tokenId }) => `${accountId} ${tokenId}`),
    ).toEqual([`${receiver} ${token}`, `${receiver} ${nft}`]);
    expect(await bench.status(handOut(await collection(), receiver))).toBe(
      "NO_REMAINING_AUTOMATIC_ASSOCIATIONS",
    );
  });

  it("lists a pending airdrop with all that now waits", async () => {
    const [token, receiver] = [await coin(), await account()];
    await bench.record(airdrop(token, receiver));
    const { newPendingAirdrops, tokenTransfers } = await bench.record(airdrop(token, receiver));
    expect(newPendingAirdrops.map(({ airdropId, amount }) => `${airdropId.receiverId} ${amount}`)).toEqual([
      `${receiver} 20`,
    ]);
    expect(tokenTransfers.size).toBe(0);
  });

  it("names an automatically created account in a child receipt", async () => {
    const alias = PrivateKey.generateECDSA().publicKey.toAccountId(0, 0);
    const response = await handOut(await collection(), alias).execute(bench.client);
    const { children } = await response.getReceiptQuery().setIncludeChildren(true).execute(bench.client);
    const { accountId } = await bench.accountInfo(alias);
    expect(children.map((child) => `${child.status} ${child.accountId}`)).toEqual([`SUCCESS ${accountId}`]);
  });

  it("names an updated account in the receipt", async () => {
    const accountId = await account();
    const { receipt } = await bench.record(new AccountUpdateTransaction({ accountId, accountMemo: "new" }));
    expect(`${receipt.accountId}`).toBe(`${accountId}`);
  });
});

describe("airdrops", () => {
  it("refuses a system account, and a key that could never claim", async () => {
    const token = await coin();
    const delegated = await bench.createAccount(new DelegateContractId(0, 0, 5000));
    expect(await bench.status(airdrop(token, new AccountId(98)))).toBe("INVALID_RECEIVING_NODE_ACCOUNT");
    expect(await bench.status(airdrop(token, delegated))).toBe("NOT_SUPPORTED");
  });

  it("refuses an allowance at the precheck", async () => {
    const token = await coin();
    const approved = new TokenAirdropTransaction()
      .addApprovedTokenTransfer(token, PAYER, -1)
      .addTokenTransfer(token, "0.0.1002", 1);
    expect(await precheckOf(approved.execute(bench.client))).toBe("NOT_SUPPORTED");
  });

  it("lets the sender cancel after the receiver is deleted", async () => {
    const receiver = await account();
    const ids = await pendingIds(airdrop(await coin(), receiver));
    expect(await bench.status(deletion(receiver))).toBe("SUCCESS");
    expect(await bench.status(new TokenClaimAirdropTransaction().setPendingAirdropIds(ids))).toBe(
      "ACCOUNT_DELETED",
    );
    expect(await bench.status(new TokenCancelAirdropTransaction().setPendingAirdropIds(ids))).toBe("SUCCESS");
  });

  it("settles the claims of one transaction together", async () => {
    const [token, middle, first, second] = [await coin(), await account(), await account(), await account()];
    const incoming = await pendingIds(airdrop(token, middle));
    await bench.record(new TokenAssociateTransaction({ accountId: middle, tokenIds: [token] }));
    await bench.record(airdrop(token, middle));
    const outgoing = [
      ...(await pendingIds(airdrop(token, first, middle))),
      ...(await pendingIds(airdrop(token, second, middle))),
    ];
    const claim = (ids: typeof incoming) =>
      bench.status(new TokenClaimAirdropTransaction().setPendingAirdropIds(ids));
    expect(await claim(outgoing)).toBe("INSUFFICIENT_TOKEN_BALANCE");
    expect(await claim([...outgoing, ...incoming])).toBe("SUCCESS");
  });
});

describe("allowances", () => {
  const approve = () => new AccountAllowanceApproveTransaction();

  it("lets an owner approve itself for a fungible token only", async () => {
    expect(await bench.status(approve().approveTokenAllowance(await coin(), PAYER, PAYER, 1))).toBe(
      "SUCCESS",
    );
    expect(await bench.status(approve().approveHbarAllowance(PAYER, PAYER, 1))).toBe(
      "SPENDER_ACCOUNT_SAME_AS_OWNER",
    );
  });

  it("refuses an account that is listed with an allowance and without", async () => {
    const { id, evmAddress } = bench.network.accounts[1];
    const transfer = new TransferTransaction()
      .addApprovedHbarTransfer(id, -1)
      .addHbarTransfer(AccountId.fromEvmAddress(0, 0, evmAddress), 1);
    expect(await bench.status(transfer)).toBe("ACCOUNT_REPEATED_IN_ACCOUNT_AMOUNTS");
  });

  it("refuses a delegating spender that was deleted", async () => {
    const [token, delegate] = [await collection(), await account()];
    await bench.record(approve().approveTokenNftAllowanceAllSerials(token, PAYER, delegate));
    const passOn = () =>
      bench.status(
        approve().approveTokenNftAllowanceWithDelegatingSpender(
          new NftId(token, 1),
          PAYER,
          "0.0.1002",
          delegate,
        ),
      );
    expect(await passOn()).toBe("SUCCESS");
    await bench.record(deletion(delegate));
    expect(await passOn()).toBe("INVALID_DELEGATING_SPENDER");
  });
});

it("knows an account by its number only, outside transfers", async () => {
  const owner = bench.network.accounts[1];
  const [alias, token] = [AccountId.fromEvmAddress(0, 0, owner.evmAddress), await coin()];
  const attempts: [Transaction, string][] = [
    [new TokenAssociateTransaction({ accountId: alias, tokenIds: [token] }), "INVALID_ACCOUNT_ID"],
    [new TokenUpdateTransaction({ tokenId: token, treasuryAccountId: alias }), "INVALID_ACCOUNT_ID"],
    [new AccountUpdateTransaction({ accountId: alias }), "INVALID_ACCOUNT_ID"],
    [deletion(alias), "INVALID_ACCOUNT_ID"],
    [
      new TokenGrantKycTransaction({ tokenId: await coin({ kycKey: key() }), accountId: alias }),
      "INVALID_ACCOUNT_ID",
    ],
    [
      new AccountAllowanceApproveTransaction().approveHbarAllowance(alias, PAYER, 1),
      "INVALID_ALLOWANCE_OWNER_ID",
    ],
    [
      new AccountAllowanceApproveTransaction().approveHbarAllowance(PAYER, alias, 1),
      "INVALID_ALLOWANCE_SPENDER_ID",
    ],
  ];
  for (const [transaction, status] of attempts)
    expect(await bench.status(transaction, [keyOf(owner)])).toBe(status);
});

describe("updates", () => {
  const relabel = (tokenId: TokenId, serial: number) =>
    new TokenUpdateNftsTransaction({
      tokenId,
      serialNumbers: [Long.fromNumber(serial)],
      metadata: Uint8Array.of(9),
    });

  it("lets the supply key change an NFT while the treasury has it, paused or not", async () => {
    const tokenId = await collection({ pauseKey: key() });
    await bench.record(handOut(tokenId, await account(1)));
    await bench.record(new TokenPauseTransaction({ tokenId }));
    expect(await bench.status(relabel(tokenId, 1))).toBe("TOKEN_HAS_NO_METADATA_KEY");
    expect(await bench.status(relabel(tokenId, 2))).toBe("SUCCESS");
    expect(await bench.status(relabel(tokenId, 3))).toBe("INVALID_NFT_ID");
  });

  it("changes no NFT once both keys are gone", async () => {
    const tokenId = await collection();
    await bench.record(new TokenUpdateTransaction({ tokenId, supplyKey: new KeyList() }));
    expect(await bench.status(relabel(tokenId, 1))).toBe("TOKEN_HAS_NO_METADATA_OR_SUPPLY_KEY");
  });

  it("lets a key replace itself with its successor's consent, but not remove itself", async () => {
    const successor = PrivateKey.generateED25519();
    const tokenId = await coin({ adminKey: undefined, wipeKey: key() });
    const replace = () => new TokenUpdateTransaction({ tokenId, wipeKey: successor.publicKey });
    expect(await bench.status(new TokenUpdateTransaction({ tokenId, wipeKey: new KeyList() }))).toBe(
      "TOKEN_IS_IMMUTABLE",
    );
    expect(await bench.status(replace())).toBe("INVALID_SIGNATURE");
    expect(await bench.status(replace(), [successor])).toBe("SUCCESS");
  });

  it("hands the NFTs to a new treasury that has none", async () => {
    const [tokenId, holder, successor] = [await collection(), await account(1), await account(1)];
    await bench.record(handOut(tokenId, holder));
    const handOver = (treasuryAccountId: AccountId) =>
      bench.status(new TokenUpdateTransaction({ tokenId, treasuryAccountId }));
    expect(await handOver(holder)).toBe("TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES");
    expect(await handOver(successor)).toBe("SUCCESS");
    expect((await bench.mirror(`tokens/${tokenId}/nfts/2`)).json.account_id).toBe(`${successor}`);
  });

  it("cannot replace an auto-renew account that was deleted", async () => {
    const renewer = await account();
    const tokenId = await coin({ autoRenewAccountId: renewer });
    await bench.record(deletion(renewer));
    expect(await bench.status(new TokenUpdateTransaction({ tokenId, autoRenewAccountId: PAYER }))).toBe(
      "INVALID_AUTORENEW_ACCOUNT",
    );
  });
});

it("counts a repeated serial once towards a burn's limit", async () => {
  const burn = new TokenBurnTransaction({ tokenId: await collection(), serials: Array(11).fill(1) });
  expect((await bench.record(burn)).receipt.totalSupply?.toNumber()).toBe(1);
});

it("stops counting a deleted token's NFTs when their owner dissociates", async () => {
  const [tokenId, accountId] = [await collection(), await account(1)];
  const owned = async () => (await bench.accountInfo(accountId)).ownedNfts.toNumber();
  await bench.record(handOut(tokenId, accountId));
  await bench.record(new TokenDeleteTransaction({ tokenId }));
  expect(await owned()).toBe(1);
  await bench.record(new TokenDissociateTransaction({ accountId, tokenIds: [tokenId] }));
  expect(await owned()).toBe(0);
});
