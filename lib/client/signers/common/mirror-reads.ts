import { ConfigurationError, type ErrorDetails } from "../../../core/errors.js";
import { Connection, type MirrorCache } from "../../connection.js";
import { MIRROR_IS_DOWN } from "../../fall-back.js";
import { neededMirror } from "../../queries/needed-mirror.js";
import type { LookUp, Reads, Sources } from "../../reads.js";

/**
 * The reads of a session that pays for no query. With a wallet each payment would be a prompt, and most cannot make
 * one.
 */
export class MirrorReads implements Reads {
  constructor(
    private readonly connection: Connection,
    /** What messages call such a session, such as "a read-only session". */
    private readonly session: string,
  ) {}

  query<Answer>({ fromMirror }: Sources<Answer>): Promise<Answer> {
    return fromMirror();
  }

  result<Answer>({ fromMirror }: Sources<Answer>): Promise<Answer> {
    return fromMirror();
  }

  check(): Promise<void> {
    return Promise.resolve();
  }

  async find<Found>(lookUp: LookUp<Found>): Promise<Found | undefined> {
    const { mirror, writes } = this.connection;
    const isBehind = writes?.hasUnseen;
    const found = mirror && (await lookUp.onMirror(mirror));
    // With no node to ask, what this session has just made has to be waited for.
    return found ?? (isBehind || !mirror ? this.findCurrent(lookUp) : undefined);
  }

  async findCurrent<Found>(
    { subject, onMirror, onNode }: LookUp<Found>,
    cache?: MirrorCache,
  ): Promise<Found | undefined> {
    const { connection } = this;
    // Only a read-only session gets here without a mirror. The query then fails, and says what the session lacks.
    if (!connection.mirror) return onNode(MIRROR_IS_DOWN);
    return onMirror(await neededMirror({ connection }, subject, cache));
  }

  requirePaidQueries(explain: (session: string) => string, details?: ErrorDetails): void {
    throw new ConfigurationError(explain(this.session), { code: "UNSUPPORTED", ...details });
  }
}
