import type { ErrorDetails } from "../core/errors.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import type { MirrorCache } from "./connection.js";

/** Two ways to the same answer. A consensus node charges for it, and the mirror is free but trails by seconds. */
export interface Sources<Answer> {
  fromNode(this: void): Promise<Answer>;
  fromMirror(this: void): Promise<Answer>;
}

/** Two ways to find an entity. Each gives nothing where it finds none. */
export interface LookUp<Found> {
  /** What messages call the look-up. */
  subject: string;
  onMirror(this: void, mirror: MirrorClient): Promise<Found | undefined>;
  /** `mirrorProblem` says why the mirror was of no use, for the warning about the payment. */
  onNode(this: void, mirrorProblem: string): Promise<Found | undefined>;
}

/** Decides where a session's answers come from. Callers offer both ways, and the session's signer picks one. */
export interface Reads {
  /** For what the caller asked for, such as an entity's info. */
  query<Answer>(sources: Sources<Answer>): Promise<Answer>;
  /** For what the caller needs but did not ask to pay for, such as the result of a transaction. */
  result<Answer>(sources: Sources<Answer>): Promise<Answer>;
  /** Throws a `ConfigurationError` where `result` has nobody to ask, so that no write is paid for in vain. */
  requireResults?(subject: string): void;
  /** Runs a check that takes a paid query, or skips it where the session does not pay unasked. */
  check(onNode: () => Promise<void>): Promise<void>;
  /** For what does not change once it exists, such as an address. The mirror is asked first. */
  find<Found>(lookUp: LookUp<Found>): Promise<Found | undefined>;
  /** For what changes, such as a balance. The mirror is believed only once it shows this session's writes. */
  findCurrent<Found>(lookUp: LookUp<Found>, cache?: MirrorCache): Promise<Found | undefined>;
  /**
   * Throws a `ConfigurationError` where the session makes no paid queries. `explain` gives its message from words for
   * the session, such as "a read-only session".
   */
  requirePaidQueries(explain: (session: string) => string, details?: ErrorDetails): void;
}
