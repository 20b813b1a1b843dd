import { describe } from "vitest";
import {
  account,
  entries,
  FINITE,
  type Message,
  MISSING,
  PAYER,
  serials,
  times,
  tokenTransfer,
} from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";

const { check, given, run, newAccount, newDeletedAccount, newToken, newNfts } = useNetwork();

const token = given(() => newToken({ supplyType: FINITE, maxSupply: 5000 }));
const nfts = given(() => newNfts(21));
const alice = given(() => newAccount({}, token, nfts));
const bob = given(newAccount);
const deleted = given(newDeletedAccount);

const approve = (lists: Message) => ({ cryptoApproveAllowance: lists });
const approveHbar = (fields?: Message) =>
  approve({ cryptoAllowances: [{ spender: alice, amount: 10, ...fields }] });
const approveToken = (fields?: Message) =>
  approve({ tokenAllowances: [{ tokenId: token, spender: alice, amount: 10, ...fields }] });
const approveNfts = (fields?: Message) =>
  approve({ nftAllowances: [{ tokenId: nfts, spender: alice, serialNumbers: [1], ...fields }] });

describe("approving an amount", () => {
  // The system accounts from 0.0.200 on serve as spenders, so that none has to be created.
  const spenders = (count: number, first = 200) =>
    approve({ cryptoAllowances: times(count, (index) => ({ spender: account(first + index), amount: 1 })) });
  const inAll = async (count: number) => {
    await run(...times(5, (index) => spenders(19, 200 + 19 * index)));
    return spenders(count - 95, 295);
  };

  check([
    ["there is at least one allowance", precheck("EMPTY_ALLOWANCES"), spenders, 0, 1],
    ["there are at most 20 at once", receipt("MAX_ALLOWANCES_EXCEEDED"), spenders, 21, 20],
    ["an owner has at most 100", receipt("MAX_ALLOWANCES_EXCEEDED"), inAll, 101, 100],
    [
      "HBAR's amount is not negative",
      precheck("NEGATIVE_ALLOWANCE_AMOUNT"),
      approveHbar,
      { amount: -1 },
      { amount: 0 },
    ],
    [
      "a token's amount is not negative",
      precheck("NEGATIVE_ALLOWANCE_AMOUNT"),
      approveToken,
      { amount: -1 },
      { amount: 0 },
    ],
    ["it names a spender", precheck("INVALID_ALLOWANCE_SPENDER_ID"), approveHbar, { spender: undefined }],
    [
      "a deleted spender can only lose its allowance",
      receipt("INVALID_ALLOWANCE_SPENDER_ID"),
      approveHbar,
      { spender: deleted },
      { spender: deleted, amount: 0 },
    ],
    [
      "the owner exists",
      receipt("INVALID_ALLOWANCE_OWNER_ID"),
      approveHbar,
      { owner: MISSING },
      { owner: bob },
    ],
    [
      "HBAR's spender is not its owner",
      receipt("SPENDER_ACCOUNT_SAME_AS_OWNER"),
      approveHbar,
      { spender: PAYER },
    ],
    [
      "a token's allowance names the token",
      precheck("INVALID_TOKEN_ID"),
      approveToken,
      { tokenId: undefined },
    ],
    ["the token is fungible", receipt("NFT_IN_FUNGIBLE_TOKEN_ALLOWANCES"), approveToken, { tokenId: nfts }],
    [
      "the amount is within the maximum supply",
      receipt("AMOUNT_EXCEEDS_TOKEN_MAX_SUPPLY"),
      approveToken,
      { amount: 5001 },
      { amount: 5000 },
    ],
    ["the owner is associated", receipt("TOKEN_NOT_ASSOCIATED_TO_ACCOUNT"), approveToken, { owner: bob }],
  ]);
});

describe("approving NFTs", () => {
  const delegated = async (fields: Message) => {
    await run(approveNfts({ serialNumbers: [], approvedForAll: { value: true } }));
    return approveNfts({ owner: PAYER, delegatingSpender: alice, spender: bob, ...fields });
  };

  check([
    ["it names the token", precheck("INVALID_TOKEN_ID"), approveNfts, { tokenId: undefined }],
    [
      "the token is not fungible",
      receipt("FUNGIBLE_TOKEN_IN_NFT_ALLOWANCES"),
      approveNfts,
      { tokenId: token },
    ],
    [
      "each serial counts towards the 20",
      receipt("MAX_ALLOWANCES_EXCEEDED"),
      approveNfts,
      { serialNumbers: serials(21) },
      { serialNumbers: serials(20) },
    ],
    [
      "a serial has been minted",
      receipt("INVALID_TOKEN_NFT_SERIAL_NUMBER"),
      approveNfts,
      { serialNumbers: [22] },
      { serialNumbers: [21] },
    ],
    [
      "the owner owns the serial",
      receipt("SENDER_DOES_NOT_OWN_NFT_SERIAL_NO"),
      approveNfts,
      { owner: alice, spender: bob },
    ],
    [
      "the spender is not the owner",
      receipt("SPENDER_ACCOUNT_SAME_AS_OWNER"),
      approveNfts,
      { spender: PAYER },
    ],
    [
      "a delegating spender exists",
      receipt("INVALID_DELEGATING_SPENDER"),
      delegated,
      { delegatingSpender: MISSING },
    ],
    [
      "a delegating spender is approved for all",
      receipt("DELEGATING_SPENDER_DOES_NOT_HAVE_APPROVE_FOR_ALL"),
      delegated,
      { delegatingSpender: bob },
    ],
    [
      "a delegating spender passes on single serials only",
      receipt("DELEGATING_SPENDER_CANNOT_GRANT_APPROVE_FOR_ALL"),
      delegated,
      { approvedForAll: { value: true } },
    ],
  ]);
});

describe("deleting the allowances of NFTs", () => {
  const remove = (fields?: Message) => ({
    cryptoDeleteAllowance: { nftAllowances: [{ tokenId: nfts, serialNumbers: [1], ...fields }] },
  });

  check([
    ["it lists a serial", precheck("EMPTY_ALLOWANCES"), remove, { serialNumbers: [] }],
    [
      "it lists at most 20",
      receipt("MAX_ALLOWANCES_EXCEEDED"),
      remove,
      { serialNumbers: serials(21) },
      { serialNumbers: serials(20) },
    ],
    ["the token is not fungible", receipt("FUNGIBLE_TOKEN_IN_NFT_ALLOWANCES"), remove, { tokenId: token }],
    ["the owner is associated", receipt("TOKEN_NOT_ASSOCIATED_TO_ACCOUNT"), remove, { owner: bob }],
  ]);
});

describe("spending an allowance", () => {
  const spend = async ({ payer = alice, amount = 10 } = {}) => {
    await run(approveToken());
    return {
      payer,
      ...tokenTransfer({ token, transfers: entries([PAYER, -amount, true], [alice, amount]) }),
    };
  };

  check([
    ["the payer is the spender", receipt("SPENDER_DOES_NOT_HAVE_ALLOWANCE"), spend, { payer: bob }],
    [
      "it takes no more than was approved",
      receipt("AMOUNT_EXCEEDS_ALLOWANCE"),
      spend,
      { amount: 11 },
      { amount: 10 },
    ],
  ]);
});
