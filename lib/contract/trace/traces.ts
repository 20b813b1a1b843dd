// The ways into tracing. A session loads this file, and all that it imports, only when a call fails or a trace is asked for.
import type { Fragment } from "ethers/abi";
import { getAddress } from "ethers/address";
import type { AddressLabel } from "../../abi/show-values.js";
import type { Context } from "../../client/context.js";
import { configuredMirror } from "../../client/queries/needed-mirror.js";
import type { CallFrame } from "../../core/call-frame.js";
import { ArgumentError } from "../../core/errors.js";
import { printable } from "../../core/text/describe-value.js";
import type { EvmOutcome } from "../../mirror/call-contract.js";
import type { TraceFindings } from "../../reader/explain-failure.js";
import { developmentTrace, type Traceable } from "./development-trace.js";
import { explainCalls } from "./explain-call.js";
import { awaitTransaction } from "./find-transaction.js";
import { describeCall, labelOf, stackLinesOf, withoutMiddle } from "./format-trace.js";
import { type ExplainedCall, failureChain } from "./frame-failure.js";
import { identifyCode } from "./identify-code.js";
import { mirrorTrace } from "./mirror-trace.js";
import type { RecordedCall, SystemCall } from "./recorded-call.js";

export { describeOperations } from "./operation-advice.js";

/** What the trace of a run adds to its error or its result. */
export interface TracedRun extends TraceFindings {
  /** The entries of the ABIs of the contract in which the failure began. */
  raisers: Fragment[];
  /** Names addresses as the session does, and also those whose code the trace has identified. */
  label: AddressLabel;
  systemCalls: SystemCall[];
  /** Explains the same calls again, with the sources of the contracts folder too. */
  withFolder: () => Promise<CallFrame>;
}

async function explain(
  { known }: Context,
  root: RecordedCall,
  searchesFolder: boolean,
): Promise<ExplainedCall> {
  return explainCalls(known, root, await identifyCode(known, root, searchesFolder));
}

function systemCallsIn({ frame, inner }: ExplainedCall): SystemCall[] {
  const { status, from, to = "", input } = frame;
  return status ? [{ status, caller: from, to: to.toLowerCase(), input }] : inner.flatMap(systemCallsIn);
}

function findingsOf(context: Context, explained: ExplainedCall): TracedRun {
  const label = labelOf(explained.frame);
  const chain = failureChain(explained);
  const { cause, swallowed, fragments, call } = chain.at(-1)!;
  const hasNews = chain.length > 1 || explained.frame.stack?.some(({ file }) => file !== undefined);
  const place = call.ending === "halt" && chain.length > 1 ? ` in ${describeCall(chain.at(-1)!.frame)}` : "";
  return {
    trace: explained.frame,
    solidityStack: hasNews ? withoutMiddle(chain.reverse().flatMap(({ frame }) => stackLinesOf(frame))) : [],
    cause: cause && `${cause.words}${place}${cause.address ? `: ${label(getAddress(cause.address))}` : ""}`,
    after: swallowed && `${describeCall(swallowed.frame)} failed: ${printable(swallowed.frame.error!)}`,
    label,
    raisers: fragments,
    systemCalls: systemCallsIn(explained),
    withFolder: async () => (await explain(context, explained.call, true)).frame,
  };
}

/**
 * Traces a run on a development network, without being asked. It gives nothing if that is not Tendril's, or if the run ends
 * otherwise this time, as a simulation may once the state has changed.
 */
export async function traceRun(
  context: Context,
  what: Traceable,
  expected: Pick<EvmOutcome, "status"> & Partial<EvmOutcome>,
): Promise<TracedRun | undefined> {
  const traced = await developmentTrace(context, what);
  const isSameRun = "transaction" in what || traced?.root.output === expected.data?.toLowerCase();
  if (traced?.status !== expected.status || !isSameRun) return undefined;
  return findingsOf(context, await explain(context, traced.root, context.known.searchesFolder));
}

/** Builds the tree of a transaction's calls from the mirror. `transaction` is an id or a hash. */
export async function traceTransaction(context: Context, transaction: string): Promise<CallFrame> {
  const mirror = configuredMirror(context, "A trace");
  const { resultName } = await awaitTransaction(context, mirror, transaction);
  const own =
    resultName && context.connection.isDevelopment
      ? await developmentTrace(context, { transaction: resultName })
      : undefined;
  const root = own?.root ?? (resultName && (await mirrorTrace(mirror, resultName)));
  if (root) return (await explain(context, root, true)).frame;
  throw new ArgumentError(
    `The mirror ${mirror.label} lists no calls for ${transaction}, so it has no trace.`,
    {
      code: "UNSUPPORTED",
      advice: resultName
        ? "It was refused before any code ran, or this mirror does not keep contracts' actions."
        : "Only a transaction that calls or creates a contract has one.",
    },
  );
}
