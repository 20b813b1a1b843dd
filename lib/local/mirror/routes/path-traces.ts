// These routes are Tendril's own. Hedera's mirror can trace neither a simulation nor more than 20,000 instructions.
import { hexJson } from "../json.js";
import { isInternal } from "../result-index.js";
import { PlainJson, type Route } from "../route.js";
import { prepareSimulation } from "../simulation.js";
import { PathTracer } from "../traces/path-tracer.js";
import { replay } from "../traces/replay.js";
import { parseContractCallBody } from "./contract-call-body.js";
import { resultNamed } from "./contract-results.js";
import { actionJson } from "./contract-traces.js";

/** Amounts are strings, so that the native JSON writer can write an answer that may hold millions of numbers. */
function traceJson({ actions, paths }: PathTracer, status: string): PlainJson {
  // A loop may call the same contract thousands of times, so each code is listed once.
  const codes = new Map<Uint8Array, number>();
  const listed = actions.map((action) => {
    const path = paths.get(action);
    const { value, gas, gasUsed } = action;
    const json = { ...actionJson(action), value: String(value), gas: String(gas), gas_used: String(gasUsed) };
    if (!path) return json;
    const { frame, code, stretches, isCut, callSite, checkedAddress } = path;
    if (!codes.has(code)) codes.set(code, codes.size);
    return {
      ...json,
      from: `0x${frame.caller}`,
      to: `0x${frame.codeAddress}`,
      code: codes.get(code),
      stretches,
      is_cut: isCut,
      call_site: callSite,
      checked_address:
        checkedAddress === undefined
          ? null
          : `0x${BigInt.asUintN(160, checkedAddress).toString(16).padStart(40, "0")}`,
    };
  });
  return new PlainJson({ status, actions: listed, codes: Array.from(codes.keys(), hexJson) });
}

/** Takes the body of `/contracts/call`. */
export const simulationTrace: Route = {
  method: "POST",
  path: "/traces",
  async answer(view, { body }) {
    const { ledger, request, run } = prepareSimulation(view, parseContractCallBody(body));
    const tracer = new PathTracer(ledger);
    return traceJson(tracer, (await run(request, tracer)).status);
  },
};

/** Answers with a null status where the mirror does not show the transaction, which tells it from other mirrors. */
export const transactionTrace: Route = {
  method: "GET",
  path: "/traces/:id",
  async answer(view, { id }) {
    const result = resultNamed(view.history, id);
    if (!result) return { status: null, actions: [], codes: [] };
    const { execution, status } = result;
    if (!execution || isInternal(result)) return { status, actions: [], codes: [] };
    return traceJson(await replay(view, result, execution, (ledger) => new PathTracer(ledger)), status);
  },
};
