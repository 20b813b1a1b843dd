import { advanceConsensus } from "../ledger/blocks.js";
import type { Ledger } from "../ledger/ledger.js";
import { NO_BYTES } from "../protocol/bytes.js";
import type { Instant } from "../protocol/time.js";
import type { Evm, EvmResult } from "../services/execution/evm.js";
import type { EvmRequest } from "../services/execution/execution.js";
import { execute } from "./execute.js";
import { RuledEvm } from "./ruled-evm.js";

/** The EVM of one ledger. */
export class HederaEvm implements Evm {
  #engine: RuledEvm | undefined;

  constructor(private readonly ledger: Ledger) {}

  execute(request: EvmRequest): Promise<EvmResult> {
    return execute(this.ledger, (this.#engine ??= new RuledEvm(this.ledger)), request);
  }

  /** Blocks stop while this network is idle, so the last one's timestamp may be hours older than `now`. */
  simulate(request: EvmRequest, now: Instant): Promise<EvmResult> {
    return this.ledger.dryRun(() => {
      advanceConsensus(this.ledger, now, NO_BYTES);
      return this.execute(request);
    });
  }
}
