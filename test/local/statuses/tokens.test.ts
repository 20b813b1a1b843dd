import { describe } from "vitest";
import {
  associate,
  builder,
  bytes,
  createToken,
  EMPTY_KEY_LIST,
  FINITE,
  fixedFee,
  fromNow,
  KEY,
  MAX_INT64,
  MAX_PERIOD,
  type Message,
  MIN_PERIOD,
  mintNfts,
  MISSING,
  NFT,
  nftList,
  PAYER,
  seconds,
  serials,
  SHORT_KEY,
  text,
  tokenList,
  tokenTransfer,
} from "./bodies.js";
import { type Answer, precheck, receipt, type Rule, useNetwork } from "./rules.js";

const { check, given, run, newAccount, newDeletedAccount, newToken, newNfts } = useNetwork();

const token = given(() => newToken({ supplyType: FINITE, maxSupply: 1500 }));
const otherToken = given(newToken);
const nfts = given(() => newNfts(22));
const bob = given(newAccount);
const deleted = given(newDeletedAccount);
/** She holds 100 of the token's 1,000 units, and the serials from 12 to 22. */
const alice = given(async () => {
  const id = await newAccount({}, token, nfts);
  await run(tokenTransfer(tokenList(token, PAYER, id, 100), nftList(nfts, PAYER, id, [22])));
  await run(tokenTransfer(nftList(nfts, PAYER, id, serials(10, 12))));
  return id;
});

const update = builder("tokenUpdate", () => ({ token }));

describe("creating a token", () => {
  const createNfts = (fields?: Message) => createToken({ ...NFT, ...fields });
  const finite = (fields?: Message) => createToken({ supplyType: FINITE, maxSupply: 1000, ...fields });
  const expiry = (lifetime: number) =>
    createToken({ autoRenewAccount: undefined, autoRenewPeriod: undefined, expiry: fromNow(lifetime) });

  check([
    ["it has a name", receipt("MISSING_TOKEN_NAME"), createToken, { name: "" }],
    ["it has a symbol", receipt("MISSING_TOKEN_SYMBOL"), createToken, { symbol: "" }],
    [
      "the name has at most 100 bytes",
      receipt("TOKEN_NAME_TOO_LONG"),
      createToken,
      { name: `${text(99)}é` },
      { name: text(100) },
    ],
    [
      "the symbol has at most 100 bytes",
      receipt("TOKEN_SYMBOL_TOO_LONG"),
      createToken,
      { symbol: text(101) },
      { symbol: text(100) },
    ],
    ["the name has no zero byte", receipt("INVALID_ZERO_BYTE_IN_STRING"), createToken, { name: "a\0b" }],
    [
      "the metadata has at most 100 bytes",
      receipt("METADATA_TOO_LONG"),
      createToken,
      { metadata: bytes(101) },
      { metadata: bytes(100) },
    ],
    [
      "the initial supply is not negative",
      precheck("INVALID_TOKEN_INITIAL_SUPPLY"),
      createToken,
      { initialSupply: -1 },
      { initialSupply: 0 },
    ],
    [
      "the initial supply is within the maximum",
      precheck("INVALID_TOKEN_INITIAL_SUPPLY"),
      finite,
      { initialSupply: 1001 },
      { initialSupply: 1000 },
    ],
    [
      "NFTs have no initial supply",
      precheck("INVALID_TOKEN_INITIAL_SUPPLY"),
      createNfts,
      { initialSupply: 1 },
    ],
    [
      "the decimals fit a signed 32-bit integer",
      precheck("INVALID_TOKEN_DECIMALS"),
      createToken,
      { decimals: 2 ** 31 },
      { decimals: 2 ** 31 - 1 },
    ],
    ["NFTs have no decimals", precheck("INVALID_TOKEN_DECIMALS"), createNfts, { decimals: 1 }],
    [
      "a finite supply has a maximum",
      precheck("INVALID_TOKEN_MAX_SUPPLY"),
      finite,
      { initialSupply: 0, maxSupply: 0 },
      { initialSupply: 0, maxSupply: 1 },
    ],
    [
      "an infinite supply has no maximum",
      precheck("INVALID_TOKEN_MAX_SUPPLY"),
      createToken,
      { maxSupply: 1000 },
    ],
    [
      "it names a treasury",
      precheck("INVALID_TREASURY_ACCOUNT_FOR_TOKEN"),
      createToken,
      { treasury: undefined },
    ],
    [
      "the treasury is not deleted",
      receipt("INVALID_TREASURY_ACCOUNT_FOR_TOKEN"),
      createToken,
      { treasury: deleted },
    ],
    ["NFTs have a supply key", precheck("TOKEN_HAS_NO_SUPPLY_KEY"), createNfts, { supplyKey: undefined }],
    [
      "freezing by default takes a freeze key",
      precheck("TOKEN_HAS_NO_FREEZE_KEY"),
      createToken,
      { freezeDefault: true, freezeKey: undefined },
      { freezeDefault: true },
    ],
    [
      "the auto-renew account exists",
      receipt("INVALID_AUTORENEW_ACCOUNT"),
      createToken,
      { autoRenewAccount: MISSING },
    ],
    [
      "the period is 30 days or more",
      receipt("INVALID_RENEWAL_PERIOD"),
      createToken,
      { autoRenewPeriod: seconds(MIN_PERIOD - 1) },
      { autoRenewPeriod: seconds(MIN_PERIOD) },
    ],
    ["the expiry is in the future", receipt("INVALID_EXPIRATION_TIME"), expiry, 0, 1],
    [
      "the expiry is at most 8,000,001 seconds away",
      receipt("INVALID_EXPIRATION_TIME"),
      expiry,
      MAX_PERIOD + 1,
      MAX_PERIOD,
    ],
  ]);
});

describe("a token's keys", () => {
  const ROLES: [role: string, whenInvalid: Answer, whenAbsent: Answer, use: (id: Message) => Message][] = [
    [
      "admin",
      receipt("INVALID_ADMIN_KEY"),
      receipt("TOKEN_IS_IMMUTABLE"),
      (id) => ({ tokenDeletion: { token: id } }),
    ],
    [
      "kyc",
      receipt("INVALID_KYC_KEY"),
      receipt("TOKEN_HAS_NO_KYC_KEY"),
      (id) => ({ tokenGrantKyc: { token: id, account: bob } }),
    ],
    [
      "freeze",
      receipt("INVALID_FREEZE_KEY"),
      receipt("TOKEN_HAS_NO_FREEZE_KEY"),
      (id) => ({ tokenFreeze: { token: id, account: bob } }),
    ],
    [
      "wipe",
      receipt("INVALID_WIPE_KEY"),
      receipt("TOKEN_HAS_NO_WIPE_KEY"),
      (id) => ({ tokenWipe: { token: id, account: bob } }),
    ],
    [
      "supply",
      receipt("INVALID_SUPPLY_KEY"),
      receipt("TOKEN_HAS_NO_SUPPLY_KEY"),
      (id) => ({ tokenMint: { token: id, amount: 1 } }),
    ],
    [
      "feeSchedule",
      receipt("INVALID_CUSTOM_FEE_SCHEDULE_KEY"),
      receipt("TOKEN_HAS_NO_FEE_SCHEDULE_KEY"),
      (id) => ({ tokenFeeScheduleUpdate: { tokenId: id, customFees: [fixedFee(1)] } }),
    ],
    [
      "pause",
      receipt("INVALID_PAUSE_KEY"),
      receipt("TOKEN_HAS_NO_PAUSE_KEY"),
      (id) => ({ tokenPause: { token: id } }),
    ],
    [
      "metadata",
      receipt("INVALID_METADATA_KEY"),
      receipt("TOKEN_HAS_NO_METADATA_KEY"),
      (id) => update({ token: id, metadataKey: KEY }),
    ],
  ];

  check(
    ROLES.flatMap(([role, whenInvalid, whenAbsent, use]): Rule[] => {
      const create = (key: Message) => createToken({ [`${role}Key`]: key });
      const createAndUse = async (key: Message) => {
        const { tokenID } = await run(create(key));
        await run(associate(bob, tokenID));
        return use(tokenID);
      };
      return [
        [`the ${role} key is valid`, whenInvalid, create, SHORT_KEY, KEY],
        [`what the ${role} key governs cannot be done without one`, whenAbsent, createAndUse, undefined, KEY],
      ];
    }),
  );
});

describe("updating a token", () => {
  check([
    ["it names a token", precheck("INVALID_TOKEN_ID"), update, { token: undefined }],
    [
      "the name has at most 100 bytes",
      receipt("TOKEN_NAME_TOO_LONG"),
      update,
      { name: text(101) },
      { name: text(100) },
    ],
    [
      "the metadata has at most 100 bytes",
      receipt("METADATA_TOO_LONG"),
      update,
      { metadata: { value: bytes(101) } },
      { metadata: { value: bytes(100) } },
    ],
    [
      "the auto-renew account is not deleted",
      receipt("INVALID_AUTORENEW_ACCOUNT"),
      update,
      { autoRenewAccount: deleted },
      { autoRenewAccount: bob },
    ],
    [
      "a key that it was made without cannot be added",
      receipt("TOKEN_HAS_NO_KYC_KEY"),
      update,
      { kycKey: KEY },
      { wipeKey: KEY },
    ],
  ]);
});

describe("minting", () => {
  const mint = builder("tokenMint", () => ({ token, amount: 1 }));
  const mintCount = (count: number) => mintNfts(nfts, count);
  const metadataOf = (length: number) => ({ tokenMint: { token: nfts, metadata: [bytes(length)] } });

  check([
    [
      "the amount is not negative",
      precheck("INVALID_TOKEN_MINT_AMOUNT"),
      mint,
      { amount: -1 },
      { amount: 0 },
    ],
    [
      "the supply fits 64 bits",
      receipt("INVALID_TOKEN_MINT_AMOUNT"),
      mint,
      { token: otherToken, amount: String(BigInt(MAX_INT64) - 999n) },
      { token: otherToken, amount: String(BigInt(MAX_INT64) - 1000n) },
    ],
    [
      "the supply stays within its maximum",
      receipt("TOKEN_MAX_SUPPLY_REACHED"),
      mint,
      { amount: 501 },
      { amount: 500 },
    ],
    [
      "it has an amount or metadata, not both",
      precheck("INVALID_TRANSACTION_BODY"),
      mint,
      { metadata: [bytes(1)] },
    ],
    ["NFTs come with metadata", receipt("INVALID_TOKEN_MINT_METADATA"), mintCount, 0, 1],
    ["at most 10 NFTs are minted at once", receipt("BATCH_SIZE_LIMIT_EXCEEDED"), mintCount, 11, 10],
    ["an NFT's metadata has at most 100 bytes", receipt("METADATA_TOO_LONG"), metadataOf, 101, 100],
  ]);
});

describe("burning", () => {
  const burn = (amount: number) => ({ tokenBurn: { token, amount } });
  const burnAll = (amount: number) => ({ tokenBurn: { token: otherToken, amount } });
  const burnNfts = (serialNumbers: number[]) => ({ tokenBurn: { token: nfts, serialNumbers } });

  check([
    ["the amount is not negative", precheck("INVALID_TOKEN_BURN_AMOUNT"), burn, -1, 0],
    ["the amount is within the supply", receipt("INVALID_TOKEN_BURN_AMOUNT"), burnAll, 1001, 1000],
    ["the treasury has the amount", receipt("INSUFFICIENT_TOKEN_BALANCE"), burn, 901, 900],
    ["NFTs are named by serial", receipt("INVALID_TOKEN_BURN_METADATA"), burnNfts, [], [1]],
    ["a serial is positive", precheck("INVALID_NFT_ID"), burnNfts, [0], [1]],
    ["the treasury owns the NFT", receipt("TREASURY_MUST_OWN_BURNED_NFT"), burnNfts, [12], [11]],
    [
      "at most 10 NFTs are burned at once",
      receipt("BATCH_SIZE_LIMIT_EXCEEDED"),
      burnNfts,
      serials(11),
      serials(10),
    ],
  ]);
});

describe("wiping", () => {
  const wipe = builder("tokenWipe", () => ({ token, account: alice, amount: 1 }));
  const wipeNfts = (serialNumbers: number[]) => wipe({ token: nfts, amount: 0, serialNumbers });

  check([
    ["the amount is not negative", precheck("INVALID_WIPING_AMOUNT"), wipe, { amount: -1 }, { amount: 0 }],
    ["the account has the amount", receipt("INVALID_WIPING_AMOUNT"), wipe, { amount: 101 }, { amount: 100 }],
    [
      "the account is not the treasury",
      receipt("CANNOT_WIPE_TOKEN_TREASURY_ACCOUNT"),
      wipe,
      { account: PAYER },
    ],
    ["NFTs are named by serial", receipt("INVALID_WIPING_AMOUNT"), wipeNfts, [], [12]],
    ["the account owns the NFT", receipt("ACCOUNT_DOES_NOT_OWN_WIPED_NFT"), wipeNfts, [11], [12]],
    [
      "at most 10 NFTs are wiped at once",
      receipt("BATCH_SIZE_LIMIT_EXCEEDED"),
      wipeNfts,
      serials(11, 12),
      serials(10, 12),
    ],
  ]);
});

describe("updating NFTs", () => {
  const updateNfts = builder("tokenUpdateNfts", () => ({
    token: nfts,
    serialNumbers: [1],
    metadata: { value: bytes(1) },
  }));
  const withoutMetadataKey = async (serial: number) => {
    await run(update({ token: nfts, metadataKey: EMPTY_KEY_LIST }));
    return updateNfts({ serialNumbers: [serial] });
  };
  const withoutSupplyKey = async (metadataKey: Message) => {
    await run(update({ token: nfts, supplyKey: EMPTY_KEY_LIST, metadataKey }));
    return updateNfts();
  };

  check([
    ["it lists a serial", precheck("MISSING_SERIAL_NUMBERS"), updateNfts, { serialNumbers: [] }],
    [
      "it lists at most 10",
      receipt("BATCH_SIZE_LIMIT_EXCEEDED"),
      updateNfts,
      { serialNumbers: serials(11) },
      { serialNumbers: serials(10) },
    ],
    [
      "a serial has been minted",
      receipt("INVALID_NFT_ID"),
      updateNfts,
      { serialNumbers: [23] },
      { serialNumbers: [22] },
    ],
    [
      "the metadata has at most 100 bytes",
      receipt("METADATA_TOO_LONG"),
      updateNfts,
      { metadata: { value: bytes(101) } },
      { metadata: { value: bytes(100) } },
    ],
    [
      "the supply key will do only in the treasury",
      receipt("TOKEN_HAS_NO_METADATA_KEY"),
      withoutMetadataKey,
      12,
      11,
    ],
    [
      "it takes a metadata key or a supply key",
      receipt("TOKEN_HAS_NO_METADATA_OR_SUPPLY_KEY"),
      withoutSupplyKey,
      EMPTY_KEY_LIST,
      KEY,
    ],
  ]);
});

describe("associating and dissociating", () => {
  const alsoWith = (second: Message) => associate(bob, token, second);
  const holder = (id: Message) => associate(id, token);
  const dissociate = async ([id, from]: Message[]) => {
    await run(associate(bob, token, nfts));
    return { tokenDissociate: { account: id, tokens: [from] } };
  };

  check([
    ["a token is listed once", precheck("TOKEN_ID_REPEATED_IN_TOKEN_LIST"), alsoWith, token, otherToken],
    ["an account is associated once", receipt("TOKEN_ALREADY_ASSOCIATED_TO_ACCOUNT"), holder, alice, bob],
    [
      "only an association can end",
      receipt("TOKEN_NOT_ASSOCIATED_TO_ACCOUNT"),
      dissociate,
      [bob, otherToken],
      [bob, token],
    ],
    ["a treasury stays associated", receipt("ACCOUNT_IS_TREASURY"), dissociate, [PAYER, token], [bob, token]],
    [
      "who holds units stays associated",
      receipt("TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES"),
      dissociate,
      [alice, token],
      [bob, token],
    ],
    [
      "who holds NFTs stays associated",
      receipt("ACCOUNT_STILL_OWNS_NFTS"),
      dissociate,
      [alice, nfts],
      [bob, nfts],
    ],
  ]);
});

describe("rejecting tokens", () => {
  const units = { fungibleToken: token };
  const nft = (serialNumber: number) => ({ nft: { token_ID: nfts, serialNumber } });
  const reject = builder("tokenReject", () => ({ owner: alice, rejections: [units] }));
  const rejectAll = (rejections: Message[]) => reject({ rejections });

  check([
    ["it lists a token", precheck("EMPTY_TOKEN_REFERENCE_LIST"), rejectAll, [], [units]],
    [
      "a token is listed once",
      precheck("TOKEN_REFERENCE_REPEATED"),
      rejectAll,
      [units, units],
      [units, nft(12)],
    ],
    [
      "it lists at most 10",
      receipt("TOKEN_REFERENCE_LIST_SIZE_LIMIT_EXCEEDED"),
      rejectAll,
      serials(11, 12).map(nft),
      serials(10, 12).map(nft),
    ],
    [
      "an NFT names its token",
      precheck("INVALID_NFT_ID"),
      rejectAll,
      [{ nft: { serialNumber: 12 } }],
      [nft(12)],
    ],
    ["a serial is positive", precheck("INVALID_TOKEN_NFT_SERIAL_NUMBER"), rejectAll, [nft(0)], [nft(12)]],
    ["the owner exists", receipt("INVALID_OWNER_ID"), reject, { owner: MISSING }],
    ["the owner owns the NFT", receipt("INVALID_OWNER_ID"), rejectAll, [nft(11)], [nft(12)]],
    ["the owner is not the treasury", receipt("ACCOUNT_IS_TREASURY"), reject, { owner: PAYER }],
  ]);
});
