import type { ChainProfile } from "../ledger/chain.js";
import { max, min } from "../protocol/numbers.js";
import type { ExecutionReport } from "../services/contract/evm.js";
import { upfrontGas } from "../services/contract/gas.js";
import type { EvmRequest } from "../services/execution.js";

/** `SSTORE` refuses to run with this much gas or less, and a call with value needs it for its stipend. */
const STIPEND = 2300n;
/** This margin covers the 1/64 of the gas that each call holds back, for calls about four deep. */
const HEADROOM_PERCENT = 107n;
/** The search stops within a fiftieth of the lowest limit. */
const PRECISION = 50n;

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
  const { leastLimit } = upfrontGas(chain, request);
  const needed = max(baseline.gasConsumed + STIPEND, leastLimit);
  if (!baseline.dependsOnGasLimit) return min(needed, request.gasLimit);

  const suffices = async (gasLimit: bigint): Promise<boolean> => {
    const { status, failedFrames } = await run({ ...request, gasLimit });
    // A contract that catches a starved inner call succeeds, but has not done the same thing.
    return status === "SUCCESS" && failedFrames <= baseline.failedFrames;
  };

  let enough = request.gasLimit;
  // The search stays above the least limit, since a lower one is refused and never runs.
  let tooLittle = leastLimit;
  // The guess is skipped if it exceeds the limit, as it does where an inner frame used all the gas that it was given.
  const guess = (needed * HEADROOM_PERCENT) / 100n;
  if (guess < enough) {
    if (await suffices(guess)) return guess;
    tooLittle = guess;
  }
  while (enough - tooLittle > enough / PRECISION) {
    const attempt = min((tooLittle + enough) / 2n, tooLittle * 2n);
    if (await suffices(attempt)) enough = attempt;
    else tooLittle = attempt;
  }
  return enough;
}
