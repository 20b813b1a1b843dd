import { describe } from "vitest";
import {
  builder,
  callContract,
  createAccount,
  createTopic,
  fromNow,
  HBAR,
  KEY,
  type Message,
  MISSING,
  OWNER,
  pay,
  PAYER,
  SHORT_KEY,
  type Signer,
  STRANGER,
} from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";

const { check, given, run, newAccount } = useNetwork();

const strangers = given(() => newAccount({ key: STRANGER.key }));

/** It waits for the stranger's signature. */
const schedule = builder("scheduleCreate", () => ({
  scheduledTransactionBody: { transactionFee: HBAR, ...pay(PAYER, 1, strangers) },
  adminKey: KEY,
}));
const newSchedule = async (fields?: Message) => (await run(schedule(fields))).scheduleID;
const sign = (scheduleID: Message) => ({ scheduleSign: { scheduleID }, signers: [OWNER, STRANGER] });
const remove = (scheduleID: Message) => ({ scheduleDelete: { scheduleID } });

const waiting = given(() => newSchedule({ memo: "waiting" }));
const immutable = given(() => newSchedule({ adminKey: undefined }));
const [executed, deleted] = [sign, remove].map((end) =>
  given(async () => {
    const id = await newSchedule({ memo: end.name });
    await run(end(id));
    return id;
  }),
);

describe("creating a schedule", () => {
  const of = (body: Message) => schedule({ scheduledTransactionBody: body });
  const expiry = (lifetime: number) => schedule({ expirationTime: fromNow(lifetime) });
  const waitUntil = (lifetime?: number) =>
    schedule({ waitForExpiry: true, expirationTime: lifetime && fromNow(lifetime) });
  const calling = (gas: number) =>
    schedule({
      scheduledTransactionBody: callContract({ contractNum: 1001 }, { gas }),
      expirationTime: fromNow(90),
    });
  const afterOthers = async (count: number) => {
    const expirationTime = fromNow(1000 + count);
    for (let made = 0; made < count; made++) await newSchedule({ expirationTime, memo: String(made) });
    return schedule({ expirationTime });
  };
  const SIXTY_TWO_DAYS = 62 * 24 * 60 * 60;

  check([
    [
      "it holds a transaction",
      precheck("INVALID_TRANSACTION"),
      schedule,
      { scheduledTransactionBody: undefined },
    ],
    [
      "the transaction is of a kind that may be scheduled",
      receipt("SCHEDULED_TRANSACTION_NOT_IN_WHITELIST"),
      of,
      createTopic(),
      createAccount(),
    ],
    [
      "the transaction's signers exist",
      receipt("UNRESOLVABLE_REQUIRED_SIGNERS"),
      of,
      pay(PAYER, 1, MISSING),
      pay(PAYER, 1, strangers),
    ],
    [
      "the transaction's payer exists",
      receipt("ACCOUNT_ID_DOES_NOT_EXIST"),
      schedule,
      { payerAccountID: MISSING },
      { payerAccountID: strangers },
    ],
    ["a second holds 15 million gas", receipt("SCHEDULE_EXPIRY_IS_BUSY"), calling, 15_000_001, 15_000_000],
    ["a second holds 100 schedules", receipt("SCHEDULE_EXPIRY_IS_BUSY"), afterOthers, 100, 99],
    ["the admin key is valid", receipt("INVALID_ADMIN_KEY"), schedule, { adminKey: SHORT_KEY }],
    ["one that waits for its expiry has one", precheck("MISSING_EXPIRY_TIME"), waitUntil, undefined, 60],
    [
      "the expiry is in the future",
      receipt("SCHEDULE_EXPIRATION_TIME_MUST_BE_HIGHER_THAN_CONSENSUS_TIME"),
      expiry,
      0,
      1,
    ],
    [
      "the expiry is at most 62 days away",
      receipt("SCHEDULE_EXPIRATION_TIME_TOO_FAR_IN_FUTURE"),
      expiry,
      SIXTY_TWO_DAYS + 1,
      SIXTY_TWO_DAYS,
    ],
    [
      "it differs from every other",
      receipt("IDENTICAL_SCHEDULE_ALREADY_CREATED"),
      schedule,
      { memo: "waiting" },
      { memo: "another" },
    ],
  ]);
});

describe("signing a schedule", () => {
  const signedBy = (signers: Signer[]) => ({ ...sign(waiting), signers });

  check([
    ["it names a schedule", precheck("INVALID_SCHEDULE_ID"), sign, undefined, waiting],
    ["the schedule exists", receipt("INVALID_SCHEDULE_ID"), sign, MISSING, waiting],
    ["the schedule has not run", receipt("SCHEDULE_ALREADY_EXECUTED"), sign, executed, waiting],
    ["the schedule is not deleted", receipt("SCHEDULE_ALREADY_DELETED"), sign, deleted, waiting],
    [
      "it adds a signature that is needed",
      receipt("NO_NEW_VALID_SIGNATURES"),
      signedBy,
      [OWNER],
      [OWNER, STRANGER],
    ],
  ]);
});

describe("deleting a schedule", () => {
  check([
    ["the schedule has an admin key", receipt("SCHEDULE_IS_IMMUTABLE"), remove, immutable, waiting],
    ["the schedule has not run", receipt("SCHEDULE_ALREADY_EXECUTED"), remove, executed, waiting],
    ["it is deleted once", receipt("SCHEDULE_ALREADY_DELETED"), remove, deleted, waiting],
  ]);
});
