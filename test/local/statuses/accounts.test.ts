import { computeAddress, SigningKey } from "ethers";
import { describe } from "vitest";
import {
  ADMIN,
  associate,
  builder,
  bytes,
  createAccount,
  deleteAccount,
  EMPTY_KEY_LIST,
  fromNow,
  hex,
  KEY,
  MAX_PERIOD,
  type Message,
  MIN_PERIOD,
  MISSING,
  NINETY_DAYS,
  NODE,
  PAYER,
  seconds,
  SHORT_KEY,
  STRANGER,
  text,
  tokenList,
  tokenTransfer,
} from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";

const { check, given, run, newAccount, newDeletedAccount, newToken } = useNetwork();

const alice = given(newAccount);
const deleted = given(newDeletedAccount);
const strangers = given(() => newAccount({ key: STRANGER.key }));
const token = given(newToken);

describe("creating an account", () => {
  const ecdsa = { ECDSASecp256k1: hex(new SigningKey(bytes(32)).compressedPublicKey) };
  const withOwnAlias = { key: ecdsa, alias: hex(computeAddress(new SigningKey(bytes(32)))) };
  const afterOne = async (first: Message) => (await run(createAccount(first)), createAccount(withOwnAlias));
  const period = (count: number) => createAccount({ autoRenewPeriod: seconds(count) });
  const slots = (count: number) => createAccount({ maxAutomaticTokenAssociations: count });
  const threshold = (count: number) =>
    createAccount({ key: { thresholdKey: { threshold: count, keys: { keys: [KEY] } } } });

  check([
    ["it needs a key", precheck("KEY_REQUIRED"), createAccount, { key: undefined }],
    ["an empty list is no key", precheck("KEY_REQUIRED"), createAccount, { key: EMPTY_KEY_LIST }],
    ["a key has a type", precheck("BAD_ENCODING"), createAccount, { key: {} }],
    ["an ED25519 key has 32 bytes", receipt("INVALID_ADMIN_KEY"), createAccount, { key: SHORT_KEY }],
    ["a threshold is at most the number of keys", receipt("INVALID_ADMIN_KEY"), threshold, 2, 1],
    [
      "the balance is not negative",
      precheck("INVALID_INITIAL_BALANCE"),
      createAccount,
      { initialBalance: -1 },
      { initialBalance: 0 },
    ],
    [
      "it needs an auto-renew period",
      precheck("INVALID_RENEWAL_PERIOD"),
      createAccount,
      { autoRenewPeriod: undefined },
    ],
    [
      "the period is 30 days or more",
      receipt("AUTORENEW_DURATION_NOT_IN_RANGE"),
      period,
      MIN_PERIOD - 1,
      MIN_PERIOD,
    ],
    [
      "the period is at most 8,000,001 seconds",
      receipt("AUTORENEW_DURATION_NOT_IN_RANGE"),
      period,
      MAX_PERIOD + 1,
      MAX_PERIOD,
    ],
    [
      "-1 is the only negative number of association slots",
      precheck("INVALID_MAX_AUTO_ASSOCIATIONS"),
      slots,
      -2,
      -1,
    ],
    ["it has at most 5,000 association slots", receipt("INVALID_MAX_AUTO_ASSOCIATIONS"), slots, 5001, 5000],
    [
      "it names no proxy account",
      precheck("PROXY_ACCOUNT_ID_FIELD_IS_DEPRECATED"),
      createAccount,
      { proxyAccountID: NODE },
    ],
    [
      "a memo has at most 100 bytes",
      receipt("MEMO_TOO_LONG"),
      createAccount,
      { memo: `${text(99)}é` },
      { memo: text(100) },
    ],
    ["a memo has no zero byte", receipt("INVALID_ZERO_BYTE_IN_STRING"), createAccount, { memo: "a\0b" }],
    [
      "an alias has 20 bytes",
      precheck("INVALID_ALIAS_KEY"),
      createAccount,
      { ...withOwnAlias, alias: bytes(19) },
      withOwnAlias,
    ],
    [
      "another key's alias needs that key's signature",
      receipt("INVALID_SIGNATURE"),
      createAccount,
      { ...withOwnAlias, key: KEY },
      withOwnAlias,
    ],
    ["an alias has one account", receipt("ALIAS_ALREADY_ASSIGNED"), afterOne, withOwnAlias, { key: ecdsa }],
    [
      "it stakes to a node that exists",
      receipt("INVALID_STAKING_ID"),
      createAccount,
      { stakedNodeId: 1 },
      { stakedNodeId: 0 },
    ],
    [
      "it stakes to an account that exists",
      receipt("INVALID_STAKING_ID"),
      createAccount,
      { stakedAccountId: MISSING },
      { stakedAccountId: alice },
    ],
  ]);
});

describe("updating an account", () => {
  const update = builder("cryptoUpdateAccount", () => ({ accountIDToUpdate: alice }));
  const expiry = (lifetime: number) => update({ expirationTime: fromNow(lifetime) });
  const slots = (value: number) => update({ maxAutomaticTokenAssociations: { value } });
  const slotsWithOneUsed = async (value: number) => {
    await run(slots(5), tokenTransfer(tokenList(token, PAYER, alice)));
    return slots(value);
  };

  check([
    ["it names an account", precheck("ACCOUNT_ID_DOES_NOT_EXIST"), update, { accountIDToUpdate: undefined }],
    ["the account exists", receipt("INVALID_ACCOUNT_ID"), update, { accountIDToUpdate: MISSING }],
    ["the account is not deleted", receipt("ACCOUNT_DELETED"), update, { accountIDToUpdate: deleted }],
    ["the account signs", receipt("INVALID_SIGNATURE"), update, { accountIDToUpdate: strangers }],
    ["a new key is valid", receipt("INVALID_ADMIN_KEY"), update, { key: SHORT_KEY }, { key: KEY }],
    ["a new key signs", receipt("INVALID_SIGNATURE"), update, { key: STRANGER.key }, { key: KEY }],
    [
      "it names no proxy account",
      precheck("PROXY_ACCOUNT_ID_FIELD_IS_DEPRECATED"),
      update,
      { proxyAccountID: NODE },
    ],
    [
      "a period is positive",
      receipt("INVALID_RENEWAL_PERIOD"),
      update,
      { autoRenewPeriod: seconds(0) },
      { autoRenewPeriod: seconds(MIN_PERIOD) },
    ],
    [
      "the expiry does not move back",
      receipt("EXPIRATION_REDUCTION_NOT_ALLOWED"),
      expiry,
      NINETY_DAYS - 1,
      NINETY_DAYS,
    ],
    [
      "the expiry is at most 8,000,001 seconds away",
      receipt("INVALID_EXPIRATION_TIME"),
      expiry,
      MAX_PERIOD + 1,
      MAX_PERIOD,
    ],
    [
      "-1 is the only negative number of association slots",
      receipt("INVALID_MAX_AUTO_ASSOCIATIONS"),
      slots,
      -2,
      -1,
    ],
    [
      "it has at most 5,000 association slots",
      receipt("REQUESTED_NUM_AUTOMATIC_ASSOCIATIONS_EXCEEDS_ASSOCIATION_LIMIT"),
      slots,
      5001,
      5000,
    ],
    [
      "it keeps the slots that are in use",
      receipt("EXISTING_AUTOMATIC_ASSOCIATIONS_EXCEED_GIVEN_LIMIT"),
      slotsWithOneUsed,
      0,
      1,
    ],
    // This rule is from the status's definition. docs/compatibility.md says that the node's source does not confirm it.
    [
      "it does not stake to itself",
      receipt("SELF_STAKING_IS_NOT_ALLOWED"),
      update,
      { stakedAccountId: alice },
      { stakedAccountId: PAYER },
    ],
  ]);
});

describe("deleting an account", () => {
  const withHeir = (heir: Message) => deleteAccount(alice, heir);
  const holding = async (amount: number) => {
    await run(associate(alice, token), tokenTransfer(tokenList(token, PAYER, alice, amount)));
    return deleteAccount(alice);
  };
  const afterTokenWith = async (treasury: Message) => (
    await newToken({ treasury, initialSupply: 0 }),
    deleteAccount(alice)
  );

  check([
    ["it names an heir", precheck("ACCOUNT_ID_DOES_NOT_EXIST"), withHeir, null, PAYER],
    ["it is not its own heir", precheck("TRANSFER_ACCOUNT_SAME_AS_DELETE_ACCOUNT"), withHeir, alice, PAYER],
    ["the heir exists", receipt("INVALID_TRANSFER_ACCOUNT_ID"), withHeir, MISSING, PAYER],
    ["the heir is not deleted", receipt("ACCOUNT_DELETED"), withHeir, deleted, PAYER],
    ["it is no system account", receipt("ENTITY_NOT_ALLOWED_TO_DELETE"), deleteAccount, ADMIN, alice],
    ["it holds no tokens", receipt("TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES"), holding, 1, 0],
    ["it is no token's treasury", receipt("ACCOUNT_IS_TREASURY"), afterTokenWith, alice, PAYER],
  ]);
});
