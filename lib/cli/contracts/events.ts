import { setTimeout as sleep } from "node:timers/promises";
import type { LiveContract } from "../../contract/live/typed-contract.js";
import { NetworkError } from "../../core/errors.js";
import type { EventQuery } from "../../reader/event-options.js";
import type { LoggedEvent } from "../../reader/event-reader.js";
import { getLiveContract } from "../../reader/get-live-contract.js";
import { checkNames } from "../workspace/check-names.js";
import { warn, withSpinner } from "../terminal/index.js";
import { STOP_SIGNALS } from "../terminal/stop-signals.js";
import { withWorkspace } from "../journal/with-workspace.js";
import { EventPrinter } from "./event-printer.js";
import { eventQueryOf } from "./event-query.js";
import type { EventsFlags } from "./flags.js";
import { nameReader, type ContractTarget, targetOf } from "./known-contracts.js";
import { revisionOf, withCopyOf } from "./saved-ledger.js";

const LEDGER_POLL_MS = 200;

type StoppableQuery = EventQuery & { signal: AbortSignal };

/** Gives a signal that aborts when stdout is closed, and with `--follow` also on Ctrl-C, which is its normal end. */
function endSignal(isFollowing: boolean | undefined): AbortSignal {
  const end = new AbortController();
  process.stdout.on("error", () => end.abort());
  if (isFollowing) for (const signal of STOP_SIGNALS) process.on(signal, () => end.abort());
  return end.signal;
}

/** Prints the events of a query, and gives the last one. */
async function list(
  live: Pick<LiveContract, "iterateEvents">,
  query: StoppableQuery,
  printer: EventPrinter,
): Promise<LoggedEvent | undefined> {
  let last: LoggedEvent | undefined;
  for await (last of live.iterateEvents(query)) printer.print(last);
  return last;
}

function follow(live: LiveContract, query: StoppableQuery, printer: EventPrinter): Promise<void> {
  const { name, where, from = new Date(0), signal } = query;
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", () => resolve());
    // The watcher goes on after an outage, which only needs a warning. Any other error has stopped it.
    const onError = (error: Error): void => (error instanceof NetworkError ? warn(error) : reject(error));
    live.watchEvents({ name, where, from, signal, onError }, (event) => printer.print(event));
  });
}

async function readSaved(
  { ledger, target, query }: { ledger: string; target: ContractTarget; query: StoppableQuery },
  printer: EventPrinter,
  isFollowing: boolean | undefined,
): Promise<void> {
  let rest = query;
  do {
    const revision = revisionOf(ledger);
    await withCopyOf(ledger, async (mirrorUrl) => {
      // The reader needs no operator, whose key may have been rotated.
      const after = await list(await getLiveContract({ ...target, mirrorUrl }), rest, printer);
      if (after) rest = { ...query, from: undefined, after };
    });
    while (isFollowing && revisionOf(ledger) === revision)
      await sleep(LEDGER_POLL_MS, undefined, { signal: query.signal });
  } while (isFollowing);
}

function printEvents(
  contract: string,
  flags: EventsFlags,
  printer: EventPrinter,
  signal: AbortSignal,
): Promise<void> {
  return withWorkspace(flags, {
    onlyReadsHome: true,
    async work(workspace) {
      const target = targetOf(workspace, contract, flags.abi);
      const query = { ...eventQueryOf(target.abi, flags, nameReader(workspace)), signal };
      // The embedded network's events are read after the workspace has closed, so that other commands can use it.
      if (workspace.network === "embedded") return { ledger: workspace.home.ledger, target, query };
      await checkNames(workspace);
      const session = await workspace.reader();
      const live = await withSpinner(`Looking up ${target.id}`, () => session.getLiveContract(target));
      if (flags.follow) await follow(live, query, printer);
      else await withSpinner("Reading events", () => list(live, query, printer));
      return undefined;
    },
    show: (saved) => saved && readSaved(saved, printer, flags.follow),
  });
}

export async function runEvents(contract: string, flags: EventsFlags): Promise<void> {
  const printer = new EventPrinter(flags);
  const signal = endSignal(flags.follow);
  try {
    await printEvents(contract, flags, printer, signal);
  } catch (error) {
    if (!signal.aborted) {
      printer.end({ hasFailed: true });
      throw error;
    }
  }
  printer.end({ hasFailed: false });
}
