// An intent is what a command means, however it was spelt. Notes on disk hold fingerprints of intents, so their shape
// is a stored format and must not change.
import type { StepOf } from "./accounts.js";

/** A key that the command makes differs on each run, so only its type counts. */
export type KeyIntent = { generated: string } | { given: string; type?: string };

export function transferIntent(
  payer: string | undefined,
  { from, to, tinybars, memo }: Omit<StepOf<"transfer">, "kind">,
): object {
  return { command: "transfer", payer, from: from?.id ?? payer, to: to.id, tinybars, memo: memo ?? "" };
}

export function createIntent(
  payer: string | undefined,
  { name, tinybars, autoAssociations }: Omit<StepOf<"create">, "kind" | "key">,
  key: KeyIntent,
): object {
  return { command: "create", payer, name, tinybars, autoAssociations, key };
}
