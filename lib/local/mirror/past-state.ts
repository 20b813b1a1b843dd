// The `timestamp` parameter of the routes that show a state, and not a list of events.

import type { Ledger } from "../ledger/ledger.js";
import { TREASURY } from "../ledger/system-entities.js";
import { MAX_INT64, max, min } from "../protocol/numbers.js";
import { formatInstant, type Instant } from "../protocol/time.js";
import { timestampColumn } from "./columns.js";
import { badRequest } from "./http-error.js";
import type { MirrorView } from "./mirror.js";
import { conditionsOn } from "./paging.js";
import type { RouteRequest } from "./route.js";

const TIMESTAMP = timestampColumn<never>(() => 0n);

/** Consensus times, with both ends included. It is empty where `from` is after `to`. */
interface TimeRange {
  from: Instant;
  to: Instant;
}

/** Reads the range that a request names. As on a real mirror, a plain time means "up to that time". */
export function rangeAskedFor(request: RouteRequest): TimeRange {
  const conditions = conditionsOn(request, TIMESTAMP);
  const boundsOf = (name: string): Instant[] =>
    conditions.filter(({ operator }) => operator === name).map(({ bound }) => bound);
  const exact = boundsOf("eq");
  const ends = [...boundsOf("lte"), ...boundsOf("lt").map((bound) => bound - 1n)];
  const starts = [...boundsOf("gte"), ...boundsOf("gt").map((bound) => bound + 1n)];
  if (exact.length > 0) ends.push(exact.reduce(max));
  let to = ends.reduce(min, MAX_INT64);
  while (boundsOf("ne").includes(to)) to--;
  return { from: starts.reduce(max, 0n), to };
}

/** Gives a ledger of its own, as the transactions up to `instant` left it. It may be written to. */
export function ledgerAt({ past }: MirrorView, instant: Instant): Ledger {
  return (
    past.at(instant) ??
    badRequest(
      `The state before ${formatInstant(past.since)} is not known. ` +
        "This network was loaded from a state file of version 1, which kept no earlier states.",
    )
  );
}

function holdsNoState({ ledger }: MirrorView, { from, to }: TimeRange): boolean {
  return from > to || to < ledger.accounts.existing(TREASURY).createdAt;
}

/**
 * Gives the ledger, to be read only, at the end of a range. It is undefined if the range is empty, or ends before the
 * network began.
 */
export function ledgerIn(view: MirrorView, range: TimeRange): Ledger | undefined {
  if (holdsNoState(view, range)) return undefined;
  return range.to >= view.ledger.head.consensusAt ? view.ledger : ledgerAt(view, range.to);
}

/** As `ledgerIn`, for the range that a request names. With no `timestamp`, it gives the present ledger. */
export function ledgerAskedFor(view: MirrorView, request: RouteRequest): Ledger | undefined {
  return ledgerIn(view, rangeAskedFor(request));
}

/** As `ledgerIn`, but a time that a state file of version 1 did not keep gives the earliest state that is known. */
export function nearestLedgerIn(view: MirrorView, range: TimeRange): Ledger | undefined {
  if (holdsNoState(view, range)) return undefined;
  return ledgerIn(view, { ...range, to: max(range.to, view.past.since) });
}
