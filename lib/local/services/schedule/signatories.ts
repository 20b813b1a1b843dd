// A real node lists a transaction's keys before it runs it. Here the rules ask for keys as they go, so a
// scheduled transaction is rehearsed, and undone, to learn which keys it asks for and whether it has enough.
import type { proto } from "#proto";
import { findContract } from "../../ledger/accounts.js";
import { Authority } from "../../ledger/authority.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { Schedule, ScheduleSignature } from "../../ledger/schedules.js";
import { NO_BYTES, toHex } from "../../protocol/bytes.js";
import { entityNumber } from "../../protocol/ids.js";
import { contractOf, isSameKey, type Key } from "../../protocol/keys.js";
import { ensure, fail, Refusal, type Status } from "../../protocol/status.js";
import type { Instant } from "../../protocol/time.js";
import type { Evm } from "../contract/evm.js";
import { runnableHandler } from "../dispatch/runnable-handlers.js";
import type { Operation } from "../handler.js";
import { scheduledTransaction } from "./rules.js";

/** Matches the statuses which say that an entity, whose key might be needed, cannot be found. */
const UNRESOLVABLE =
  /^INVALID_(?:(?:ACCOUNT|TOKEN|TOPIC|FILE|CONTRACT|NODE|ALLOWANCE_OWNER)_ID|AUTORENEW_ACCOUNT)$/;

/** All keys are asked for before any code runs, so a rehearsal ends there. It may itself be inside a contract call. */
const NO_EVM: Evm = { execute: () => fail("SUCCESS"), simulate: () => fail("SUCCESS") };

/** A contract that signed under `delegatecall` has signed only for its delegatable key. */
function isAmong(ledger: Ledger, signatories: readonly Key[], key: Key): boolean {
  const id = contractOf(key);
  if (!id) return signatories.some((signatory) => isSameKey(signatory, key));
  const contract = findContract(ledger, id)?.number;
  return signatories.some((signatory) => {
    const signer = key.contractID ? signatory.contractID : contractOf(signatory);
    return signer && entityNumber(signer, signer.contractNum) === contract;
  });
}

export function authorityOf(ledger: Ledger, { signatories }: Schedule): Authority {
  return new Authority({ approves: (key) => isAmong(ledger, signatories, key), keyBehind: () => undefined });
}

/** How the scheduled transaction would end now, where `approves` says which single keys have signed. */
async function rehearse(
  operation: Operation,
  schedule: Schedule,
  approves: (key: Key) => boolean,
): Promise<Status> {
  const { ledger, now, strictMode } = operation;
  const { payer, validStart } = schedule;
  const { kind, body } = scheduledTransaction(schedule);
  // A schedule cannot complete a hollow account.
  const authority = new Authority({ approves, keyBehind: () => fail("UNRESOLVABLE_REQUIRED_SIGNERS") });
  try {
    ensure(authority.speaksFor(ledger.accounts.existing(payer)), "INVALID_PAYER_SIGNATURE");
    // A call needs no key but its payer's.
    if (kind === "contractCall") return "SUCCESS";
    const rehearsal = {
      ledger,
      evm: NO_EVM,
      now,
      strictMode,
      authority,
      payer,
      validStart,
      transaction: body,
    };
    await ledger.dryRun(async () => runnableHandler(kind).apply(rehearsal, body[kind]));
    return "SUCCESS";
  } catch (error) {
    if (error instanceof Refusal) return error.status;
    throw error;
  }
}

function signatureOf(pair: proto.ISignaturePair, at: Instant): ScheduleSignature {
  const { pubKeyPrefix, ed25519, ECDSASecp256k1: ecdsa } = pair;
  const type = ed25519 ? "ED25519" : ecdsa ? "ECDSA_SECP256K1" : "UNKNOWN";
  return { at, prefix: pubKeyPrefix ?? NO_BYTES, signature: ed25519 ?? ecdsa ?? NO_BYTES, type };
}

/** The schedule with the operation's signatures added, and due at once where they complete it. */
export async function withSignatures(operation: Operation, schedule: Schedule): Promise<Schedule> {
  const { ledger, authority, now, scheduleSigners, signatures: pairs = [] } = operation;
  // A node keeps a contract's key whether or not the transaction needs it.
  const newContracts = (scheduleSigners ?? []).filter(
    (key) => contractOf(key) && !schedule.signatories.some((signatory) => isSameKey(signatory, key)),
  );
  const signatories = [...schedule.signatories, ...newContracts];
  const hasSigned = (key: Key): boolean => {
    if (isAmong(ledger, signatories, key)) return true;
    if (!(scheduleSigners ? isAmong(ledger, scheduleSigners, key) : authority.satisfies(key))) return false;
    signatories.push(key);
    return true;
  };

  // With every key granted, the rules do not stop at the first missing one, and so ask for all the keys that they need.
  const atBest = await rehearse(operation, schedule, (key) => {
    hasSigned(key);
    return true;
  });
  ensure(
    atBest !== "UNRESOLVABLE_REQUIRED_SIGNERS" && !UNRESOLVABLE.test(atBest),
    "UNRESOLVABLE_REQUIRED_SIGNERS",
    `the scheduled transaction would fail with ${atBest}`,
  );
  const asSigned = await rehearse(operation, schedule, hasSigned);
  const isComplete = asSigned === atBest && !/^INVALID_(?:PAYER_)?SIGNATURE$/.test(asSigned);

  const known = new Set(schedule.signatures.map(({ prefix }) => toHex(prefix)));
  const added = pairs.map((pair) => signatureOf(pair, now)).filter(({ prefix }) => !known.has(toHex(prefix)));
  return {
    ...schedule,
    signatories,
    signatures: [...schedule.signatures, ...added],
    dueAt: isComplete && !schedule.waitsForExpiry ? now : schedule.dueAt,
  };
}
