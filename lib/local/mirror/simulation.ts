import type { Tracer } from "../evm/engine/tracer.js";
import { HederaEvm } from "../evm/hedera-evm.js";
import { accountByAlias, addressOf } from "../ledger/accounts.js";
import { Authority } from "../ledger/authority.js";
import type { Ledger } from "../ledger/ledger.js";
import { TREASURY } from "../ledger/system-entities.js";
import { type EvmAddress, longZeroAddress } from "../protocol/ids.js";
import { ensure } from "../protocol/status.js";
import type { ExecutionReport } from "../services/contract/evm.js";
import type { EvmRequest } from "../services/execution.js";
import { badRequest, HttpError } from "./http-error.js";
import type { MirrorView } from "./mirror.js";
import { ledgerAt } from "./past-state.js";
import type { ContractCallBody } from "./routes/contract-call-body.js";

const ZERO_ADDRESS = longZeroAddress(0);

/** A state, and a way to run a request on it that leaves it as it was. */
interface Simulator {
  ledger: Ledger;
  run: (request: EvmRequest, tracer?: Tracer) => Promise<ExecutionReport>;
}

/** A call that is ready to run, as often as needed. */
export interface Simulation extends Simulator {
  request: EvmRequest;
}

/** Finds the state and the sender that a body of `/contracts/call` names. Nothing runs yet. */
export function prepareSimulation(view: MirrorView, body: ContractCallBody): Simulation {
  const { ledger, run } = body.block === undefined ? atPresent(view) : atBlock(view, body.block);
  return { ledger, run, request: { ...toRequest(ledger, body), isSignedInSystemCalls: view.assumesSigned } };
}

function atPresent({ ledger, evm, now }: MirrorView): Simulator {
  return { ledger, run: (request, tracer) => evm.simulate(request, now, tracer) };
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
  return { ledger, run: (request, tracer) => ledger.dryRun(() => evm.execute(request, tracer)) };
}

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
