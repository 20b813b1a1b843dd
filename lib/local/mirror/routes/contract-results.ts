import { bloomOf } from "../../evm/bloom.js";
import type { EvmLog } from "../../evm/types.js";
import { CHAIN_ID } from "../../ledger/system-entities.js";
import { NO_BYTES } from "../../wire/bytes.js";
import { formatEntity, longZeroAddress } from "../../wire/ids.js";
import { toBigInt } from "../../wire/numbers.js";
import { formatInstant } from "../../wire/time.js";
import { notFound } from "../http-error.js";
import { entityJson, hexJson } from "../json.js";
import { parseTransactionId } from "../parameters.js";
import type { Route } from "../route.js";

/** The fields that only an Ethereum transaction fills. */
const ETHEREUM_FIELDS = {
  access_list: null,
  gas_price: null,
  max_fee_per_gas: null,
  max_priority_fee_per_gas: null,
  nonce: null,
  r: null,
  s: null,
  type: null,
  v: null,
};

export function logJson(log: EvmLog, index: number): object {
  return {
    address: `0x${log.address}`,
    bloom: hexJson(bloomOf([log])),
    contract_id: formatEntity(log.contract),
    data: hexJson(log.data),
    index,
    topics: log.topics.map(hexJson),
  };
}

export const contractResultById: Route = {
  method: "GET",
  path: "/contracts/results/:id",
  answer({ history }, { id }) {
    const transaction =
      history
        .withId(parseTransactionId(id))
        .find(({ body }) => body.contractCall ?? body.contractCreateInstance) ?? notFound();
    // There is no execution where the transaction was refused before the EVM began.
    const { execution, status, block, entity } = transaction;
    const { contractCall: call, contractCreateInstance: creation } = transaction.body;
    const succeeded = status === "SUCCESS";
    const logs = execution?.logs ?? [];
    return {
      ...ETHEREUM_FIELDS,
      ...(execution?.address && { address: `0x${execution.address}` }),
      amount: toBigInt(call?.amount ?? creation?.initialBalance),
      block_gas_used: history.gasUsedIn(block.number),
      block_hash: hexJson(block.hash),
      block_number: block.number,
      bloom: hexJson(bloomOf(logs)),
      call_result: hexJson(succeeded && execution ? execution.output : NO_BYTES),
      chain_id: `0x${CHAIN_ID.toString(16)}`,
      contract_id: entityJson(entity),
      created_contract_ids: execution?.createdContracts.map(formatEntity) ?? [],
      error_message: succeeded ? null : (execution?.errorMessage ?? status),
      ...(!succeeded && creation?.initcode && { failed_initcode: hexJson(creation.initcode) }),
      from: `0x${longZeroAddress(transaction.payer)}`,
      function_parameters: hexJson(call?.functionParameters ?? creation?.constructorParameters ?? NO_BYTES),
      gas_consumed: execution?.gasConsumed ?? 0,
      gas_limit: toBigInt((call ?? creation)?.gas),
      gas_used: execution?.gasUsed ?? 0,
      hash: hexJson(transaction.hash.subarray(0, 32)),
      logs: logs.map(logJson),
      result: status,
      status: succeeded ? "0x1" : "0x0",
      timestamp: formatInstant(transaction.consensusAt),
      to: entity === undefined ? null : `0x${longZeroAddress(entity)}`,
      transaction_index: transaction.indexInBlock,
    };
  },
};
