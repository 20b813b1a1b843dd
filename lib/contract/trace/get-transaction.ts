import { getAddress } from "ethers/address";
import { decodeBase64, hexlify } from "ethers/utils";
import type { AbiValue } from "../../abi/decode-values.js";
import type { Hex } from "../../abi/types/values.js";
import type { Context } from "../../client/context.js";
import { configuredMirror } from "../../client/queries/needed-mirror.js";
import type { CallFrame } from "../../core/call-frame.js";
import type { Dialect } from "../../core/dialect.js";
import type { TransactionError } from "../../core/errors.js";
import { refusal } from "../../core/status-advice.js";
import { findContract, listChildren, type MirrorContractResult } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { decodeLogs, type TransactionLog } from "../known/decode-logs.js";
import { fragmentsAt, fragmentsIn } from "../known/known-fragments.js";
import { evmResultOf } from "../live/fetch-result.js";
import { evmFailure, withGetTrace } from "../live/run-failure.js";
import {
  anyFunctionFor,
  decodeArguments,
  decodeCall,
  type DecodedCall,
  decodeOutput,
  functionFor,
} from "./decode-call.js";
import { awaitTransaction, type FoundTransaction, readTransactionName } from "./find-transaction.js";

/**
 * A transaction that has reached consensus, as the mirror shows it. Only a contract's has more than a status and a fee.
 * @example
 * const { status, function: name, args, error } = await session.getTransaction(transactionId);
 */
export interface PastTransaction {
  transactionId: string;
  /** The hash of 32 bytes under which the mirror shows a contract's transaction. */
  transactionHash: Hex;
  /** The name of its response code, such as `SUCCESS`. */
  status: string;
  /** The transaction's own fee in tinybars, with gas. A query for its record was a payment of its own. */
  fee: bigint;
  /** The contract that was called or created. */
  contractId?: string;
  /** The name under which the session knows that contract. */
  contract?: string;
  /** The function's name, if a known ABI has it, or `constructor`. */
  function?: string;
  /** The function's arguments in order. Named ones can also be read by name. */
  args?: CallFrame["args"];
  /** What the function returned, decoded. */
  result?: AbiValue;
  /** The error that the call would have thrown, if the transaction failed. */
  error?: TransactionError;
  gasUsed?: bigint;
  logs: TransactionLog[];
  /**
   * Gives the tree of its calls.
   *
   * @throws `ArgumentError` (`UNSUPPORTED`) if no contract ran, and `NetworkError` if the mirror fails.
   */
  getTrace(): Promise<CallFrame>;
}

function calledFunction(
  { known }: Context,
  { entry }: FoundTransaction,
  result: MirrorContractResult,
): DecodedCall {
  const { contract_id: id, to, function_parameters: input, created_contract_ids: created } = result;
  // An Ethereum call that was refused before it ran names no contract, but still has its `to`.
  const isCreation =
    entry.name === "CONTRACTCREATEINSTANCE" || (id ? created?.includes(id) : !to || to === "0x");
  if (isCreation) return { name: "constructor" };
  if (!input || input.length < 10) return {};
  const own = fragmentsAt(known, { id: id ?? undefined, address: id ? undefined : to! });
  const fragment = functionFor(own, input) ?? anyFunctionFor(known, input);
  return fragment ? decodeCall(fragment, input) : {};
}

/** A constructor's arguments follow its code, so only the compiled contract tells where they begin. */
async function constructorArguments(
  { known }: Context,
  mirror: MirrorClient,
  result: MirrorContractResult,
): Promise<DecodedCall["args"]> {
  const id = result.contract_id;
  const initcode = result.failed_initcode ?? (id ? (await findContract(mirror, id))?.bytecode : undefined);
  const code = initcode?.slice(2) ?? "";
  const compiled = [...known.builds].flatMap(({ contracts }) => contracts);
  const contract = compiled.find(({ creation }) => creation?.object && code.startsWith(creation.object));
  const [constructor] = contract ? fragmentsIn(contract, "constructor") : [];
  return (
    constructor && decodeArguments(constructor.inputs, `0x${code.slice(contract!.creation!.object.length)}`)
  );
}

async function contractFacts(
  context: Context,
  mirror: MirrorClient,
  found: FoundTransaction & { result: MirrorContractResult },
  dialect: Dialect | undefined,
): Promise<Partial<PastTransaction>> {
  const { id: transactionId, entry, result, resultName } = found;
  const status = entry.result;
  const children = status === "SUCCESS" ? [] : await listChildren(mirror, transactionId);
  const run = evmResultOf(result, children);
  const { name, args, fragment } = calledFunction(context, found, result);
  const contractId = result.contract_id ?? undefined;
  const address = result.address ? getAddress(result.address.toLowerCase()) : undefined;
  const contract = context.known.nameOf({ id: contractId, address });
  const subject =
    name === "constructor" ? `new ${contract ?? "contract"}` : [contract, name].filter(Boolean).join(".");
  const call = {
    subject: subject || "The call",
    contract: contractId ? { id: contractId, address } : undefined,
  };
  const details = { transactionId, resultName, gas: Number(result.gas_limit), gasUsed: run.gasUsed };
  const outcome = { status, data: run.revertData, children: run.children };
  return {
    transactionHash: run.transactionHash,
    contractId,
    contract,
    function: name,
    args: name === "constructor" ? await constructorArguments(context, mirror, result) : args,
    result: status === "SUCCESS" ? decodeOutput(fragment, run.output) : undefined,
    error: status === "SUCCESS" ? undefined : await evmFailure(context, call, outcome, details),
    gasUsed: run.gasUsed,
    logs: await decodeLogs(context, run.logs, { dialect }),
  };
}

export async function getTransaction(
  opening: Promise<Context>,
  idOrHash: unknown,
  dialect: Dialect | undefined,
): Promise<PastTransaction> {
  const name = readTransactionName(idOrHash, "getTransaction: the argument");
  const context = await opening;
  const mirror = configuredMirror(context, "getTransaction");
  const found = await awaitTransaction(context, mirror, name);
  const { id: transactionId, entry, result } = found;
  const status = entry.result;
  const transaction = {
    transactionId,
    transactionHash: hexlify(decodeBase64(entry.transaction_hash ?? "").subarray(0, 32)) as Hex,
    status,
    fee: BigInt(entry.charged_tx_fee ?? 0),
    error: status === "SUCCESS" ? undefined : refusal("The transaction", { status, transactionId }),
    logs: [],
    ...(result && (await contractFacts(context, mirror, { ...found, result }, dialect))),
  };
  return withGetTrace(transaction, context);
}
