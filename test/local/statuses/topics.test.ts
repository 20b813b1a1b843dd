import { describe } from "vitest";
import {
  account,
  builder,
  bytes,
  createTopic,
  EMPTY_KEY_LIST,
  fixedFee,
  fromNow,
  KEY,
  type Message,
  MISSING,
  NINETY_DAYS,
  PAYER,
  SHORT_KEY,
  STRANGER,
  times,
} from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";
import { newTransactionId } from "./wire.js";

const { check, given, run, newAccount, newToken } = useNetwork();

const newTopic = async (fields?: Message) => (await run(createTopic(fields))).topicID;

const alice = given(newAccount);
const token = given(newToken);
const topic = given(() => newTopic({ feeScheduleKey: KEY, autoRenewAccount: PAYER }));
const withoutFeeKey = given(newTopic);
const immutable = given(() => newTopic({ adminKey: undefined }));
const paid = given(() => newTopic({ customFees: [fixedFee(10, undefined, alice)] }));

const distinctKeys = (count: number) => times(count, (index) => ({ ed25519: bytes(32).fill(index + 1) }));
const fees = (count: number) => times(count, () => fixedFee(1));

describe("creating a topic", () => {
  const exempting = (feeExemptKeyList: Message[]) => createTopic({ feeExemptKeyList });
  const charging = (customFees: Message[]) => createTopic({ customFees });

  check([
    ["the admin key is valid", receipt("BAD_ENCODING"), createTopic, { adminKey: SHORT_KEY }],
    [
      "the submit key is valid",
      receipt("BAD_ENCODING"),
      createTopic,
      { submitKey: SHORT_KEY },
      { submitKey: KEY },
    ],
    [
      "the fee schedule key is valid",
      receipt("INVALID_CUSTOM_FEE_SCHEDULE_KEY"),
      createTopic,
      { feeScheduleKey: SHORT_KEY },
      { feeScheduleKey: KEY },
    ],
    [
      "it has an auto-renew period",
      receipt("AUTORENEW_DURATION_NOT_IN_RANGE"),
      createTopic,
      { autoRenewPeriod: undefined },
    ],
    [
      "the auto-renew account exists",
      receipt("INVALID_AUTORENEW_ACCOUNT"),
      createTopic,
      { autoRenewAccount: MISSING },
      { autoRenewAccount: alice },
    ],
    [
      "an exempt key is listed once",
      precheck("FEE_EXEMPT_KEY_LIST_CONTAINS_DUPLICATED_KEYS"),
      exempting,
      [KEY, KEY],
      [KEY, STRANGER.key],
    ],
    ["an exempt key is valid", receipt("INVALID_KEY_IN_FEE_EXEMPT_KEY_LIST"), exempting, [SHORT_KEY], [KEY]],
    [
      "at most 10 keys are exempt",
      receipt("MAX_ENTRIES_FOR_FEE_EXEMPT_KEY_LIST_EXCEEDED"),
      exempting,
      distinctKeys(11),
      distinctKeys(10),
    ],
    ["it has at most 10 fees", receipt("CUSTOM_FEES_LIST_TOO_LONG"), charging, fees(11), fees(10)],
    [
      "a fee has a price",
      receipt("CUSTOM_FEE_NOT_FULLY_SPECIFIED"),
      charging,
      [{ feeCollectorAccountId: PAYER }],
      fees(1),
    ],
  ]);
});

describe("updating a topic", () => {
  const update = builder("consensusUpdateTopic", () => ({ topicID: topic, memo: { value: "new" } }));
  const exempting = (keys: Message[]) => update({ feeExemptKeyList: { keys } });
  const feesOf = (topicID: Message) => update({ topicID, customFees: { fees: fees(1) } });
  const feeKeyOf = (topicID: Message) => update({ topicID, feeScheduleKey: KEY });
  const dropAdminKey = (autoRenewAccount?: Message) => update({ adminKey: EMPTY_KEY_LIST, autoRenewAccount });
  const expiry = (lifetime: number) => update({ expirationTime: fromNow(lifetime) });

  check([
    ["it names a topic", precheck("INVALID_TOPIC_ID"), update, { topicID: undefined }],
    ["the topic has an admin key", receipt("UNAUTHORIZED"), update, { topicID: immutable }],
    [
      "the auto-renew account goes with the admin key",
      receipt("AUTORENEW_ACCOUNT_NOT_ALLOWED"),
      dropAdminKey,
      undefined,
      account(0),
    ],
    [
      "fees change only under a fee schedule key",
      receipt("FEE_SCHEDULE_KEY_NOT_SET"),
      feesOf,
      withoutFeeKey,
      topic,
    ],
    [
      "a fee schedule key cannot be added",
      receipt("FEE_SCHEDULE_KEY_CANNOT_BE_UPDATED"),
      feeKeyOf,
      withoutFeeKey,
      topic,
    ],
    [
      "an exempt key is listed once",
      precheck("FEE_EXEMPT_KEY_LIST_CONTAINS_DUPLICATED_KEYS"),
      exempting,
      [KEY, KEY],
      [KEY],
    ],
    [
      "at most 10 keys are exempt",
      receipt("MAX_ENTRIES_FOR_FEE_EXEMPT_KEY_LIST_EXCEEDED"),
      exempting,
      distinctKeys(11),
      distinctKeys(10),
    ],
    [
      "the expiry does not move back",
      receipt("EXPIRATION_REDUCTION_NOT_ALLOWED"),
      expiry,
      NINETY_DAYS - 1,
      NINETY_DAYS,
    ],
  ]);
});

const submit = builder("consensusSubmitMessage", () => ({ topicID: topic, message: bytes(1) }));

describe("submitting a message", () => {
  const sized = (length: number) => submit({ message: bytes(length) });
  const chunk = (fields?: Message) =>
    submit({ chunkInfo: { initialTransactionID: newTransactionId(), number: 2, total: 2, ...fields } });
  const firstChunk = (namesItself: boolean) => {
    const transactionID = newTransactionId();
    return {
      transactionID,
      ...chunk({ number: 1, ...(namesItself && { initialTransactionID: transactionID }) }),
    };
  };

  check([
    ["the topic exists", receipt("INVALID_TOPIC_ID"), submit, { topicID: MISSING }],
    ["it is not empty", precheck("INVALID_TOPIC_MESSAGE"), sized, 0, 1],
    ["it has at most 1,024 bytes", receipt("MESSAGE_SIZE_TOO_LARGE"), sized, 1025, 1024],
    ["a chunk's number is within the total", receipt("INVALID_CHUNK_NUMBER"), chunk, { number: 3 }],
    [
      "all chunks have one payer",
      receipt("INVALID_CHUNK_TRANSACTION_ID"),
      chunk,
      { initialTransactionID: newTransactionId(alice) },
    ],
    [
      "the first chunk names its own transaction",
      receipt("INVALID_CHUNK_TRANSACTION_ID"),
      firstChunk,
      false,
      true,
    ],
  ]);
});

describe("limiting a message's fees", () => {
  const limit = (prices: Message[], accountId = PAYER) => ({ accountId, fees: prices });
  const limits = (maxCustomFees: Message[]) => ({ ...submit({ topicID: paid }), maxCustomFees });
  const prices = (list: Message[]) => limits([limit(list)]);
  const [hbar, units] = [{ amount: 10 }, { amount: 10, denominatingTokenId: token }];

  check([
    [
      "the fee is within the limit",
      receipt("MAX_CUSTOM_FEE_LIMIT_EXCEEDED"),
      prices,
      [{ amount: 9 }],
      [hbar],
    ],
    [
      "there is a limit in the fee's currency",
      receipt("NO_VALID_MAX_CUSTOM_FEE"),
      prices,
      [units],
      [units, hbar],
    ],
    // A real node gives these four at precheck. docs/compatibility.md lists the difference.
    ["a limit has a price", receipt("INVALID_MAX_CUSTOM_FEES"), prices, [], [hbar]],
    [
      "a limit is not negative",
      receipt("INVALID_MAX_CUSTOM_FEES"),
      prices,
      [hbar, { ...units, amount: -1 }],
      [hbar, { ...units, amount: 0 }],
    ],
    [
      "a currency has one limit",
      receipt("DUPLICATE_DENOMINATION_IN_MAX_CUSTOM_FEE_LIST"),
      prices,
      [hbar, units, units],
      [hbar, units],
    ],
    [
      "an account has one list of limits",
      receipt("DUPLICATE_ACCOUNT_ID_IN_MAX_CUSTOM_FEE_LIST"),
      limits,
      [limit([hbar]), limit([units])],
      [limit([hbar]), limit([units], alice)],
    ],
  ]);
});
