import { beforeAll, describe } from "vitest";
import {
  AIRDROPS,
  contentsOf,
  exchangeRates,
  GAS_AT_852,
  replaced,
  UNKNOWN_EXTRA,
  write,
} from "../fees/support.js";
import {
  account,
  ADMIN,
  bytes,
  callContract,
  createContract,
  deleteAccount,
  EVM,
  KEY,
  longZero,
  type Message,
  pay,
  PAYER,
  tokenList,
  tokenTransfer,
} from "./bodies.js";
import { receipt, useNetwork } from "./rules.js";

const { check, given, network, run, newAccount, newContract, newToken } = useNetwork();

const [SCHEDULE_ADMIN, RATE_ADMIN, COLLECTOR] = [56, 57, 802].map(account);
const token = given(newToken);
const holder = given(() => newAccount({}, token));
const contract = given(async () => (await run(createContract({ initialBalance: 1 }))).contractID);
let schedule: Buffer;
beforeAll(async () => {
  schedule = await contentsOf(network(), 113);
  for (const id of [SCHEDULE_ADMIN, RATE_ADMIN])
    await run({ payer: ADMIN, cryptoUpdateAccount: { accountIDToUpdate: id, key: KEY } }, pay(id, 1e10));
});

describe("writing the fee schedule", () => {
  const edited = (edit?: [string, string]) => write(113, edit ? replaced(schedule, ...edit) : schedule);
  const PART = receipt("FEE_SCHEDULE_FILE_PART_UPLOADED");

  check([
    ["it is a whole message", PART, (end) => write(113, schedule.subarray(0, end)), -1],
    ["an extra is priced above zero", PART, edited, [GAS_AT_852, "22020805"]],
    ["an extra is priced once", PART, edited, [GAS_AT_852, GAS_AT_852.repeat(2)]],
    ["an extra that an operation names has a price", PART, edited, [AIRDROPS, UNKNOWN_EXTRA]],
    // This turns CryptoDelete (3) into another operation (4), with its price of 49,000,000 tinycents.
    [
      "every operation has a price",
      receipt("INVALID_FEE_FILE"),
      edited,
      ["080310c0dcae17", "080410c0dcae17"],
    ],
    [
      "its own admin pays",
      receipt("AUTHORIZATION_FAILED"),
      (payer) => write(113, schedule, payer),
      RATE_ADMIN,
      SCHEDULE_ADMIN,
    ],
  ]);
});

describe("writing the exchange rates", () => {
  const rates = (contents: Uint8Array) => write(112, contents);
  const byAdmin = (cents: number) => write(112, exchangeRates(12, cents), RATE_ADMIN);

  check([
    ["they are well formed", receipt("INVALID_EXCHANGE_RATE_FILE"), rates, bytes(3), exchangeRates(100)],
    [
      "a rate is above zero",
      receipt("INVALID_EXCHANGE_RATE_FILE"),
      rates,
      exchangeRates(1, 0),
      exchangeRates(1),
    ],
    [
      "their admin raises one by at most a quarter",
      receipt("EXCHANGE_RATE_CHANGE_LIMIT_EXCEEDED"),
      byAdmin,
      16,
      15,
    ],
    [
      "their admin lowers one by at most a fifth",
      receipt("EXCHANGE_RATE_CHANGE_LIMIT_EXCEEDED"),
      byAdmin,
      9,
      10,
    ],
  ]);
});

describe("the fee collection account", () => {
  const REFUSED = receipt("TRANSFER_TO_FEE_COLLECTION_ACCOUNT_NOT_ALLOWED");
  const addressOf = ({ accountNum }: Message) => longZero(accountNum);
  const deleteContract = (transferAccountID: Message) => ({
    contractDeleteInstance: { contractID: contract, transferAccountID },
  });

  check([
    ["takes no transfer of HBAR", REFUSED, (to) => pay(to), COLLECTOR, holder],
    ["takes no token", REFUSED, (to) => tokenTransfer(tokenList(token, PAYER, to)), COLLECTOR, holder],
    [
      "inherits from no account",
      REFUSED,
      async (heir) => deleteAccount(await newAccount(), heir),
      COLLECTOR,
      holder,
    ],
    ["inherits from no contract", REFUSED, deleteContract, COLLECTOR, holder],
    [
      "takes no value in a call",
      REFUSED,
      ({ accountNum }) => callContract({ contractNum: accountNum }, { amount: 1 }),
      COLLECTOR,
      holder,
    ],
    [
      "takes nothing from SELFDESTRUCT",
      REFUSED,
      async (heir) => callContract(await newContract(EVM.selfDestruct(addressOf(heir)))),
      COLLECTOR,
      holder,
    ],
  ]);
});
