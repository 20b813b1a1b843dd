import { isOutage } from "../../../mirror/look-ups.js";
import { Connection, type MirrorCache } from "../../connection.js";
import { MIRROR_IS_BEHIND, MIRROR_IS_DOWN } from "../../fall-back.js";
import { neededMirror } from "../../queries/needed-mirror.js";
import type { LookUp, Reads, Sources } from "../../reads.js";

/** The reads of a session that can pay consensus nodes, which know of a transaction as soon as it has run. */
export class PaidReads implements Reads {
  constructor(
    private readonly connection: Connection,
    /** The session's `paidFallbacks`: whether it pays for a query that the caller did not ask for. */
    private readonly paysUnasked: boolean,
  ) {}

  query<Answer>({ fromNode }: Sources<Answer>): Promise<Answer> {
    return fromNode();
  }

  result<Answer>({ fromNode, fromMirror }: Sources<Answer>): Promise<Answer> {
    return this.paysUnasked ? fromNode() : fromMirror();
  }

  async check(onNode: () => Promise<void>): Promise<void> {
    if (this.paysUnasked) await onNode();
  }

  /** A node is asked where the mirror is down or finds nothing, since the mirror may not know a new entity yet. */
  async find<Found>({ subject, onMirror, onNode }: LookUp<Found>): Promise<Found | undefined> {
    const { connection } = this;
    const isBehind = connection.writes?.hasUnseen;
    let problem = "the mirror does not know it yet";
    try {
      const found = connection.mirror && (await onMirror(connection.mirror));
      if (found) return found;
      // Where no node may be paid, what this session has just made has to be waited for.
      if (isBehind && !this.paysUnasked) return await onMirror(await neededMirror({ connection }, subject));
    } catch (error) {
      if (!isOutage(error)) throw error;
      problem = MIRROR_IS_DOWN;
    }
    return onNode(problem);
  }

  async findCurrent<Found>(lookUp: LookUp<Found>, cache?: MirrorCache): Promise<Found | undefined> {
    return (await this.connection.currentMirror(cache)) ? this.find(lookUp) : lookUp.onNode(MIRROR_IS_BEHIND);
  }

  requirePaidQueries(): void {}
}
