// Tendril's own mirror has a route that traces simulations too, and gives each frame's code and path in one answer.
import type { Context } from "../../client/context.js";
import { isObject } from "../../core/shapes.js";
import { sleep } from "../../core/sleep.js";
import { stringifyExactly } from "../../core/text/exact-json.js";
import type { MirrorCall } from "../../mirror/call-contract.js";
import { pathOf } from "../../mirror/look-ups.js";
import {
  foldRedirects,
  type MirrorAction,
  nestCalls,
  type RecordedCall,
  recordedCall,
} from "./recorded-call.js";

/** What to trace: a transaction by its id or its hash, or a simulation. */
export type Traceable = { transaction: string } | { simulation: MirrorCall };

interface TracedAction extends MirrorAction {
  code?: number;
  stretches?: number[];
  is_cut?: boolean;
  call_site?: number;
  checked_address?: string | null;
}

interface TraceAnswer {
  /** It is null while the mirror does not show the transaction. */
  status: string | null;
  actions: TracedAction[];
  codes: string[];
}

const PATH = "/tendril/v1/traces";
/** How long an error waits for a mirror that lags, before it goes without its stack. */
const MAX_LAG_MS = 3000;
const POLL_MS = 50;

/** Asks once, outside the mirror client's retries: a trace is not worth a wait, and another mirror would not have it. */
async function ask({ connection }: Context, what: Traceable): Promise<TraceAnswer | undefined> {
  const { mirror, network } = connection;
  if (!mirror || connection.lacksTraceRoute) return undefined;
  const request =
    "transaction" in what
      ? { url: `${mirror.url}${PATH}/${pathOf(what.transaction)}` }
      : { url: mirror.url + PATH, json: stringifyExactly(what.simulation) };
  try {
    const { status, text } = await network.transport.requestMirror({
      ...request,
      timeoutMs: network.timeouts.total,
    });
    connection.lacksTraceRoute = status === 404;
    const answer = status === 200 ? (JSON.parse(text) as unknown) : undefined;
    return isObject(answer) && Array.isArray(answer.codes) ? (answer as unknown as TraceAnswer) : undefined;
  } catch {
    return undefined;
  }
}

/** Gives nothing where the mirror is not Tendril's, is down or stays behind, or where the EVM never began. */
export async function developmentTrace(
  context: Context,
  what: Traceable,
): Promise<{ status: string; root: RecordedCall } | undefined> {
  const deadline = performance.now() + MAX_LAG_MS;
  let answer = await ask(context, what);
  for (; answer?.status === null && performance.now() < deadline; answer = await ask(context, what))
    await sleep(POLL_MS);
  if (!answer?.status) return undefined;
  const { status, actions, codes } = answer;
  const root = nestCalls(actions, (action) => ({
    ...recordedCall(action),
    code: codes[action.code ?? -1],
    path: action.stretches && { stretches: action.stretches, isCut: !!action.is_cut },
    callSite: action.call_site,
    checkedAddress: action.checked_address ?? undefined,
  }));
  return root && { status, root: foldRedirects(root) };
}
