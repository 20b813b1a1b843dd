import { addressOf } from "../../ledger/accounts.js";
import type { Execution } from "../../services/execution.js";
import { NO_BYTES } from "../../protocol/bytes.js";
import { formatEntity, longZeroAddress } from "../../protocol/ids.js";
import { formatInstant } from "../../protocol/time.js";
import { integerColumn } from "../columns.js";
import type { History } from "../history.js";
import { invalidParameter, notFound } from "../http-error.js";
import { entityJson, hexJson } from "../json.js";
import type { MirrorView } from "../mirror.js";
import { conditionsOn, pageOfSorted } from "../paging.js";
import { parseFlag, parseTransactionId } from "../parameters.js";
import { contractOf, type ContractResult, isCreationResult, isInternal } from "../result-index.js";
import { PlainJson, type Route } from "../route.js";
import { type Action, ActionTracer } from "../traces/action-tracer.js";
import { OpcodeTracer } from "../traces/opcode-tracer.js";
import { replay } from "../traces/replay.js";
import { evmHashIn, resultNamed } from "./contract-results.js";

const INDEX = integerColumn<Action>("index", ({ index }) => index);
const RESULT_TYPES = { success: "OUTPUT", revert: "REVERT_REASON", halt: "ERROR" };

/** Each mirror's last trace, so that its further pages need no replay. */
const lastTraces = new WeakMap<History, { execution: Execution; actions: Action[] }>();

/** A transaction that never reached the EVM has none, and a system contract call's are among its parent's. */
async function actionsOf(view: MirrorView, result: ContractResult): Promise<Action[]> {
  const { execution } = result;
  if (!execution || isInternal(result)) return [];
  const last = lastTraces.get(view.history);
  if (last?.execution === execution) return last.actions;
  const { actions } = await replay(view, result, execution, (ledger) => new ActionTracer(ledger));
  lastTraces.set(view.history, { execution, actions });
  return actions;
}

export function actionJson(action: Action): object {
  const { caller, recipient } = action;
  const party = typeof recipient === "object" ? recipient : undefined;
  const to = party ? longZeroAddress(party.number) : recipient;
  return {
    call_depth: action.depth,
    call_operation_type: action.operation,
    call_type: action.type,
    caller: formatEntity(caller.number),
    caller_type: caller.type,
    from: `0x${longZeroAddress(caller.number)}`,
    gas: action.gas,
    gas_used: action.gasUsed,
    index: action.index,
    input: hexJson(action.input),
    recipient: entityJson(party?.number),
    recipient_type: party?.type ?? null,
    result_data: hexJson(action.result),
    result_data_type: RESULT_TYPES[action.ending],
    to: typeof to === "string" ? `0x${to}` : null,
    value: action.value,
  };
}

export const actionsOfResult: Route = {
  method: "GET",
  path: "/contracts/results/:id/actions",
  parameters: [INDEX.parameter, "limit", "order"],
  async answer(view, request) {
    if (conditionsOn(request, INDEX).some(({ operator }) => operator === "ne"))
      invalidParameter(INDEX.parameter);
    const { id } = request;
    const result = resultNamed(view.history, id);
    // By its id, a transaction of any kind is found, and has no actions.
    if (!result && (evmHashIn(id) || view.history.withId(parseTransactionId(id)).length === 0)) notFound();
    return pageOfSorted(request, result ? await actionsOf(view, result) : [], {
      field: "actions",
      columns: [INDEX],
      order: "asc",
      json: (action) => ({ ...actionJson(action), timestamp: formatInstant(result!.consensusAt) }),
    });
  },
};

export const opcodesOfResult: Route = {
  method: "GET",
  path: "/contracts/results/:id/opcodes",
  parameters: ["stack", "memory", "storage"],
  async answer(view, { id, query }) {
    const options = {
      stack: parseFlag(query.stack, "stack") ?? true,
      memory: parseFlag(query.memory, "memory") ?? false,
      storage: parseFlag(query.storage, "storage") ?? false,
    };
    const result = resultNamed(view.history, id) ?? notFound();
    const { execution, status } = result;
    const tracer =
      execution && !isInternal(result)
        ? await replay(view, result, execution, (ledger) => new OpcodeTracer(ledger, options))
        : undefined;
    const recipient = isCreationResult(result) ? undefined : contractOf(result);
    const account = recipient === undefined ? undefined : view.ledger.accounts.get(recipient);
    return new PlainJson({
      address: `0x${account ? addressOf(account) : longZeroAddress(recipient ?? 0)}`,
      contract_id: entityJson(recipient),
      failed: status !== "SUCCESS",
      gas: Number(execution?.gasUsed ?? 0),
      opcodes: tracer?.opcodes ?? [],
      return_value: hexJson(status === "SUCCESS" && execution ? execution.output : NO_BYTES),
    });
  },
};
