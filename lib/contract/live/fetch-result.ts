import type { TransactionId, TransactionRecord } from "#sdk";
import { hexlify, zeroPadValue } from "ethers/utils";
import type { Hex } from "../../abi/types/values.js";
import type { Context } from "../../client/context.js";
import { fetchRecord } from "../../client/queries/fetch-record.js";
import type { Outcome } from "../../client/signer.js";
import { NetworkError, TendrilError } from "../../core/errors.js";
import { longZeroAddress } from "../../core/reference.js";
import { sleep } from "../../core/sleep.js";
import {
  findContractResult,
  listChildren,
  type MirrorContractResult,
  type MirrorTransaction,
  unlessUnavailable,
} from "../../mirror/look-ups.js";
import type { EvmSubject } from "../../reader/explain-failure.js";
import type { RawLog } from "../known/decode-logs.js";
import type { SystemCall } from "../trace/recorded-call.js";
import { diagnosedFailure } from "./run-failure.js";

/** What a contract transaction did. Bytes are `0x` hex. */
export interface EvmResult {
  output: string;
  revertData: string;
  gasUsed: bigint;
  /** The statuses of its child transactions, in order. */
  children: string[];
  /** The hash of 32 bytes by which the mirror's contract routes know the transaction. */
  transactionHash: Hex;
  logs: RawLog[];
  /** Its calls of system contracts, in order. Only a record tells their arguments. */
  systemCalls?: SystemCall[];
}

const MIRROR_POLL_MS = 250;

/** Gives the revert data in a result's error message. After a halt that field holds a status name, which gives `0x`. */
export function revertDataIn(errorMessage: string | null | undefined): string {
  return errorMessage && /^0x[\da-f]*$/i.test(errorMessage) ? errorMessage : "0x";
}

function systemCallIn({ receipt, contractFunctionResult: result }: TransactionRecord): SystemCall[] {
  const { contractId, senderAccountId, functionParameters } = result ?? {};
  if (!contractId || !senderAccountId || !functionParameters?.length) return [];
  const [to, caller] = [contractId, senderAccountId].map(({ num }) =>
    longZeroAddress(num.toString()).toLowerCase(),
  );
  return [
    { status: receipt.status.toString(), caller: caller!, to: to!, input: hexlify(functionParameters) },
  ];
}

async function fromRecord(context: Context, transactionId: TransactionId): Promise<EvmResult> {
  const record = await fetchRecord(context, transactionId);
  const { contractFunctionResult: result, children, ethereumHash } = record;
  if (!result) throw new NetworkError("The record has no contract result.", { code: "BAD_RESPONSE" });
  return {
    output: hexlify(result.bytes),
    revertData: revertDataIn(result.errorMessage),
    gasUsed: BigInt(result.gasUsed.toString()),
    // The mirror cuts Hedera's hash of 48 bytes to the length of an Ethereum one.
    transactionHash: hexlify(
      ethereumHash?.length ? ethereumHash : record.transactionHash.subarray(0, 32),
    ) as Hex,
    children: children.map(({ receipt }) => receipt.status.toString()),
    systemCalls: children.flatMap(systemCallIn),
    logs: result.logs.map(({ contractId, topics, data }) => ({
      contractId: contractId.toString(),
      topics: topics.map((topic) => zeroPadValue(topic, 32)),
      data: hexlify(data),
    })),
  };
}

export function evmResultOf(result: MirrorContractResult, children: readonly MirrorTransaction[]): EvmResult {
  return {
    output: result.call_result ?? "0x",
    revertData: revertDataIn(result.error_message),
    gasUsed: BigInt(result.gas_used ?? 0),
    transactionHash: result.hash as Hex,
    children: children.map((child) => child.result),
    logs: (result.logs ?? []).map(({ address, contract_id, topics, data }) => ({
      address,
      contractId: contract_id,
      topics,
      data: data ?? "0x",
    })),
  };
}

async function fromMirror(
  { connection }: Context,
  transactionId: TransactionId,
): Promise<EvmResult | undefined> {
  const { mirror, network } = connection;
  for (const deadline = performance.now() + network.timeouts.total; mirror && performance.now() < deadline;) {
    const result = await findContractResult(mirror, transactionId.toString());
    if (result) return evmResultOf(result, await listChildren(mirror, transactionId.toString()));
    await sleep(MIRROR_POLL_MS);
  }
  return undefined;
}

/** Waits until the mirror shows what a contract transaction did. This is free. */
export async function awaitResultOnMirror(
  context: Context,
  transactionId: TransactionId,
): Promise<EvmResult> {
  const result = await fromMirror(context, transactionId);
  if (result) return result;
  throw new NetworkError("The mirror does not show the transaction yet.", { code: "MIRROR_BEHIND" });
}

async function fromRecordOrMirror(context: Context, transactionId: TransactionId): Promise<EvmResult> {
  try {
    return await fromRecord(context, transactionId);
  } catch (error) {
    const result =
      error instanceof TendrilError && (await unlessUnavailable(fromMirror(context, transactionId)));
    if (result) return result;
    throw error;
  }
}

/**
 * Fetches what a contract transaction did, from the source that the session's signer picks. A node has the record at
 * once but charges for it. The mirror has it later, for free, and keeps it.
 */
export function fetchResult(context: Context, transactionId: TransactionId): Promise<EvmResult> {
  return context.reads.result({
    fromNode: () => fromRecordOrMirror(context, transactionId),
    fromMirror: () => awaitResultOnMirror(context, transactionId),
  });
}

/** Makes the error for a contract transaction's failed receipt. A receipt has no revert reason, so that is fetched. */
export async function receiptFailure(
  context: Context,
  subject: EvmSubject,
  { status, transactionId }: Outcome,
  gas: number | undefined,
): Promise<Error> {
  const isRevert = status === "CONTRACT_REVERT_EXECUTED";
  // The receipt proves that the transaction failed, so that is reported even if the reason cannot be fetched.
  const result = isRevert ? await fetchResult(context, transactionId).catch(() => undefined) : undefined;
  const outcome = { status, data: result?.revertData ?? "0x", children: result?.children };
  const { gasUsed, systemCalls } = result ?? {};
  return diagnosedFailure(context, subject, outcome, {
    gas,
    gasUsed,
    systemCalls,
    transactionId: transactionId.toString(),
  });
}
