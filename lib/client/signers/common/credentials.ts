import { ConfigurationError } from "../../../core/errors.js";
import type { Context, Operator } from "../../context.js";
import type { SignerIdentity } from "../../signer.js";

/** An account and the means to sign for it, as the user gave them. Each kind of signer has its own kind of these. */
export interface Credentials extends SignerIdentity {
  /** The account's id, or its EVM address where the user gave only that. */
  id: string;
  /** The account's EVM address, where it is known without a look-up. */
  address?: string;
  /** Checks them against the network, and makes the signer. `context` has no operator yet. */
  open(context: Context): Promise<Operator>;
}

/** The error for a question about the account that only its look-up can answer. */
export function notLookedUp(id: string): ConfigurationError {
  return new ConfigurationError(
    `The account ${id} has not been looked up yet. Await session.ready() first.`,
    {
      code: "NOT_READY",
      entityId: id,
    },
  );
}
