import { proto } from "#proto";
import { describe } from "vitest";
import {
  associate,
  bytes,
  createAccount,
  entries,
  HBAR,
  hbarTransfer,
  KEY,
  type Message,
  MISSING,
  nftList,
  OWNER,
  pay,
  PAYER,
  serials,
  type Signer,
  STRANGER,
  times,
  tokenList,
  tokenTransfer,
} from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";

const { check, given, run, newAccount, newDeletedAccount, newToken, newNfts } = useNetwork();

const token = given(() => newToken({ decimals: 2 }));
const otherToken = given(newToken);
const nfts = given(() => newNfts(11));
const holders = times(10, () => given(() => newAccount({}, token, nfts)));
const [alice, bob] = holders;
const deleted = given(newDeletedAccount);

/** Entries for `count` accounts: the payer, and the holders that it gives one unit each. */
const spread = (count: number) =>
  entries([PAYER, 1 - count], ...holders.slice(0, count - 1).map((holder): [Message, number] => [holder, 1]));

describe("transferring HBAR", () => {
  const credit = (amount: number) => hbarTransfer([PAYER, -1], [alice, amount]);
  const alsoTo = (second: Message) => hbarTransfer([PAYER, -2], [alice, 1], [second, 1]);
  const among = (count: number) => ({ cryptoTransfer: { transfers: { accountAmounts: spread(count) } } });
  const fromAlice = (amount: number) => pay(bob, amount, alice);
  const toAlias = (alias: Uint8Array) => pay({ alias }, HBAR);
  const toNewAccounts = (count: number) =>
    hbarTransfer(
      [PAYER, -count],
      ...times(count, (index): [Message, number] => [{ alias: bytes(20).fill(index + 1) }, 1]),
    );
  const toWary = async (signers: Signer[]) => {
    const wary = createAccount({ key: STRANGER.key, receiverSigRequired: true });
    return { ...pay((await run({ ...wary, signers: [OWNER, STRANGER] })).accountID), signers };
  };

  check([
    ["the amounts add up to zero", precheck("INVALID_ACCOUNT_AMOUNTS"), credit, 2, 1],
    ["an account is listed once", precheck("ACCOUNT_REPEATED_IN_ACCOUNT_AMOUNTS"), alsoTo, alice, bob],
    ["each entry names an account", precheck("INVALID_ACCOUNT_ID"), alsoTo, undefined, bob],
    ["each account exists", receipt("INVALID_ACCOUNT_ID"), pay, MISSING, alice],
    ["no account is deleted", receipt("ACCOUNT_DELETED"), pay, deleted, alice],
    ["there are at most 10 entries", receipt("TRANSFER_LIST_SIZE_LIMIT_EXCEEDED"), among, 11, 10],
    [
      "the sender has the amount",
      receipt("INSUFFICIENT_ACCOUNT_BALANCE"),
      fromAlice,
      1000 * HBAR + 1,
      1000 * HBAR,
    ],
    ["a receiver who asks for it signs", receipt("INVALID_SIGNATURE"), toWary, [OWNER], [OWNER, STRANGER]],
    [
      "a new alias is an address or a public key",
      receipt("INVALID_ALIAS_KEY"),
      toAlias,
      bytes(21),
      proto.Key.encode(STRANGER.key).finish(),
    ],
    ["it creates at most 3 accounts", receipt("MAX_CHILD_RECORDS_EXCEEDED"), toNewAccounts, 4, 3],
  ]);
});

describe("transferring a fungible token", () => {
  const transfer = (fields?: Message) => tokenTransfer({ ...tokenList(token, PAYER, alice), ...fields });
  const amount = (units: number) => tokenTransfer(tokenList(token, PAYER, alice, units));
  const among = (count: number) => transfer({ transfers: spread(count) });
  const twoLists = async (second: Message) => {
    await run(associate(bob, otherToken));
    return tokenTransfer(tokenList(token, PAYER, alice), tokenList(second, PAYER, bob));
  };
  const twoTokensToSlots = async (slots: number) => {
    const receiver = await newAccount({ maxAutomaticTokenAssociations: slots });
    return tokenTransfer(tokenList(token, PAYER, receiver), tokenList(otherToken, PAYER, receiver));
  };
  const after = async (body?: Message) => (body && (await run(body)), transfer());
  const withKyc = async (isGranted: boolean) => {
    const guarded = await newToken({ kycKey: KEY });
    await run(associate(alice, guarded));
    if (isGranted) await run({ tokenGrantKyc: { token: guarded, account: alice } });
    return transfer({ token: guarded });
  };

  check([
    ["a list names its token", precheck("INVALID_TOKEN_ID"), transfer, { token: undefined }],
    ["the token exists", receipt("INVALID_TOKEN_ID"), transfer, { token: MISSING }],
    ["a list is not empty", precheck("EMPTY_TOKEN_TRANSFER_ACCOUNT_AMOUNTS"), transfer, { transfers: [] }],
    [
      "the amounts add up to zero",
      precheck("TRANSFERS_NOT_ZERO_SUM_FOR_TOKEN"),
      transfer,
      { transfers: entries([PAYER, -1], [alice, 2]) },
    ],
    [
      "each entry names an account",
      precheck("INVALID_TRANSFER_ACCOUNT_ID"),
      transfer,
      tokenList(token, PAYER, undefined),
    ],
    ["a token has one list", precheck("TOKEN_ID_REPEATED_IN_TOKEN_LIST"), twoLists, token, otherToken],
    ["there are at most 10 entries", receipt("TOKEN_TRANSFER_LIST_SIZE_LIMIT_EXCEEDED"), among, 11, 10],
    [
      "the expected decimals are the token's",
      receipt("UNEXPECTED_TOKEN_DECIMALS"),
      transfer,
      { expectedDecimals: { value: 3 } },
      { expectedDecimals: { value: 2 } },
    ],
    [
      "NFTs do not move by amount",
      receipt("ACCOUNT_AMOUNT_TRANSFERS_ONLY_ALLOWED_FOR_FUNGIBLE_COMMON"),
      transfer,
      { token: nfts },
    ],
    ["the sender has the amount", receipt("INSUFFICIENT_TOKEN_BALANCE"), amount, 1001, 1000],
    [
      "the receiver is associated",
      receipt("TOKEN_NOT_ASSOCIATED_TO_ACCOUNT"),
      transfer,
      { token: otherToken },
    ],
    [
      "each new token takes a free slot",
      receipt("NO_REMAINING_AUTOMATIC_ASSOCIATIONS"),
      twoTokensToSlots,
      1,
      2,
    ],
    [
      "the receiver is not frozen",
      receipt("ACCOUNT_FROZEN_FOR_TOKEN"),
      after,
      { tokenFreeze: { token, account: alice } },
      { tokenFreeze: { token, account: bob } },
    ],
    ["the receiver has passed KYC", receipt("ACCOUNT_KYC_NOT_GRANTED_FOR_TOKEN"), withKyc, false, true],
    ["the token is not paused", receipt("TOKEN_IS_PAUSED"), after, { tokenPause: { token } }],
    ["the token is not deleted", receipt("TOKEN_WAS_DELETED"), after, { tokenDeletion: { token } }],
  ]);
});

describe("transferring NFTs", () => {
  const transfer = (numbers: number[]) => tokenTransfer(nftList(nfts, PAYER, alice, numbers));
  const from = (sender: Message) => tokenTransfer(nftList(nfts, sender, alice));

  check([
    ["a serial is positive", precheck("INVALID_TOKEN_NFT_SERIAL_NUMBER"), transfer, [0], [1]],
    ["a serial is listed once", precheck("INVALID_ACCOUNT_AMOUNTS"), transfer, [1, 1], [1, 2]],
    ["a serial has been minted", receipt("INVALID_NFT_ID"), transfer, [12], [11]],
    ["at most 10 move at once", receipt("BATCH_SIZE_LIMIT_EXCEEDED"), transfer, serials(11), serials(10)],
    ["it names a sender", precheck("INVALID_TRANSFER_ACCOUNT_ID"), from, undefined, PAYER],
    ["the sender is not the receiver", precheck("ACCOUNT_REPEATED_IN_ACCOUNT_AMOUNTS"), from, alice, PAYER],
    ["the sender owns the NFT", receipt("SENDER_DOES_NOT_OWN_NFT_SERIAL_NO"), from, bob, PAYER],
  ]);
});
