import type { Ledger } from "../ledger/ledger.js";
import { editOf } from "../ledger/row-edits.js";
import type { Evm, ExecutionReport } from "../services/contract/evm.js";
import type { EvmRequest } from "../services/execution.js";
import type { Instant } from "../protocol/time.js";

/** Adds to each execution what the mirror needs to run it again, so that nothing is traced until someone asks. */
export class ReplayableEvm implements Evm {
  constructor(
    private readonly evm: Evm,
    private readonly ledger: Ledger,
  ) {}

  async execute({ authority, input, ...request }: EvmRequest): Promise<ExecutionReport> {
    // No contract can read a file, and a batch may have written large ones.
    const edits = this.ledger.journal
      .changesSince(0)
      .filter(({ table }) => table !== "files")
      .map(editOf);
    const { watched, approved } = authority.watch();
    const report = await this.evm.execute({ authority: watched, input, ...request });
    const initcode = request.initcodeFile === undefined ? undefined : input;
    report.replay = { request, initcode, approved, edits };
    return report;
  }

  simulate(request: EvmRequest, now: Instant): Promise<ExecutionReport> {
    return this.evm.simulate(request, now);
  }
}
