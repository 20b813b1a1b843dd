import { Connection } from "../../connection.js";
import { MIRROR_IS_DOWN } from "../../fall-back.js";
import type { LookUp } from "../../reads.js";
import { MirrorReads } from "./mirror-reads.js";

/** The reads of a session with no account. It has no writes of its own, so a look-up never waits for the mirror. */
export class ReadOnlyReads extends MirrorReads {
  constructor(connection: Connection) {
    super(connection, "a read-only session");
  }

  override find<Found>({ onMirror, onNode }: LookUp<Found>): Promise<Found | undefined> {
    const { mirror } = this.connection;
    // With no mirror a node is tried. That fails, with an error which says that the session needs an account.
    return mirror ? onMirror(mirror) : onNode(MIRROR_IS_DOWN);
  }

  override findCurrent<Found>(lookUp: LookUp<Found>): Promise<Found | undefined> {
    return this.find(lookUp);
  }
}
