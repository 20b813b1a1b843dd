import type { FunctionFragment } from "ethers/abi";
import type { ApiSession, Contract, LiveContract, UploadProgress } from "hedera-tendril";
import type { FormCall } from "./call-form.js";
import { formatCount, formatValue } from "./format.js";
import type { CallReport } from "./call-report.js";

const formatGas = (gas: number | bigint): string => `${gas.toLocaleString("en-US")} gas`;

/** `upload` does not give the gas, but the mirror has it. */
async function costOf({ mirror }: ApiSession, transactionId: string): Promise<string | undefined> {
  const path = `/api/v1/contracts/results/${transactionId.replace(/@(\d+)\./, "-$1-")}`;
  // The contract exists by now, and must not be lost for want of this figure.
  const result = await mirror?.get<{ gas_used: number }>(path).catch(() => undefined);
  return result && formatGas(result.gas_used);
}

export async function deploy(
  session: ApiSession,
  contract: Contract,
  { args, amount, onProgress }: FormCall,
): Promise<{ live: LiveContract; report: CallReport }> {
  const showUpload = ({ uploaded, total }: UploadProgress): void => {
    if (uploaded < total) onProgress(`Uploading ${formatCount(total, "byte")}…`, uploaded / total);
    else onProgress("Running the constructor…");
  };
  const options = { _contract: { initialBalance: amount, onProgress: showUpload } };
  const transactionIds = new Map<string | undefined, string | undefined>();
  const receipts = session.subscribeToReceiptsWith(({ transaction, receipt }) =>
    transactionIds.set(receipt.contractId?.toString(), transaction.transactionId?.toString()),
  );
  const live = await session.upload(contract, options, ...args).finally(() => receipts.unsubscribe());
  const transactionId = transactionIds.get(live.id.toString());
  const text = `Contract ${live.id.toString()}`;
  const cost = transactionId && (await costOf(session, transactionId));
  return {
    live,
    report: { state: "ok", verdict: "Deployed", text, events: live.logs, cost, transactionId },
  };
}

export async function callFunction(
  live: LiveContract,
  fragment: FunctionFragment,
  { args, amount }: FormCall,
): Promise<CallReport> {
  const method = live.getFunction(fragment.format());
  const linesOf = (result: unknown): string[] => (fragment.outputs.length > 0 ? [formatValue(result)] : []);
  if (fragment.constant) {
    const [text] = linesOf(await method(...args));
    return { state: "ok", verdict: "Read", text, cost: "free" };
  }
  const sent = await method.send({ amount }, ...args);
  const { events, gasUsed, transactionId, failedOperations, advice } = sent;
  const warnings = [
    ...failedOperations.map(({ status }) => `An operation failed with ${status}`),
    ...(advice ? [advice] : []),
  ];
  return {
    state: warnings.length > 0 ? "warning" : "ok",
    verdict: "Confirmed",
    text: [...linesOf(sent.result), ...warnings].join("\n") || undefined,
    events,
    cost: formatGas(gasUsed),
    transactionId,
  };
}
