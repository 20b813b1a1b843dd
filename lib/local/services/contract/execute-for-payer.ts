import { execute } from "../../evm/execute.js";
import { MAX_GAS } from "../../evm/gas.js";
import type { EvmRequest } from "../../evm/types.js";
import { addressOf, moveHbar } from "../../ledger/accounts.js";
import { GAS_PRICE } from "../../ledger/prices.js";
import { FEE_COLLECTOR } from "../../ledger/system-entities.js";
import { contractId } from "../../wire/ids.js";
import { ensure } from "../../wire/status.js";
import type { Operation, Outcome } from "../handler.js";

/** Takes the price of the whole gas limit from the payer, runs the EVM, and gives back what was not used. */
export async function executeForPayer(
  { ledger, authority, payer }: Operation,
  request: Omit<EvmRequest, "authority" | "from">,
): Promise<Outcome> {
  const { value, gasLimit } = request;
  ensure(value >= 0n, "CONTRACT_NEGATIVE_VALUE");
  ensure(gasLimit <= MAX_GAS, "MAX_GAS_LIMIT_EXCEEDED");
  const sender = ledger.accounts.existing(payer);
  ensure(sender.balance >= value + gasLimit * GAS_PRICE, "INSUFFICIENT_PAYER_BALANCE");

  moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount: gasLimit * GAS_PRICE });
  const execution = await execute(ledger, { ...request, authority, from: addressOf(sender) });
  const { status, contract, gasUsed } = execution;
  moveHbar(ledger, { from: FEE_COLLECTOR, to: payer, amount: (gasLimit - gasUsed) * GAS_PRICE });

  const receipt = contract === undefined ? {} : { contractID: contractId(contract) };
  return { status, entity: contract, receipt, execution, extraFee: gasUsed * GAS_PRICE };
}
