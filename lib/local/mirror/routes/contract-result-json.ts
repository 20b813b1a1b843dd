import { decodeAccessList } from "../../services/access-list.js";
import type { Ledger } from "../../ledger/ledger.js";
import { bloomOf } from "../../services/contract/bloom.js";
import type { EvmLog } from "../../services/execution.js";
import { type RelayedTransaction, WEIBARS_PER_TINYBAR } from "../../services/ethereum-data.js";
import { NO_BYTES } from "../../protocol/bytes.js";
import { formatEntity, longZeroAddress } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { formatInstant } from "../../protocol/time.js";
import { entityJson, hexJson, wordJson } from "../json.js";
import { evmHashOf } from "../log-index.js";
import type { MirrorView } from "../mirror.js";
import { contractOf, type ContractResult, isInternal, senderOf } from "../result-index.js";

const quantityJson = (value: bigint | number): string => `0x${value.toString(16)}`;

/** The fields that only an Ethereum transaction fills. */
const notEthereumJson = (chainId: number): object => ({
  access_list: null,
  chain_id: quantityJson(chainId),
  gas_price: null,
  max_fee_per_gas: null,
  max_priority_fee_per_gas: null,
  nonce: null,
  r: null,
  s: null,
  type: null,
  v: null,
});

/**
 * Writes an Ethereum transaction's fields. `unit` is how many weibars make one of the unit asked for. A field that
 * the type lacks is "0x".
 */
function ethereumJson(data: RelayedTransaction, unit: bigint): object {
  const price = quantityJson(data.gasPrice / unit);
  const { priorityFee, chainId, to } = data;
  return {
    access_list: decodeAccessList(data.accessList).map(({ address, storageKeys }) => ({
      address: `0x${address}`,
      storage_keys: storageKeys.map((key) => `0x${key}`),
    })),
    chain_id: chainId === undefined ? "0x" : quantityJson(chainId),
    gas_price: priorityFee === undefined ? price : "0x",
    max_fee_per_gas: priorityFee === undefined ? "0x" : price,
    max_priority_fee_per_gas: priorityFee === undefined ? "0x" : quantityJson(priorityFee / unit),
    nonce: data.nonce,
    r: hexJson(data.r),
    s: hexJson(data.s),
    ...(to !== undefined && { to: `0x${to}` }),
    type: data.type,
    v: data.v,
  };
}

interface Asked {
  weibars: bigint;
  gasLimit: bigint;
  input: Uint8Array;
  initcode?: Uint8Array | null;
}

function askedOf({ body, ethereum, execution }: ContractResult): Asked {
  if (ethereum) {
    const { value, gasLimit, callData } = ethereum;
    // A real mirror shows the data of any Ethereum transaction that failed as initcode, even a call's.
    return { weibars: value, gasLimit, input: callData, initcode: callData };
  }
  const { contractCall: call, contractCreateInstance: creation } = body;
  const inner = execution?.systemCall;
  return {
    weibars: (inner?.value ?? toBigInt(call?.amount ?? creation?.initialBalance)) * WEIBARS_PER_TINYBAR,
    gasLimit: inner?.gasLimit ?? toBigInt((call ?? creation)?.gas),
    input: inner?.input ?? call?.functionParameters ?? creation?.constructorParameters ?? NO_BYTES,
    initcode: execution?.replay?.initcode ?? creation?.initcode,
  };
}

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

/** Gives undefined where the slots are unknown, as they are for a transaction from a version 1 state file. */
export function stateChangesJson(ledger: Ledger, result: ContractResult): object[] | undefined {
  const slots = result.execution && !isInternal(result) ? result.execution.slots : [];
  return (
    slots &&
    [...slots]
      .sort((a, b) => a.contract - b.contract || (a.position < b.position ? -1 : 1))
      .map(({ contract, position, read, written }) => ({
        address: `0x${ledger.accounts.get(contract)?.evmAlias ?? longZeroAddress(contract)}`,
        contract_id: formatEntity(contract),
        slot: `0x${position}`,
        value_read: wordJson(read),
        value_written: written ? wordJson(written) : null,
      }))
  );
}

export function resultJson(
  { ledger, history }: MirrorView,
  result: ContractResult,
  inTinybars: boolean,
): object {
  // There is no execution where the transaction was refused before the EVM began.
  const { execution, ethereum, status, block } = result;
  const { weibars, gasLimit, input, initcode } = askedOf(result);
  const contract = contractOf(result);
  const succeeded = status === "SUCCESS";
  const unit = inTinybars ? WEIBARS_PER_TINYBAR : 1n;
  return {
    ...(execution?.address && { address: `0x${execution.address}` }),
    amount: weibars / unit,
    block_gas_used: history.blocks.named(block.number)?.gasUsed ?? 0,
    block_hash: hexJson(block.hash),
    block_number: block.number,
    bloom: hexJson(bloomOf(execution?.logs ?? [])),
    call_result: hexJson(succeeded && execution ? execution.output : NO_BYTES),
    contract_id: entityJson(contract),
    created_contract_ids: execution?.createdContracts.map(formatEntity) ?? [],
    error_message: succeeded ? null : (execution?.errorMessage ?? status),
    ...(!succeeded && initcode?.length && { failed_initcode: hexJson(initcode) }),
    from: `0x${longZeroAddress(senderOf(result))}`,
    function_parameters: hexJson(input),
    // From HAPI 0.69 on, a real mirror gives the same figure for both.
    gas_consumed: execution?.gasUsed ?? null,
    gas_limit: gasLimit,
    gas_used: execution?.gasUsed ?? 0,
    hash: hexJson(evmHashOf(result)),
    result: status,
    status: succeeded ? "0x1" : "0x0",
    timestamp: formatInstant(result.consensusAt),
    to: contract === undefined ? null : `0x${longZeroAddress(contract)}`,
    transaction_index: result.indexInBlock,
    ...(ethereum ? ethereumJson(ethereum, unit) : notEthereumJson(ledger.chain.id)),
  };
}
