import { execute } from "../../evm/execute.js";
import { intrinsicGas, MAX_GAS } from "../../evm/gas.js";
import type { EvmRequest } from "../../evm/types.js";
import { addressOf, moveHbar } from "../../ledger/accounts.js";
import { GAS_PRICE } from "../../ledger/prices.js";
import { FEE_COLLECTOR } from "../../ledger/system-entities.js";
import { contractId } from "../../protocol/ids.js";
import { min } from "../../protocol/numbers.js";
import type { Status } from "../../protocol/status.js";
import type { Operation, Outcome } from "../handler.js";

type PayersRequest = Omit<EvmRequest, "authority" | "from">;

function obstacleTo({ value, gasLimit }: PayersRequest, balance: bigint): Status | undefined {
  if (value < 0n) return "CONTRACT_NEGATIVE_VALUE";
  if (gasLimit > MAX_GAS) return "MAX_GAS_LIMIT_EXCEEDED";
  return balance < value + gasLimit * GAS_PRICE ? "INSUFFICIENT_PAYER_BALANCE" : undefined;
}

/** Takes the price of the whole gas limit from the payer, runs the EVM, and gives back what was not used. */
export async function executeForPayer(
  { ledger, authority, payer }: Operation,
  request: PayersRequest,
): Promise<Outcome> {
  const { gasLimit } = request;
  const sender = ledger.accounts.existing(payer);
  const obstacle = obstacleTo(request, sender.balance);
  if (obstacle) {
    // A transaction that never reaches the EVM still pays for its intrinsic gas.
    const extraFee = min(intrinsicGas(request) * GAS_PRICE, sender.balance);
    moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount: extraFee });
    return { status: obstacle, extraFee };
  }

  moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount: gasLimit * GAS_PRICE });
  const { children, ...execution } = await execute(ledger, {
    authority,
    from: addressOf(sender),
    ...request,
  });
  const { status, contract, gasUsed } = execution;
  moveHbar(ledger, { from: FEE_COLLECTOR, to: payer, amount: (gasLimit - gasUsed) * GAS_PRICE });

  const receipt = contract === undefined ? {} : { contractID: contractId(contract) };
  return { status, entity: contract, receipt, execution, children, extraFee: gasUsed * GAS_PRICE };
}
