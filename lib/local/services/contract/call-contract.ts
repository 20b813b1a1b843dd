import type { proto } from "#proto";
import type { EvmOperation } from "./evm.js";
import { requireLeastGas } from "./gas.js";
import { addressOf, findContract } from "../../ledger/accounts.js";
import { NO_BYTES, toHex } from "../../protocol/bytes.js";
import { entityNumber, type EvmAddress, longZeroAddress } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { executeForPayer } from "./execute-for-payer.js";

export const callContract: TransactionHandler<proto.IContractCallTransactionBody, EvmOperation> = {
  check(body, _now, chain) {
    const call = { to: spelledAddress(body.contractID), input: body.functionParameters ?? NO_BYTES };
    requireLeastGas(chain, call, toBigInt(body.gas));
  },

  outlay: (body, _payer, { gasPrice }) => toBigInt(body.amount) + toBigInt(body.gas) * gasPrice,

  apply(operation, body) {
    // As on Ethereum, calling an address with no contract behind it succeeds and does nothing.
    const contract = findContract(operation.ledger, body.contractID);
    return executeForPayer(operation, {
      to: contract && !contract.deleted ? addressOf(contract) : spelledAddress(body.contractID),
      input: body.functionParameters ?? NO_BYTES,
      value: toBigInt(body.amount),
      gasLimit: toBigInt(body.gas),
    });
  },
};

function spelledAddress(id: proto.IContractID | null | undefined): EvmAddress {
  const address = id?.evmAddress ? toHex(id.evmAddress) : longZeroAddress(entityNumber(id, id?.contractNum));
  ensure(/^[0-9a-f]{40}$/.test(address) && address !== longZeroAddress(0), "INVALID_CONTRACT_ID");
  return address;
}
