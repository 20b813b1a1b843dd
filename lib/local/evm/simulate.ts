import { advanceConsensus } from "../ledger/blocks.js";
import type { Ledger } from "../ledger/ledger.js";
import { NO_BYTES } from "../protocol/bytes.js";
import type { Instant } from "../protocol/time.js";
import { execute } from "./execute.js";
import type { EvmRequest, Run } from "./types.js";

/**
 * Runs a request and undoes it. It runs in the block that a transaction would get at `now`: blocks stop
 * while this network is idle, so the last one's timestamp may be hours old.
 */
export function simulate(ledger: Ledger, request: EvmRequest, now: Instant): Promise<Run> {
  return ledger.dryRun(() => {
    advanceConsensus(ledger, now, NO_BYTES);
    return execute(ledger, request);
  });
}
