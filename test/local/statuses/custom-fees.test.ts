import { describe } from "vitest";
import {
  account,
  createToken,
  fixedFee,
  HBAR,
  MAX_INT64,
  type Message,
  MISSING,
  NFT,
  nftList,
  PAYER,
  times,
  tokenList,
  tokenTransfer,
} from "./bodies.js";
import { receipt, useNetwork } from "./rules.js";

const { check, given, run, newAccount, newDeletedAccount, newToken, newNfts } = useNetwork();

const currency = given(newToken);
const nfts = given(() => newNfts(1));
const [alice, bob] = times(2, () => given(() => newAccount({ maxAutomaticTokenAssociations: -1 })));
const deleted = given(newDeletedAccount);

const fractional = (numerator: number | string, denominator: number, fields?: Message) => ({
  fractionalFee: { fractionalAmount: { numerator, denominator }, ...fields },
  feeCollectorAccountId: PAYER,
});
const royalty = (numerator: number, denominator: number, fallbackFee?: Message) => ({
  royaltyFee: { exchangeValueFraction: { numerator, denominator }, fallbackFee },
  feeCollectorAccountId: PAYER,
});

describe("giving a new token fees", () => {
  const onToken = (fee: Message) => createToken({ customFees: [fee] });
  const onNfts = (fee: Message) => createToken({ ...NFT, customFees: [fee] });
  const feeCount = (count: number) => createToken({ customFees: times(count, () => fixedFee(1)) });
  const atMost = (maximumAmount: number) => onToken(fractional(1, 10, { minimumAmount: 5, maximumAmount }));
  const ownToken = { tokenNum: 0 };

  check([
    ["there are at most 10", receipt("CUSTOM_FEES_LIST_TOO_LONG"), feeCount, 11, 10],
    [
      "a fee has a kind",
      receipt("CUSTOM_FEE_NOT_FULLY_SPECIFIED"),
      onToken,
      { feeCollectorAccountId: PAYER },
      fixedFee(1),
    ],
    [
      "the collector exists",
      receipt("INVALID_CUSTOM_FEE_COLLECTOR"),
      onToken,
      fixedFee(1, undefined, MISSING),
      fixedFee(1),
    ],
    [
      "the collector is not deleted",
      receipt("INVALID_CUSTOM_FEE_COLLECTOR"),
      onToken,
      fixedFee(1, undefined, deleted),
      fixedFee(1),
    ],
    ["a fixed fee is positive", receipt("CUSTOM_FEE_MUST_BE_POSITIVE"), onToken, fixedFee(0), fixedFee(1)],
    [
      "a fee's token exists",
      receipt("INVALID_TOKEN_ID_IN_CUSTOM_FEES"),
      onToken,
      fixedFee(1, MISSING),
      fixedFee(1, currency),
    ],
    [
      "a fee's token is fungible",
      receipt("CUSTOM_FEE_DENOMINATION_MUST_BE_FUNGIBLE_COMMON"),
      onToken,
      fixedFee(1, nfts),
      fixedFee(1, ownToken),
    ],
    [
      "NFTs charge no fee in themselves",
      receipt("CUSTOM_FEE_DENOMINATION_MUST_BE_FUNGIBLE_COMMON"),
      onNfts,
      fixedFee(1, ownToken),
      fixedFee(1, currency),
    ],
    [
      "the collector is associated with the fee's token",
      receipt("TOKEN_NOT_ASSOCIATED_TO_FEE_COLLECTOR"),
      onToken,
      fixedFee(1, currency, alice),
      fixedFee(1, currency),
    ],
    [
      "a denominator is not zero",
      receipt("FRACTION_DIVIDES_BY_ZERO"),
      onToken,
      fractional(1, 0),
      fractional(1, 1),
    ],
    [
      "a fraction is positive",
      receipt("CUSTOM_FEE_MUST_BE_POSITIVE"),
      onToken,
      fractional(0, 10),
      fractional(1, 10),
    ],
    [
      "a minimum is not negative",
      receipt("CUSTOM_FEE_MUST_BE_POSITIVE"),
      onToken,
      fractional(1, 10, { minimumAmount: -1 }),
      fractional(1, 10),
    ],
    [
      "a maximum is not below the minimum",
      receipt("FRACTIONAL_FEE_MAX_AMOUNT_LESS_THAN_MIN_AMOUNT"),
      atMost,
      4,
      5,
    ],
    [
      "NFTs have no fractional fee",
      receipt("CUSTOM_FRACTIONAL_FEE_ONLY_ALLOWED_FOR_FUNGIBLE_COMMON"),
      onNfts,
      fractional(1, 10),
      royalty(1, 10),
    ],
    [
      "only NFTs have a royalty",
      receipt("CUSTOM_ROYALTY_FEE_ONLY_ALLOWED_FOR_NON_FUNGIBLE_UNIQUE"),
      onToken,
      royalty(1, 10),
      fractional(1, 10),
    ],
    [
      "a royalty is at most the whole price",
      receipt("ROYALTY_FRACTION_CANNOT_EXCEED_ONE"),
      onNfts,
      royalty(11, 10),
      royalty(10, 10),
    ],
    [
      "a fallback fee is positive",
      receipt("CUSTOM_FEE_MUST_BE_POSITIVE"),
      onNfts,
      royalty(1, 10, { amount: 0 }),
      royalty(1, 10, { amount: 1 }),
    ],
  ]);
});

describe("changing a token's fees", () => {
  const change = (customFees: Message[]) => ({ tokenFeeScheduleUpdate: { tokenId: currency, customFees } });
  const clearAfter = async (fees?: Message[]) => (fees && (await run(change(fees))), change([]));
  const collectedBy = (id: Message) => change([{ ...fractional(1, 10), feeCollectorAccountId: id }]);

  check([
    [
      "only fees that exist can be cleared",
      receipt("CUSTOM_SCHEDULE_ALREADY_HAS_NO_FEES"),
      clearAfter,
      undefined,
      [fixedFee(1)],
    ],
    [
      "who collects a fraction is associated",
      receipt("TOKEN_NOT_ASSOCIATED_TO_FEE_COLLECTOR"),
      collectedBy,
      alice,
      PAYER,
    ],
    [
      "0.0.0 no longer stands for the token itself",
      receipt("INVALID_TOKEN_ID_IN_CUSTOM_FEES"),
      change,
      [fixedFee(1, { tokenNum: 0 })],
      [fixedFee(1, currency)],
    ],
  ]);
});

describe("charging fees", () => {
  /** A token with these fees, of which Alice holds 100 units. The treasury pays no fees, so she is the sender. */
  async function heldByAlice(...customFees: Message[]) {
    const token = await newToken({ customFees });
    await run(tokenTransfer(tokenList(token, PAYER, alice, 100)));
    return token;
  }
  const sendTen = (token: Message) => tokenTransfer(tokenList(token, alice, bob, 10));
  const paying = async (fee: Message) => sendTen(await heldByAlice(fee));
  const chainOf = async (length: number) => {
    let token = await heldByAlice(fixedFee(1));
    for (let links = 1; links < length; links++) token = await heldByAlice(fixedFee(1, token));
    return sendTen(token);
  };
  /** Two tokens change four balances, and their fees change Alice's HBAR and that of each collector. */
  const changing = async (balances: number) => {
    const fees = times(balances - 5, (index) => fixedFee(1, undefined, account(200 + index)));
    const tokens = [await heldByAlice(...fees.slice(0, 10)), await heldByAlice(...fees.slice(10))];
    return tokenTransfer(...tokens.map((token) => tokenList(token, alice, bob)));
  };
  const bySerial = async (isNft: boolean) => {
    const customFees = [fixedFee(1)];
    const token = await (isNft ? newNfts(1, { customFees }) : newToken({ customFees }));
    return tokenTransfer(nftList(token, PAYER, alice));
  };

  check([
    [
      "the sender can pay a fixed fee",
      receipt("INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE"),
      paying,
      fixedFee(1000 * HBAR + 1),
      fixedFee(1000 * HBAR),
    ],
    [
      "what is sent covers a minimum fee",
      receipt("INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE"),
      paying,
      fractional(1, 10, { minimumAmount: 11 }),
      fractional(1, 10, { minimumAmount: 10 }),
    ],
    [
      "a fee fits 64 bits before its maximum applies",
      receipt("CUSTOM_FEE_OUTSIDE_NUMERIC_RANGE"),
      paying,
      fractional(MAX_INT64, 9, { maximumAmount: 1 }),
      fractional(MAX_INT64, 10, { maximumAmount: 1 }),
    ],
    [
      "a chain of fees has at most 3 tokens",
      receipt("CUSTOM_FEE_CHARGING_EXCEEDED_MAX_RECURSION_DEPTH"),
      chainOf,
      4,
      3,
    ],
    [
      "at most 20 balances change",
      receipt("CUSTOM_FEE_CHARGING_EXCEEDED_MAX_ACCOUNT_AMOUNTS"),
      changing,
      21,
      20,
    ],
    [
      "a fungible token with fees does not move by serial",
      receipt("NFT_TRANSFERS_ONLY_ALLOWED_FOR_NON_FUNGIBLE_UNIQUE"),
      bySerial,
      false,
      true,
    ],
  ]);
});
