// A fall-back is a payment that the caller did not ask for. Each is announced here, or refused where `paidFallbacks`
// is off.
import { settingName } from "../config/layers.js";
import { NetworkError } from "../core/errors.js";
import type { FallBackKind } from "./connection.js";
import type { Context } from "./context.js";

export const MIRROR_IS_DOWN = "the mirror cannot answer";
export const MIRROR_IS_BEHIND = "the mirror is down, or does not show this session's writes";

const SETTING = "session.defaults.paidFallbacks";

/** Says why the mirror was of no use. That is `problem`, unless the network has no mirror at all. */
export function whyNotMirror({ connection }: Context, problem: string): string {
  return connection.mirror ? problem : "there is no mirror";
}

/**
 * The context for queries that stand in for the mirror. Even where paying is forbidden, a node says for free that an
 * entity does not exist.
 */
export function inPlaceOfMirror(context: Context, problem: string): Context {
  return { ...context, mirrorProblem: whyNotMirror(context, problem) };
}

export interface FallBack {
  kind: FallBackKind;
  /** What went wrong. */
  problem: string;
  /** What the session does about it, such as "paying a node". */
  remedy: string;
}

/** Throws where the session forbids fall-backs. Call this before paying. */
export function refuseIfForbidden({ defaults }: Context, { problem, remedy }: FallBack): void {
  if (!defaults.paidFallbacks)
    throw new NetworkError(`${problem}. ${settingName(SETTING)} is off, which forbids ${remedy}.`, {
      code: "PAYMENT_NOT_ALLOWED",
      argument: SETTING,
    });
}

export function announce({ connection, log }: Context, { kind, problem, remedy }: FallBack): void {
  const message = `${problem}, so the session falls back on ${remedy}.`;
  // Whoever sets up a network with no mirror has chosen to do without one, and needs no reminder in each run.
  const isChosen = !connection.mirror && (kind === "query" || kind === "gas");
  if (isChosen || connection.noticedFallBacks.has(kind)) return log.warn(message);
  connection.noticedFallBacks.add(kind);
  log.notice(`${message} To forbid that, turn off ${settingName(SETTING)}.`);
}

export function fallBack(context: Context, details: FallBack): void {
  refuseIfForbidden(context, details);
  announce(context, details);
}
