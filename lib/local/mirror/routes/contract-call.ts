import { ConsoleRecorder } from "../../evm/console/recorder.js";
import { estimateGas } from "../../evm/estimate-gas.js";
import { revertReason } from "../../evm/revert-reason.js";
import { HttpError, notImplemented } from "../http-error.js";
import { hexJson } from "../json.js";
import type { Route } from "../route.js";
import { prepareSimulation } from "../simulation.js";
import { parseContractCallBody } from "./contract-call-body.js";

export const contractCall: Route = {
  method: "POST",
  path: "/contracts/call",
  async answer(view, { body: json }) {
    const body = parseContractCallBody(json);
    const { ledger, request, run } = prepareSimulation(view, body);

    const recorder = new ConsoleRecorder();
    const execution = await run(request, recorder);
    // An estimate that succeeds is followed by its transaction, which prints. One that fails may be the only run.
    if (!body.estimate || execution.status !== "SUCCESS") {
      const kind = body.estimate ? "estimate" : "call";
      view.printer.print({ kind, request, status: execution.status, behindBy: view.behindBy }, recorder);
    }
    if (execution.status === "NOT_SUPPORTED")
      notImplemented("a system contract or precompile that this call uses");
    if (execution.status !== "SUCCESS") {
      const { status, output, children } = execution;
      const causes = children.map((child) => child.status).filter((name) => !name.endsWith("SUCCESS"));
      throw new HttpError(400, status, { detail: revertReason(output) ?? "", data: hexJson(output) }, causes);
    }
    if (!body.estimate) return { result: hexJson(execution.output) };
    return { result: `0x${(await estimateGas(ledger.chain, request, execution, run)).toString(16)}` };
  },
};
