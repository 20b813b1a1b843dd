import type { Session } from "./base/session.js";

export const CREATE: unique symbol = Symbol.for("hedera-tendril.create");

/** A description that `session.create` turns into its Live twin. */
export interface Creatable<Live> {
  [CREATE](session: Session): Promise<Live>;
}
