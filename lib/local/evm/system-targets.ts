import type { Ledger } from "../ledger/ledger.js";
import { concatBytes, fromHex, startsWith, toHex } from "../protocol/bytes.js";
import { type EntityNumber, type EvmAddress, longZeroNumber } from "../protocol/ids.js";
import { ACCOUNT_FACADE, ACCOUNT_SERVICE } from "./system/account/account-service.js";
import { accountAt, scheduleAt, tokenAt } from "./system/addresses.js";
import { CAPACITY_PROBE, SCHEDULE_FACADE, SCHEDULE_SERVICE } from "./system/schedule/schedule-service.js";
import { FunctionTable } from "./system/system-function.js";
import { AIRDROP_FUNCTIONS } from "./system/token/airdrops.js";
import { ALLOWANCE_FUNCTIONS } from "./system/token/allowances.js";
import { CREATION_FUNCTIONS } from "./system/token/create.js";
import { facadeOf } from "./system/token/facade.js";
import { MANAGEMENT_FUNCTIONS } from "./system/token/manage.js";
import { TRANSFER_FUNCTIONS } from "./system/token/transfer.js";
import { UPDATE_FUNCTIONS } from "./system/token/update.js";
import { VIEW_FUNCTIONS } from "./system/token/views.js";
import { EXCHANGE_RATE_SERVICE, RANDOM_SEED_SERVICE } from "./system/utilities.js";

const TOKEN_SERVICE: EntityNumber = 0x167;
const SCHEDULES: EntityNumber = 0x16b;

export interface SystemTarget {
  /** The system contract, which the call's record names. */
  service: EntityNumber;
  functions: FunctionTable;
  subject: EntityNumber;
  input: Uint8Array;
  /** Whether the target refuses `delegatecall`, as all do that act in their caller's name. */
  refusesDelegation: boolean;
  /** Whether each call takes up one of the transaction's child records. */
  isRecorded: boolean;
}

const ACTS_FOR_CALLER = { refusesDelegation: true, isRecorded: true };

export const SERVICES = new Map<
  EntityNumber,
  Pick<SystemTarget, "functions" | "refusesDelegation" | "isRecorded">
>([
  [
    TOKEN_SERVICE,
    {
      ...ACTS_FOR_CALLER,
      functions: new FunctionTable(
        [
          CREATION_FUNCTIONS,
          MANAGEMENT_FUNCTIONS,
          UPDATE_FUNCTIONS,
          TRANSFER_FUNCTIONS,
          ALLOWANCE_FUNCTIONS,
          AIRDROP_FUNCTIONS,
          VIEW_FUNCTIONS,
        ].flat(),
      ),
    },
  ],
  [0x168, { functions: EXCHANGE_RATE_SERVICE, refusesDelegation: false, isRecorded: false }],
  [0x169, { functions: RANDOM_SEED_SERVICE, refusesDelegation: false, isRecorded: true }],
  [0x16a, { ...ACTS_FOR_CALLER, functions: ACCOUNT_SERVICE }],
  [SCHEDULES, { ...ACTS_FOR_CALLER, functions: SCHEDULE_SERVICE }],
]);

const REDIRECT_FOR_TOKEN = fromHex("618dc65e");

/** The selectors of `redirectForToken`, `redirectForAccount` and `redirectForScheduleTxn`, by system contract. */
const REDIRECTS = new Map([
  [TOKEN_SERVICE, REDIRECT_FOR_TOKEN],
  [0x16a, fromHex("e4cbd3a7")],
  [SCHEDULES, fromHex("5c3889ca")],
]);

/**
 * On a node, proxy code at a token's, an account's or a schedule's address hands each call to its system contract. This
 * gives the input that the system contract then gets, or nothing where `address` is the system contract's own.
 */
export function redirectedInput(
  service: EntityNumber,
  address: EvmAddress,
  input: Uint8Array,
): Uint8Array | undefined {
  const selector = longZeroNumber(address) === service ? undefined : REDIRECTS.get(service);
  return selector && concatBytes(selector, fromHex(address), input);
}

/** `redirectForToken` comes packed from a token's proxy code, and ABI-encoded from Solidity. */
function readRedirect(input: Uint8Array): { token: string; input: Uint8Array } {
  const args = input.subarray(REDIRECT_FOR_TOKEN.length);
  const wordAt = (offset: number): number => parseInt(toHex(args.subarray(offset, offset + 32)), 16);
  const isEncoded = args.length >= 96 && wordAt(32) === 64;
  return isEncoded
    ? { token: `0x${toHex(args.subarray(12, 32))}`, input: args.subarray(96, 96 + wordAt(64)) }
    : { token: `0x${toHex(args.subarray(0, 20))}`, input: args.subarray(20) };
}

/** A call that a system contract answers for a token, a schedule or an account, at that entity's own address. */
function facade(
  service: EntityNumber,
  functions: FunctionTable,
  subject: EntityNumber,
  input: Uint8Array,
): SystemTarget {
  return { ...ACTS_FOR_CALLER, service, functions, subject, input };
}

function tokenFacadeAt(ledger: Ledger, address: string, input: Uint8Array): SystemTarget | undefined {
  const token = tokenAt(ledger, address);
  return token && facade(TOKEN_SERVICE, facadeOf(token), token.number, input);
}

function scheduleFacadeAt(ledger: Ledger, address: string, input: Uint8Array): SystemTarget | undefined {
  const schedule = scheduleAt(ledger, address);
  return schedule && facade(SCHEDULES, SCHEDULE_FACADE, schedule.number, input);
}

/**
 * Finds what answers a call in place of bytecode: a system contract, a token, a schedule or, for a few functions, an
 * account.
 */
export function findSystemTarget(
  ledger: Ledger,
  address: EvmAddress,
  input: Uint8Array,
): SystemTarget | undefined {
  const number = longZeroNumber(address);
  if (number === TOKEN_SERVICE && startsWith(input, REDIRECT_FOR_TOKEN)) {
    const redirect = readRedirect(input);
    const target = tokenFacadeAt(ledger, redirect.token, redirect.input);
    if (target) return target;
  }
  if (number === SCHEDULES && CAPACITY_PROBE.has(input))
    return {
      ...ACTS_FOR_CALLER,
      isRecorded: false,
      service: number,
      functions: CAPACITY_PROBE,
      subject: number,
      input,
    };
  const service = number === undefined ? undefined : SERVICES.get(number);
  if (service) return { ...service, service: number!, subject: number!, input };

  const account = accountAt(ledger, `0x${address}`);
  if (!account)
    return tokenFacadeAt(ledger, `0x${address}`, input) ?? scheduleFacadeAt(ledger, `0x${address}`, input);
  const isFacade = !account.isContract && !account.deleted && input.length > 0 && ACCOUNT_FACADE.has(input);
  return isFacade ? facade(0x16a, ACCOUNT_FACADE, account.number, input) : undefined;
}
