// A session may run the EVM twice for what its user sees as one call, and nothing in the requests says so. These rules
// tell such a pair from two calls by the gas limits that a session chooses in `lib/contract/live`. They are narrow on
// purpose, since a line that is missing misleads more than one that is printed twice.
import { equalsBytes } from "@ethereumjs/util";
import type { Status } from "../../protocol/status.js";
import { SECOND } from "../../protocol/time.js";
import { MAX_GAS } from "../../services/contract/gas.js";
import type { EvmRequest } from "../../services/execution.js";

/** One run of the EVM: a transaction or a query on a node, or a call or an estimate on the mirror. */
export interface Run {
  kind: "transaction" | "query" | "call" | "estimate";
  request: EvmRequest;
  status: Status;
  /** How far the mirror that ran it was behind consensus, in nanoseconds. */
  behindBy?: bigint;
}

const QUERY_GAS = { first: 250_000n, second: 2_500_000n };
const GUESSED_GAS = { call: 1_000_000n, creation: 2_000_000n, perCodeByte: 216n };
/** A session waits for a little longer than this for the mirror to show its writes, and then distrusts it. */
const LONG_LAG = 9n * SECOND;
/** A session takes these statuses for the mirror's own trouble, and turns to a node. */
const MIRROR_FAULTS: readonly Status[] = ["NOT_SUPPORTED", "INVALID_CONTRACT_ID"];

function isSameCall(first: EvmRequest, second: EvmRequest): boolean {
  const isSameHeading = first.from === second.from && first.to === second.to && first.value === second.value;
  return isSameHeading && equalsBytes(first.input, second.input);
}

function hasGuessedGas({ to, input, gasLimit }: EvmRequest): boolean {
  if (to !== undefined) return gasLimit === GUESSED_GAS.call;
  return (
    gasLimit === MAX_GAS || gasLimit === GUESSED_GAS.creation + GUESSED_GAS.perCodeByte * BigInt(input.length)
  );
}

/** A session sends a transaction after its estimate failed only where the mirror may have judged it wrongly. */
function isSentAnyway({ status, behindBy = 0n }: Run, request: EvmRequest): boolean {
  const hasOtherSigners = (request.origin?.namedKeys?.length ?? 0) > 1;
  const isPaidCreation = request.to === undefined && request.value > 0n;
  const isBehind = behindBy > LONG_LAG;
  const isDoubtful = hasOtherSigners || isPaidCreation || isBehind || MIRROR_FAULTS.includes(status);
  return isDoubtful && hasGuessedGas(request);
}

/** Whether a session might run the same call again after this run. */
export function mayBeRepeated({ kind, status, request }: Run): boolean {
  if (kind === "query") return status === "INSUFFICIENT_GAS" && request.gasLimit === QUERY_GAS.first;
  return kind === "estimate" || (kind === "call" && MIRROR_FAULTS.includes(status));
}

/** Whether `later` is a session's second try at `earlier`, which is a run that may be repeated. */
export function repeats(earlier: Run, { kind, request }: Run): boolean {
  if (!isSameCall(earlier.request, request)) return false;
  if (earlier.kind === "estimate") return kind === "transaction" && isSentAnyway(earlier, request);
  return kind === "query" && (earlier.kind === "call" || request.gasLimit === QUERY_GAS.second);
}
