import { ContractCallQuery, Hbar } from "#sdk";
import { getBytes, hexlify } from "ethers/utils";
import { operatorOf } from "../../client/context.js";
import { inPlaceOfMirror, MIRROR_IS_BEHIND, MIRROR_IS_DOWN } from "../../client/fall-back.js";
import { askQuery, type QueryAnswer, queryRefusal, type QueryTerms } from "../../client/queries/ask-query.js";
import { settingName } from "../../config/layers.js";
import { ConfigurationError, NetworkError } from "../../core/errors.js";
import { callContract, type EvmOutcome } from "../../mirror/call-contract.js";
import { unlessDown } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { toHbar } from "../../sdk/values/read-hbar.js";
import type { CheckedCallOptions } from "./call-options.js";
import { type EvmCall, mirrorCallOf } from "./evm-call.js";
import { revertDataIn } from "./fetch-result.js";
import { withGivenGas } from "./given-gas.js";
import { requireCode } from "./has-code.js";
import { leastGas } from "./least-gas.js";
import { diagnosedFailure, evmFailure, type RunDetails } from "./run-failure.js";

/** A query pays for its whole gas limit, so a small one is tried first. */
const QUERY_GAS_STEPS = [250_000, 2_500_000];
/**
 * The gas limit already bounds the price of a read. This cap only guards against a node that quotes an absurd price.
 */
const MAX_QUERY_HBAR = 50;

/** Gives the mirror once it shows this session's writes, or throws. It is for work that a node cannot do instead. */
export async function requiredMirror({ context, subject }: EvmCall): Promise<MirrorClient> {
  const { connection } = context;
  if (!connection.mirror) {
    throw new ConfigurationError(
      `${subject} needs a mirror node here. Set ${settingName("network.mirrorUrl")}.`,
      {
        code: "MIRROR_REQUIRED",
        subject,
        argument: "network.mirrorUrl",
      },
    );
  }
  if (await connection.currentMirror()) return connection.mirror;
  throw new NetworkError(
    `The mirror ${connection.mirror.label} is down, or has not caught up with this session's writes.`,
    { code: "MIRROR_BEHIND", subject },
  );
}

async function outputOf(call: EvmCall, outcome: EvmOutcome, details: RunDetails): Promise<string> {
  if (outcome.status === "SUCCESS") return outcome.data;
  const simulation = await mirrorCallOf(call, details.gas);
  throw await (call.gasAdvice ? diagnosedFailure : evmFailure)(call.context, call, outcome, {
    ...details,
    simulation,
  });
}

/** The call as its errors describe it on the mirror, where only the option limits the gas, and no session default. */
function onMirror(call: EvmCall, gas: number | undefined): EvmCall {
  return gas === undefined ? call : withGivenGas(call, gas, "contractTransactionGas").call;
}

/** Runs any call on the mirror, and gives its output. Nothing is sent or paid. */
export async function simulate(call: EvmCall, { gas }: CheckedCallOptions): Promise<string> {
  const [mirror, simulation] = [await requiredMirror(call), await mirrorCallOf(call, gas)];
  const outcome = await callContract(mirror, simulation);
  if (outcome.status !== "SUCCESS")
    throw await diagnosedFailure(call.context, onMirror(call, gas), outcome, { gas, simulation });
  // Empty output may mean that there is no contract, which a node can tell. A read-only session skips the check, since
  // it must work without nodes. If the function should return something, decoding fails anyway.
  if (outcome.data === "0x" && call.context.operator) await requireCode(call);
  return outcome.data;
}

/**
 * Runs a view on a node. If the EVM fails, the node gives that status as the precheck code, and attaches the result.
 */
export async function askContractQuery(
  { context, subject }: Pick<EvmCall, "context" | "subject">,
  query: ContractCallQuery,
  terms: QueryTerms,
): Promise<EvmOutcome & { answer: QueryAnswer }> {
  const answer = await askQuery(context, subject, query, terms);
  const result = answer.response.contractCallLocal?.functionResult;
  if (answer.status === "OK")
    return { answer, status: "SUCCESS", data: hexlify(result?.contractCallResult ?? "0x") };
  if (!result && answer.status !== "INSUFFICIENT_GAS") throw queryRefusal(subject, answer);
  return { answer, status: answer.status, data: revertDataIn(result?.errorMessage) };
}

function queryGasSteps(call: EvmCall): number[] {
  const least = leastGas(call);
  return [...new Set(QUERY_GAS_STEPS.map((gas) => Math.max(gas, least)))];
}

async function readFromNode(call: EvmCall, options: CheckedCallOptions): Promise<string> {
  const { defaults } = call.context;
  const { maxQueryPayment, paymentTransactionId, nodeAccountIds } = options;
  const byDefault = maxQueryPayment ? undefined : defaults.paymentForContractQuery;
  const payment = options.queryPayment ?? (byDefault ? toHbar(byDefault) : undefined);
  const { call: limited, gas: givenGas } = withGivenGas(call, options.gas, "contractTransactionGas");
  // If the caller fixed the payment or its id, it is made only once, so there is no second try with more gas.
  const steps = givenGas
    ? [givenGas]
    : queryGasSteps(call).slice(0, payment || paymentTransactionId ? 1 : undefined);

  for (let step = 0, spent = 0n; ; step++) {
    const gas = steps[step];
    const query = new ContractCallQuery({
      contractId: call.contract?.id,
      gas,
      functionParameters: getBytes(call.data),
    });
    query.setMaxQueryPayment(maxQueryPayment ?? payment ?? new Hbar(MAX_QUERY_HBAR));
    if (payment) query.setQueryPayment(payment);
    if (paymentTransactionId) query.setPaymentTransactionId(paymentTransactionId);
    if (nodeAccountIds?.length) query.setNodeAccountIds(nodeAccountIds);
    const outcome = await askContractQuery(call, query, { spentBefore: spent, signal: options.signal });
    if (outcome.status !== "INSUFFICIENT_GAS" || step === steps.length - 1) {
      const gasUsed = outcome.answer.response.contractCallLocal?.functionResult?.gasUsed;
      return outputOf(limited, outcome, { gas, gasUsed: BigInt(gasUsed?.toString() ?? 0) });
    }
    spent = outcome.answer.spent;
  }
}

/** Reads from the mirror for free if it shows this session's writes, and otherwise by a paid query to a node. */
async function readWithFallBack(
  call: EvmCall,
  options: CheckedCallOptions,
  hasOutputs: boolean,
): Promise<string> {
  const { connection, defaults } = call.context;
  const current = await connection.currentMirror();
  const mirror = options.signal ? current?.until(options.signal) : current;
  const outcome = mirror && (await unlessDown(callContract(mirror, await mirrorCallOf(call, options.gas))));
  // A mirror that does not know a new contract yet answers a call to it with success and no output.
  const isUnknown = hasOutputs && outcome?.status === "SUCCESS" && outcome.data === "0x";
  if (outcome && !(isUnknown && defaults.paidFallbacks))
    return outputOf(onMirror(call, options.gas), outcome, { gas: options.gas });
  const problem = isUnknown ? "the mirror shows no code there" : mirror ? MIRROR_IS_DOWN : MIRROR_IS_BEHIND;
  return readFromNode({ ...call, context: inPlaceOfMirror(call.context, problem) }, options);
}

/** Gives the output of a view. The call's options, the session's defaults and its signer decide who is asked. */
export async function readContract(
  call: EvmCall,
  options: CheckedCallOptions,
  hasOutputs: boolean,
): Promise<string> {
  const { context, subject } = call;
  const fromNode = (): Promise<string> => readFromNode(call, options);
  const fromMirror = (): Promise<string> => simulate(call, options);
  if (options.queryPayment ?? options.maxQueryPayment ?? options.paymentTransactionId) return fromNode();
  switch (context.defaults.contractReads) {
    case "mirror":
      return fromMirror();
    case "consensus":
      return operatorOf(context, subject).signer.reads.query({ fromNode, fromMirror });
    case "auto":
      return context.reads.query({ fromNode: () => readWithFallBack(call, options, hasOutputs), fromMirror });
  }
}
