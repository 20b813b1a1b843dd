import { compile } from "#platform/compiler/platform/host";
import { readEnvironment } from "#platform/config/environment/sources";
import type { AddressLabel } from "../../abi/show-values.js";
import { CONTEXT } from "../../client/context.js";
import type { Build } from "../../compiler/compilation.js";
import { layoutOf } from "../../compiler/nodejs/layout.js";
import { isFolder } from "../../compiler/nodejs/paths.js";
import { solidityFilesIn } from "../../compiler/nodejs/solidity-files.js";
import type { TransactionLog } from "../../contract/known/decode-logs.js";
import { readTransactionName } from "../../contract/trace/find-transaction.js";
import { formatTrace, labelOf } from "../../contract/trace/format-trace.js";
import type { CallFrame } from "../../core/call-frame.js";
import { ArgumentError } from "../../core/errors.js";
import { printable } from "../../core/text/describe-value.js";
import { settingsOf } from "../contracts/compiling.js";
import type { TraceFlags } from "../contracts/flags.js";
import { introduceContracts } from "../contracts/introduce-contracts.js";
import { showEvent } from "../contracts/show-values.js";
import { withWorkspace } from "../journal/with-workspace.js";
import { print, summary, warn, withSpinner } from "../terminal/index.js";

const NO_LINES =
  "Some calls failed in code whose source was not found, or whose opcodes the mirror does not give. The source has " +
  "to compile to exactly the deployed code. Name its file or folder with --source, and give the compiler flags of its deploy.";

/** Tracing finds the contracts folder by itself, but compiles it with the default settings. */
async function buildsOf(flags: TraceFlags): Promise<Build[]> {
  const settings = settingsOf(flags);
  const hasSettings = Object.values(settings).some((value) => value !== undefined);
  const paths = flags.source ?? (hasSettings ? [layoutOf(readEnvironment()).contractsFolder] : []);
  const builds: Build[] = [];
  for (const given of paths) {
    const files = isFolder(given) ? solidityFilesIn(given, true) : [given];
    if (files.length === 0)
      throw new ArgumentError(`--source: ${printable(given)} has no Solidity file.`, {
        code: "SOURCE_NOT_FOUND",
        path: given,
      });
    for (const path of files) builds.push((await compile({ path, settings, everyFile: true })).build);
  }
  return builds;
}

function describeLog(
  { address, contract = address, name, payload = {}, topics }: TransactionLog,
  label: AddressLabel,
): string {
  if (name === undefined) return `${contract}: an unknown event${topics[0] ? ` ${topics[0]}` : ""}`;
  return `${contract}.${showEvent({ name, payload }, label)}`;
}

const lacksSource = ({ stack, calls }: CallFrame): boolean =>
  !!stack?.some(({ file }) => file === undefined) || calls.some(lacksSource);

export async function runTrace(text: string, flags: TraceFlags): Promise<void> {
  const name = readTransactionName(text, "The transaction");
  const builds = await withSpinner("Compiling", () => buildsOf(flags));
  return withWorkspace(flags, {
    work: (workspace) =>
      withSpinner("Tracing", async () => {
        const session = await workspace.reader();
        const { known } = await session[CONTEXT]();
        await introduceContracts(workspace, session);
        for (const build of builds) known.add({ build });
        const trace = await (await session.getTransaction(name)).getTrace();
        // Tracing finds the contracts' sources, whose ABIs then decode the logs and the error.
        return { transaction: await session.getTransaction(name), trace };
      }),
    show({ transaction, trace }) {
      const { transactionId, transactionHash, status, fee, gasUsed, logs, error } = transaction;
      if (lacksSource(trace)) warn(NO_LINES);
      const events = logs.map((log, at) => [`Event ${at + 1}`, describeLog(log, labelOf(trace))] as const);
      const facts = {
        Status: status,
        "Gas used": gasUsed,
        Fee: `${fee} tinybars`,
        ...Object.fromEntries(events),
        Advice: error?.advice,
      };
      print(flags, { transactionId, transactionHash, status, fee, gasUsed, logs, trace }, () =>
        [summary(`Transaction ${transactionId}`, facts), formatTrace(trace)].join("\n\n"),
      );
    },
  });
}
