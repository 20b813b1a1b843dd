// The schedule service at 0x16b, and the functions that a schedule's own address answers (HIP-755, 756, 1215).
import { proto } from "#proto";
import { fromHex } from "../../../protocol/bytes.js";
import { accountId, type EntityNumber } from "../../../protocol/ids.js";
import { MAX_INT64, min, toLong } from "../../../protocol/numbers.js";
import { ensure } from "../../../protocol/status.js";
import { expiryFault, hasRoom } from "../../../services/schedule/capacity.js";
import { deleteSchedule } from "../../../services/schedule/delete-schedule.js";
import { scheduleId } from "../../../services/schedule/rules.js";
import { accountIdAt, addressByNumber, numberAt, scheduleAt } from "../addresses.js";
import type { Reply, SystemCall } from "../system-call.js";
import { define, FunctionTable, type SystemFunction } from "../system-function.js";
import { SystemRevert } from "../system-revert.js";
import { CREATION_FUNCTIONS } from "../token/create.js";
import { TOKEN_INFO } from "../token/structs.js";
import { UPDATE_FUNCTIONS } from "../token/update.js";
import { dispatchCreation, dispatchSigning } from "./dispatch-schedule.js";
import { fungibleInfoOf, nonFungibleInfoOf } from "./scheduled-token.js";
import { keysOfCaller, keysThatSigned, readSignatureMap } from "./signing-keys.js";

const TOKEN_SERVICE = addressByNumber(0x167);

const SCHEDULABLE = new FunctionTable(
  [...CREATION_FUNCTIONS, ...UPDATE_FUNCTIONS].filter((entry) => entry.toSchedulable),
);

type CallArguments = [expiry: bigint, gasLimit: bigint, value: bigint, data: string];

async function scheduleCall(
  call: SystemCall,
  { to, payer, waitForExpiry }: { to: string; payer: proto.IAccountID; waitForExpiry: boolean },
  [expiry, gasLimit, value, data]: CallArguments,
): Promise<Reply> {
  const [seconds, gas, amount] = [expiry, gasLimit, value].map((number) => toLong(min(number, MAX_INT64)));
  const contractCall = {
    contractID: { evmAddress: fromHex(to) },
    gas,
    amount,
    functionParameters: fromHex(data),
  };
  const keys = keysOfCaller(call.caller);
  const body = {
    scheduledTransactionBody: { contractCall },
    adminKey: keys[0],
    expirationTime: { seconds },
    payerAccountID: payer,
    waitForExpiry,
  };
  return call.reply(addressByNumber(await dispatchCreation(call, body, keys)));
}

async function scheduleNative(
  call: SystemCall,
  service: string,
  data: string,
  payer: string,
): Promise<Reply> {
  if (service.toLowerCase() !== TOKEN_SERVICE) call.rejectArguments("INVALID_CONTRACT_ID");
  const scheduledTransactionBody = SCHEDULABLE.toSchedulable(call.caller, fromHex(data));
  ensure(scheduledTransactionBody, "INVALID_TRANSACTION_BODY");
  const body = { scheduledTransactionBody, payerAccountID: accountIdAt(call.ledger, payer) };
  const schedule = await dispatchCreation(call, body, keysOfCaller(call.caller));
  if (!call.succeeded) throw new SystemRevert(call.status, "name");
  return call.reply(addressByNumber(schedule));
}

/** A node takes `scheduleNative` of a token function that cannot be scheduled for a function that it does not have. */
function isSchedulingKnown(service: string, data: string): boolean {
  const input = fromHex(data);
  return service.toLowerCase() !== TOKEN_SERVICE || input.length < 4 || SCHEDULABLE.has(input);
}

function existingSchedule(call: SystemCall, address: string): EntityNumber {
  return scheduleAt(call.ledger, address)?.number ?? call.rejectArguments("INVALID_SCHEDULE_ID");
}

async function signAsCaller(call: SystemCall, schedule: EntityNumber): Promise<Reply> {
  await dispatchSigning(call, schedule, keysOfCaller(call.caller));
  return call.reply();
}

async function signWithMap(call: SystemCall, address: string, signatureMap: string): Promise<Reply> {
  const schedule = existingSchedule(call, address);
  const bytes = fromHex(signatureMap);
  const pairs = readSignatureMap(call.caller, bytes);
  await dispatchSigning(call, schedule, keysThatSigned(schedule, pairs), bytes.length);
  return call.reply();
}

async function withdraw(call: SystemCall, schedule: EntityNumber): Promise<Reply> {
  await call.dispatch("scheduleDelete", { scheduleID: scheduleId(schedule) }, { handler: deleteSchedule });
  return call.reply();
}

function scheduledCreation(
  { ledger }: SystemCall,
  address: string,
  type: proto.TokenType,
): proto.ITokenCreateTransactionBody {
  const schedule = scheduleAt(ledger, address);
  if (!schedule) throw new SystemRevert("RECORD_NOT_FOUND", "name");
  const { tokenCreation } = proto.SchedulableTransactionBody.decode(schedule.transaction);
  if (!tokenCreation || (tokenCreation.tokenType ?? proto.TokenType.FUNGIBLE_COMMON) !== type)
    throw new SystemRevert("INVALID_SCHEDULE_ID", "name");
  return tokenCreation;
}

/** The one function that leaves no record, so that a contract can try many seconds. */
export const CAPACITY_PROBE = new FunctionTable(
  define(
    "hasScheduleCapacity(uint256,uint256) view returns (bool)",
    ({ ledger, caller }, expiry: bigint, gasLimit: bigint) => [
      !expiryFault(expiry, ledger.head.consensusAt) &&
        hasRoom(ledger, expiry, caller.sender.number, gasLimit),
    ],
  ),
);

const CALL = "uint256,uint256,uint64,bytes";
const CODE = "returns (int64)";
const CREATED = "returns (int64, address)";

function scheduleWithPayer(name: string, waitForExpiry: boolean): SystemFunction[] {
  return define(
    `${name}(address,address,${CALL}) ${CREATED}`,
    (call, to: string, payer: string, ...args: CallArguments) =>
      scheduleCall(call, { to, payer: accountIdAt(call.ledger, payer), waitForExpiry }, args),
  );
}

export const SCHEDULE_SERVICE = new FunctionTable(
  [
    define(`scheduleCall(address,${CALL}) ${CREATED}`, (call, to: string, ...args: CallArguments) =>
      scheduleCall(call, { to, payer: accountId(call.caller.sender.number), waitForExpiry: true }, args),
    ),
    scheduleWithPayer("scheduleCallWithPayer", true),
    scheduleWithPayer("executeCallOnPayerSignature", false),
    define(`scheduleNative(address,bytes,address) ${CREATED}`, scheduleNative, {
      isKnown: isSchedulingKnown,
    }),
    define(`authorizeSchedule(address) ${CODE}`, (call, address: string) =>
      signAsCaller(call, existingSchedule(call, address)),
    ),
    define(`signSchedule(address,bytes) ${CODE}`, signWithMap),
    define(`deleteSchedule(address) ${CODE}`, (call, address: string) => withdraw(call, numberAt(address))),
    define(
      `getScheduledCreateFungibleTokenInfo(address) view returns (int64, (${TOKEN_INFO},int32))`,
      (call, address: string) =>
        call.reply(fungibleInfoOf(scheduledCreation(call, address, proto.TokenType.FUNGIBLE_COMMON))),
    ),
    define(
      `getScheduledCreateNonFungibleTokenInfo(address) view returns (int64, (${TOKEN_INFO},int64,address,int64,bytes,address))`,
      (call, address: string) =>
        call.reply(nonFungibleInfoOf(scheduledCreation(call, address, proto.TokenType.NON_FUNGIBLE_UNIQUE))),
    ),
  ].flat(),
);

export const SCHEDULE_FACADE = new FunctionTable(
  [
    define(`signSchedule() ${CODE}`, (call) => signAsCaller(call, call.caller.subject)),
    define(`deleteSchedule() ${CODE}`, (call) => withdraw(call, call.caller.subject)),
  ].flat(),
);
