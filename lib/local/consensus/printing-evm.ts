import type { ConsolePrinter } from "../evm/console/printer.js";
import { ConsoleRecorder } from "../evm/console/recorder.js";
import type { HederaEvm } from "../evm/hedera-evm.js";
import type { Instant } from "../protocol/time.js";
import type { Evm, ExecutionReport } from "../services/contract/evm.js";
import type { EvmRequest } from "../services/execution.js";

/** The EVM of the consensus nodes, which prints what each transaction and query logs. The ledger keeps none of it. */
export class PrintingEvm implements Evm {
  constructor(
    private readonly evm: HederaEvm,
    private readonly printer: ConsolePrinter,
  ) {}

  async execute(request: EvmRequest): Promise<ExecutionReport> {
    const recorder = new ConsoleRecorder();
    const report = await this.evm.execute(request, recorder);
    this.printer.print({ kind: "transaction", request, status: report.status }, recorder);
    return report;
  }

  async simulate(request: EvmRequest, now: Instant): Promise<ExecutionReport> {
    const recorder = new ConsoleRecorder();
    const report = await this.evm.simulate(request, now, recorder);
    this.printer.print({ kind: "query", request, status: report.status }, recorder);
    return report;
  }
}
