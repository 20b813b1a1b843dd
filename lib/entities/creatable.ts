import type { Session } from "./base/session.js";

/** The key of the method that `session.create` calls. It is registered, so the ESM and CommonJS copies share it. */
export const CREATE: unique symbol = Symbol.for("hedera-tendril.create");

/** A description of a thing (`Token`), from which `session.create` makes it on a network (`LiveToken`). */
export interface Creatable<Live> {
  [CREATE](session: Session): Promise<Live>;
}
