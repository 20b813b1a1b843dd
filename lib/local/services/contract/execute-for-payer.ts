import type { EvmOperation } from "./evm.js";
import { abortedFee, MAX_GAS } from "./gas.js";
import { hasOversizedInitcode } from "./initcode.js";
import type { EvmRequest } from "../execution.js";
import { addressOf, moveHbar } from "../../ledger/accounts.js";
import { keyNamedBy } from "../../ledger/signatures.js";
import { FEE_COLLECTOR } from "../../ledger/system-entities.js";
import { contractId } from "../../protocol/ids.js";
import { min } from "../../protocol/numbers.js";
import type { Status } from "../../protocol/status.js";
import type { OperationResult } from "../handler.js";

type PayersRequest = Omit<EvmRequest, "authority" | "from">;

function obstacleTo(request: PayersRequest, balance: bigint, gasPrice: bigint): Status | undefined {
  const { value, gasLimit } = request;
  if (value < 0n) return "CONTRACT_NEGATIVE_VALUE";
  if (gasLimit > MAX_GAS) return "MAX_GAS_LIMIT_EXCEEDED";
  if (hasOversizedInitcode(request)) return "CONTRACT_SIZE_LIMIT_EXCEEDED";
  return balance < value + gasLimit * gasPrice ? "INSUFFICIENT_PAYER_BALANCE" : undefined;
}

/** Takes the price of the whole gas limit from the payer, runs the EVM, and gives back what was not used. */
export async function executeForPayer(
  { ledger, evm, authority, payer, transaction, signatures }: EvmOperation,
  request: PayersRequest,
): Promise<OperationResult> {
  const { gasLimit } = request;
  const { gasPrice } = ledger.chain;
  const sender = ledger.accounts.existing(payer);
  const obstacle = obstacleTo(request, sender.balance, gasPrice);
  if (obstacle) {
    const extraFee = min(abortedFee(ledger.chain, request), sender.balance);
    moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount: extraFee });
    return { status: obstacle, extraFee };
  }

  moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount: gasLimit * gasPrice });
  const { children, ...execution } = await evm.execute({
    authority,
    origin: { transactionID: transaction?.transactionID, namedKeys: signatures?.map(keyNamedBy) },
    from: addressOf(sender),
    ...request,
  });
  const { status, contract, gasUsed } = execution;
  moveHbar(ledger, { from: FEE_COLLECTOR, to: payer, amount: (gasLimit - gasUsed) * gasPrice });

  const receipt = contract === undefined ? {} : { contractID: contractId(contract) };
  return { status, entity: contract, receipt, execution, children, extraFee: gasUsed * gasPrice };
}
