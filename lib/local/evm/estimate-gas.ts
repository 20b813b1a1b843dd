import type { ChainProfile } from "../ledger/chain.js";
import { max } from "../protocol/numbers.js";
import type { ExecutionReport } from "../services/contract/evm.js";
import { upfrontGas } from "../services/contract/gas.js";
import type { EvmRequest } from "../services/execution.js";

/** `SSTORE` refuses to run with this much gas or less, and a call with value needs it for its stipend. */
const STIPEND = 2300n;
/** The first guess leaves this much for the 1/64 of the gas that each call holds back. */
const HEADROOM_PERCENT = 104n;
/** These two are the defaults of Hedera's mirror node. */
const MAX_STEPS = 20;
const TOLERANCE_PERCENT = 10n;

/**
 * Halves the range as Hedera's mirror does, so that both give the same figure. It ends at the first sufficient limit
 * that is within the tolerance of the one tried before it.
 */
async function search(
  gasUsed: bigint,
  gasLimit: bigint,
  suffices: (limit: bigint) => boolean | Promise<boolean>,
): Promise<bigint> {
  const tolerance = (gasUsed * TOLERANCE_PERCENT) / 100n;
  let [tooLittle, enough, previous] = [gasUsed, gasLimit, gasUsed];
  for (let step = 0; step < MAX_STEPS && tooLittle + 1n < enough; step++) {
    const attempt = (tooLittle + enough) / 2n;
    if (await suffices(attempt)) {
      enough = attempt;
      if (max(previous - attempt, attempt - previous) < tolerance) break;
    } else tooLittle = attempt;
    previous = attempt;
  }
  return enough;
}

/**
 * A gas limit at which `request` does what it did in `baseline`, a successful run at its own limit.
 * That is more than the gas used: refunds come only at the end, and a call cannot pass on all that it has.
 */
export async function estimateGas(
  chain: ChainProfile,
  request: EvmRequest,
  baseline: ExecutionReport,
  run: (request: EvmRequest) => Promise<ExecutionReport>,
): Promise<bigint> {
  const { intrinsic, leastLimit } = upfrontGas(chain, request);
  const { gasUsed, gasConsumed, dependsOnGasLimit } = baseline;
  const needed = max(gasConsumed + (gasConsumed > intrinsic ? STIPEND : 0n), leastLimit);
  // Most searches need no run at each step: the baseline tells which limits suffice, and one run confirms the result.
  const likelyNeeded = dependsOnGasLimit ? (needed * HEADROOM_PERCENT) / 100n : needed;
  const guess = await search(gasUsed, request.gasLimit, (limit) => limit >= likelyNeeded);
  if (!dependsOnGasLimit) return guess;

  const suffices = async (gasLimit: bigint): Promise<boolean> => {
    const { status, failedFrames } = await run({ ...request, gasLimit });
    // A contract that catches a starved inner call succeeds, but has not done the same thing.
    return status === "SUCCESS" && failedFrames <= baseline.failedFrames;
  };
  // A guess of the whole limit means that an inner frame used all the gas that it was given, so less may do.
  const isGuessTried = guess < request.gasLimit;
  if (isGuessTried && (await suffices(guess))) return guess;
  // A limit below the least is refused and never runs.
  const lowest = isGuessTried ? guess + 1n : leastLimit;
  return search(
    isGuessTried ? gasUsed : leastLimit,
    request.gasLimit,
    (limit) => limit >= lowest && suffices(limit),
  );
}
