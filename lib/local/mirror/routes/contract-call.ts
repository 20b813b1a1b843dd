import { estimateGas } from "../../evm/estimate-gas.js";
import { revertReason } from "../../evm/revert-reason.js";
import type { ExecutionReport } from "../../services/contract/evm.js";
import type { EvmRequest } from "../../services/execution.js";
import { accountByAlias, addressOf } from "../../ledger/accounts.js";
import { Authority } from "../../ledger/authority.js";
import type { Ledger } from "../../ledger/ledger.js";
import { TREASURY } from "../../ledger/system-entities.js";
import { type EvmAddress, longZeroAddress } from "../../protocol/ids.js";
import { ensure } from "../../protocol/status.js";
import { badRequest, HttpError, notImplemented } from "../http-error.js";
import { hexJson } from "../json.js";
import type { Route } from "../route.js";
import { type ContractCallBody, parseContractCallBody } from "./contract-call-body.js";
import { HederaEvm } from "../../evm/hedera-evm.js";
import type { MirrorView } from "../mirror.js";
import { ledgerAt } from "../past-state.js";

const ZERO_ADDRESS = longZeroAddress(0);

/** A state, and a way to run a request on it that leaves it as it was. */
interface Simulator {
  ledger: Ledger;
  run: (request: EvmRequest) => Promise<ExecutionReport>;
}

function atPresent({ ledger, evm, now }: MirrorView): Simulator {
  return { ledger, run: (request) => evm.simulate(request, now) };
}

/** The call sees all of the block's transactions, and that block's number and time. */
function atBlock(view: MirrorView, name: number | string): Simulator {
  const block = view.history.blocks.named(name) ?? badRequest("Unknown block number");
  const ledger = ledgerAt(view, block.endedAt);
  // An empty block has no revision of its own, so the head may be another block's.
  const { number, startedAt, hash } = block;
  const { lastEmptyRun } = view.ledger.head;
  ledger.head = {
    ...ledger.head,
    block: { number, startedAt, hash },
    consensusAt: block.endedAt,
    lastEmptyRun,
  };
  const evm = new HederaEvm(ledger);
  return { ledger, run: (request) => ledger.dryRun(() => evm.execute(request)) };
}

export const contractCall: Route = {
  method: "POST",
  path: "/contracts/call",
  async answer(view, { body: json }) {
    const body = parseContractCallBody(json);
    const { ledger, run } = body.block === undefined ? atPresent(view) : atBlock(view, body.block);
    const request = { ...toRequest(ledger, body), isSignedInSystemCalls: view.assumesSigned };

    const execution = await run(request);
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

function toRequest(
  ledger: Ledger,
  { from = ZERO_ADDRESS, to, data, value, gas }: ContractCallBody,
): EvmRequest {
  // The mirror node runs a real transaction, which needs a payer. The treasury stands in for a missing one.
  const isAnonymous = from === ZERO_ADDRESS && value === 0n;
  const sender = isAnonymous ? ledger.accounts.get(TREASURY) : accountByAlias(ledger, from);
  if (!sender || sender.deleted)
    throw new HttpError(400, "PAYER_ACCOUNT_NOT_FOUND", { detail: "Sender account not found.", data: "" });
  ensure(sender.balance >= value, "INSUFFICIENT_PAYER_BALANCE");
  return {
    authority: Authority.EVERY_SIGNER,
    from: addressOf(sender),
    to: to && targetAddress(ledger, to),
    input: data,
    value,
    gasLimit: gas,
  };
}

/** As in a transaction, a contract may be named by its number even if it has an alias. */
function targetAddress(ledger: Ledger, to: EvmAddress): EvmAddress {
  const target = accountByAlias(ledger, to);
  return target?.isContract && !target.deleted ? addressOf(target) : to;
}
