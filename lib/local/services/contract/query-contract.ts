import type { proto } from "#proto";
import { MAX_GAS, requireLeastGas } from "./gas.js";
import type { EvmQueryContext } from "./evm.js";
import { addressOf, findAccount } from "../../ledger/accounts.js";
import { Authority } from "../../ledger/authority.js";
import { NO_BYTES, toHex } from "../../protocol/bytes.js";
import {
  entityNumber,
  type EvmAddress,
  longZeroAddress,
  longZeroNumber,
  NO_ENTITY,
} from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import type { QueryContext, QueryHandler } from "../handler.js";
import { functionResult } from "./function-result.js";
import { namedContract } from "./rules.js";

/** A token answers queries as a contract does. */
function addressIn(context: QueryContext, query: proto.IContractCallLocalQuery): EvmAddress {
  const id = query.contractID;
  const token = context.ledger.tokens.get(
    id?.evmAddress ? (longZeroNumber(toHex(id.evmAddress)) ?? NO_ENTITY) : entityNumber(id, id?.contractNum),
  );
  return token ? longZeroAddress(token.number) : addressOf(namedContract(context, query));
}

export const queryContract: QueryHandler<
  proto.IContractCallLocalQuery,
  proto.IContractCallLocalResponse,
  EvmQueryContext
> = {
  // A query pays for its whole gas limit: there is no refund.
  extras: (_context, query) => ({ GAS: Number(toBigInt(query.gas)) }),

  check(context, query) {
    const gas = toBigInt(query.gas);
    ensure(gas >= 0n, "CONTRACT_NEGATIVE_GAS");
    ensure(gas <= MAX_GAS, "MAX_GAS_LIMIT_EXCEEDED");
    // A node checks the gas before it looks for the contract, and the address makes no difference to the gas.
    const call = { to: longZeroAddress(0), input: query.functionParameters ?? NO_BYTES };
    requireLeastGas(context.ledger.chain, call, gas);
    addressIn(context, query);
  },

  async answer(context, query) {
    const { ledger, evm, now, payer = NO_ENTITY } = context;
    const sender = query.senderId ? findAccount(ledger, query.senderId) : ledger.accounts.get(payer);
    ensure(sender, "INVALID_ACCOUNT_ID");
    const request = {
      authority: Authority.NOBODY,
      from: addressOf(sender),
      to: addressIn(context, query),
      input: query.functionParameters ?? NO_BYTES,
      value: 0n,
      gasLimit: toBigInt(query.gas),
      isStatic: true,
    };
    const execution = await evm.simulate(request, now);
    const status = execution.status === "SUCCESS" ? "OK" : execution.status;
    return { status, functionResult: functionResult(execution, "call") };
  },
};
