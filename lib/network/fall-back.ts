// What costs money and was not asked for is announced here, and `paidFallbacks` forbids it here.
import { NetworkError } from "../errors.js";
import { nameOf } from "./config/layers.js";
import { type Context, paysForQueries } from "./context.js";

/** Each kind is shown once even with logging off, so that a long outage does not flood the terminal. */
export type FallBackKind = "query" | "repeated payment" | "gas" | "throttled";

export const MIRROR_DOWN = "the mirror cannot answer";
export const MIRROR_BEHIND = "the mirror is down, or does not show this session's writes";

const SETTING = "session.defaults.paidFallbacks";

/** Whether the session may pay for a query that the caller did not ask for. */
export function paysUnasked(context: Context): boolean {
  return paysForQueries(context) && context.defaults.paidFallbacks;
}

/** The context for queries that stand in for the mirror. A node's free "there is no such thing" is still had. */
export function inPlaceOfMirror(context: Context, problem: string): Context {
  return { ...context, mirrorProblem: context.connection.mirror ? problem : "there is no mirror" };
}

/** Call before paying. `problem` says what went wrong, and `remedy` what the session does about it. */
export function fallBack(
  { connection, defaults, log }: Context,
  kind: FallBackKind,
  problem: string,
  remedy: string,
): void {
  if (!defaults.paidFallbacks)
    throw new NetworkError(`${problem}. ${nameOf(SETTING)} is off, which forbids ${remedy}.`);
  const message = `${problem}, so the session falls back on ${remedy}.`;
  if (connection.noticedFallBacks.has(kind)) return log.warn(message);
  connection.noticedFallBacks.add(kind);
  log.notice(`${message} To forbid that, turn off ${nameOf(SETTING)}.`);
}
