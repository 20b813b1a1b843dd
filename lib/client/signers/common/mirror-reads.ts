import { ConfigurationError, type ErrorDetails } from "../../../core/errors.js";
import { Connection, type MirrorCache } from "../../connection.js";
import { configuredMirror, neededMirror } from "../../queries/needed-mirror.js";
import type { LookUp, Reads, Sources } from "../../reads.js";

/**
 * The reads of a session that pays for no query. With a wallet each payment would be a prompt, and most cannot make
 * one.
 */
export class MirrorReads implements Reads {
  constructor(
    protected readonly connection: Connection,
    /** What messages call such a session, such as "a read-only session". */
    private readonly session: string,
  ) {}

  query<Answer>({ fromMirror }: Sources<Answer>): Promise<Answer> {
    return fromMirror();
  }

  result<Answer>({ fromMirror }: Sources<Answer>): Promise<Answer> {
    return fromMirror();
  }

  requireResults(subject: string): void {
    configuredMirror({ connection: this.connection }, `The result of ${subject}`);
  }

  check(): Promise<void> {
    return Promise.resolve();
  }

  async find<Found>(lookUp: LookUp<Found>): Promise<Found | undefined> {
    const { connection } = this;
    const isBehind = connection.writes?.hasUnseen;
    const found = await lookUp.onMirror(configuredMirror({ connection }, lookUp.subject));
    // With no node to ask, what this session has just made has to be waited for.
    return found ?? (isBehind ? this.findCurrent(lookUp) : undefined);
  }

  async findCurrent<Found>(
    { subject, onMirror }: LookUp<Found>,
    cache?: MirrorCache,
  ): Promise<Found | undefined> {
    return onMirror(await neededMirror({ connection: this.connection }, subject, cache));
  }

  requirePaidQueries(explain: (session: string) => string, details?: ErrorDetails): void {
    throw new ConfigurationError(explain(this.session), { code: "UNSUPPORTED", ...details });
  }
}
