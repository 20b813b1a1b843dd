import type { Tracer } from "../../evm/engine/tracer.js";
import { HederaEvm } from "../../evm/hedera-evm.js";
import { Authority } from "../../ledger/authority.js";
import type { Ledger } from "../../ledger/ledger.js";
import { applyEdits } from "../../ledger/row-edits.js";
import type { Execution } from "../../services/execution.js";
import { toHex } from "../../protocol/bytes.js";
import { HttpError } from "../http-error.js";
import type { MirrorView } from "../mirror.js";
import { type ContractResult, inputOf } from "../result-index.js";

export function refuseTrace(cause: string): never {
  throw new HttpError(501, "NOT_SUPPORTED", { detail: `This transaction cannot be traced: ${cause}.` });
}

/** What a replay must have in common with the run that it repeats. */
function outcomeOf({ status, gasUsed, output, errorMessage, logs, slots = [] }: Execution): string {
  return [
    ...[status, gasUsed, toHex(output), errorMessage],
    ...logs.map(({ address, topics, data }) => [address, topics.map(toHex), toHex(data)]),
    ...slots.map(({ contract, position, read, written }) => [
      ...[contract, position],
      ...[toHex(read), written && toHex(written)],
    ]),
  ].join();
}

/**
 * Runs a transaction's execution again, on a throw-away ledger as that execution found it, under the tracer that
 * `tracerFor` makes. It refuses where the past is unknown, or where the run ends otherwise than it first did.
 */
export async function replay<Watcher extends Tracer>(
  { past }: MirrorView,
  result: ContractResult,
  execution: Execution,
  tracerFor: (ledger: Ledger) => Watcher,
): Promise<Watcher> {
  // An inner transaction's edits start before its batch, since what it saw of an undone batch is not in the past.
  const began = (result.body.batchKey ? result.parentAt : undefined) ?? result.consensusAt;
  const ledger = execution.replay && past.at(began - 1n);
  if (!ledger || !execution.replay)
    refuseTrace("it comes from the state file of an older Tendril, which kept too little to run it again");
  const { request, approved, edits } = execution.replay;
  applyEdits(ledger.journal, edits);

  const tracer = tracerFor(ledger);
  const authority = Authority.repeating(approved);
  const again = await new HederaEvm(ledger).execute(
    { ...request, authority, input: inputOf(result) },
    tracer,
  );
  if (outcomeOf(again) !== outcomeOf(execution)) {
    const [first, second] = [execution, again].map(({ status, gasUsed }) => `${status} and ${gasUsed} gas`);
    refuseTrace(`it ended with ${first}, and its replay had another outcome, with ${second}`);
  }
  return tracer;
}
