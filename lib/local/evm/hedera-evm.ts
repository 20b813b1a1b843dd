import { accountByAlias, markDeleted } from "../ledger/accounts.js";
import { advanceConsensus } from "../ledger/blocks.js";
import type { Checkpoint } from "../ledger/journal.js";
import type { Ledger } from "../ledger/ledger.js";
import { NO_BYTES } from "../protocol/bytes.js";
import { type EntityNumber, type EvmAddress, longZeroAddress, NO_ENTITY } from "../protocol/ids.js";
import { ensure } from "../protocol/status.js";
import type { Instant } from "../protocol/time.js";
import type { EvmRequest, Execution } from "../services/execution.js";
import type { Evm, ExecutionReport } from "../services/contract/evm.js";
import { billedGas, requireLeastGas } from "../services/contract/gas.js";
import { hasOversizedInitcode, INITCODE_LIMIT } from "../services/contract/initcode.js";
import { endingOf } from "./ending.js";
import { Engine, type EvmMessage } from "./engine/engine.js";
import type { Tracer } from "./engine/tracer.js";
import { HederaHost } from "./hedera-host.js";
import { scheduleAt, tokenAt } from "./system/addresses.js";

/** The EVM of one ledger. It runs each request on the engine, with the ledger's chain profile and Hedera's host. */
export class HederaEvm implements Evm {
  readonly #engine: Engine;

  constructor(private readonly ledger: Ledger) {
    const { id, fork } = ledger.chain;
    this.#engine = new Engine({
      id,
      fork,
      // An update of the fee schedule or of the exchange rate changes this price.
      get gasPrice() {
        return ledger.chain.gasPrice;
      },
    });
  }

  async execute(request: EvmRequest, tracer?: Tracer): Promise<ExecutionReport> {
    const { ledger } = this;
    ensure(!hasOversizedInitcode(request), "CONTRACT_SIZE_LIMIT_EXCEEDED", INITCODE_LIMIT);
    const upfront = requireLeastGas(ledger.chain, request, request.gasLimit);
    const start = ledger.journal.checkpoint();
    const host = new HederaHost(ledger, request);
    const message: EvmMessage = {
      type: request.to === undefined ? "CREATE" : "CALL",
      caller: request.from,
      address: request.to ?? request.creationAddress ?? longZeroAddress(ledger.head.nextEntity),
      input: request.input,
      value: request.value,
      gas: request.gasLimit - upfront.intrinsic,
      accessList: request.accessList,
      isStatic: request.isStatic,
    };
    const result = await this.#engine.run(message, host, tracer);

    const address = request.to ?? (result.ending === "success" ? message.address : undefined);
    const contract = address === undefined ? undefined : this.#numberAt(address);
    const logs = result.logs.map((log) => ({ contract: this.#numberAt(log.address) ?? NO_ENTITY, ...log }));
    // Contracts are deleted last, since that frees the addresses by which they were looked up above.
    for (const { contract, beneficiary } of result.destroyed)
      markDeleted(ledger, this.#numberAt(contract) ?? NO_ENTITY, this.#numberAt(beneficiary));

    const gasConsumed = upfront.intrinsic + result.gasUsed;
    return {
      contract,
      address,
      logs,
      gasConsumed,
      gasUsed: billedGas(upfront, gasConsumed, result.gasRefund),
      slots: host.slotAccesses(start),
      children: host.children,
      dependsOnGasLimit: result.dependsOnGasLimit,
      failedFrames: result.failedFrames,
      ...endingOf(result),
      ...this.#contractChanges(start),
    };
  }

  simulate(request: EvmRequest, now: Instant, tracer?: Tracer): Promise<ExecutionReport> {
    return this.ledger.dryRun(() => {
      // Blocks stop while this network is idle, so the last one's timestamp may be hours old.
      advanceConsensus(this.ledger, now, NO_BYTES);
      return this.execute(request, tracer);
    });
  }

  #numberAt(address: EvmAddress): EntityNumber | undefined {
    const { ledger } = this;
    return (
      accountByAlias(ledger, address) ??
      tokenAt(ledger, `0x${address}`) ??
      scheduleAt(ledger, `0x${address}`)
    )?.number;
  }

  #contractChanges(start: Checkpoint): Pick<Execution, "createdContracts" | "changedNonces"> {
    const createdContracts: EntityNumber[] = [];
    const changedNonces: Execution["changedNonces"] = [];
    for (const { before, after } of this.ledger.accounts.changesSince(start)) {
      if (!after?.isContract) continue;
      if (!before?.isContract) createdContracts.push(after.number);
      if (before?.nonce !== after.nonce) changedNonces.push({ contract: after.number, nonce: after.nonce });
    }
    return { createdContracts, changedNonces };
  }
}
