import type { LateAddress } from "../../abi/encode-arguments.js";
import { CONTEXT, type ContextSource } from "../../client/context.js";
import { configuredMirror, neededMirror } from "../../client/queries/needed-mirror.js";
import type { EventSource } from "../../reader/event-reader.js";
import { addressReader } from "./read-address.js";

/** Hands a session's mirror and address look-ups to an `EventReader`, which knows nothing of sessions. */
export function eventSource(owner: ContextSource): EventSource {
  return {
    async open(subject) {
      const context = await owner[CONTEXT]();
      return {
        mirror: configuredMirror(context, subject),
        closed: context.closed,
        afterWrites: context.connection.writes?.endSoFar(),
        catchUp: () => neededMirror(context, subject),
      };
    },
    readAddress(value, label) {
      const read = (): LateAddress => {
        const opening = owner[CONTEXT]();
        opening.catch(() => undefined);
        return addressReader(opening)(value, label);
      };
      const first = read();
      if (typeof first === "string") return first;
      // A watcher asks again after an outage, so each try takes a new context in place of the one that failed.
      return async () => {
        const address = read();
        return typeof address === "string" ? address : address();
      };
    },
  };
}
