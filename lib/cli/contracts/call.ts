import { FunctionFragment } from "ethers/abi";
import { showValue } from "../../abi/show-values.js";
import type { ContractMethod, SendResult } from "../../contract/live/contract-method.js";
import { ResultUnavailableError } from "../../core/errors.js";
import { decodeCallOutput, functionsOf, overloadsOf } from "../../reader/contract-functions.js";
import { adviceOn, failedOperationsOf } from "../../reader/failed-operations.js";
import type { ApiSession } from "../../session/api-session.js";
import { printable } from "../../core/text/describe-value.js";
import { sendOnce } from "../journal/send-once.js";
import { checkNames } from "../workspace/check-names.js";
import { hashScanLink, print, summary, warn, withSpinner } from "../terminal/index.js";
import { withWorkspace } from "../journal/with-workspace.js";
import type { Workspace } from "../workspace/workspace.js";
import type { CallFlags } from "./flags.js";
import { introduceContracts } from "./introduce-contracts.js";
import { nameReader, type ContractTarget, targetOf } from "./known-contracts.js";
import { type Payment, readPayment } from "./payment.js";
import { chooseOverload, readArguments } from "./read-arguments.js";
import { recallRun } from "./recall-run.js";
import { eventFacts } from "./show-values.js";

/** Stands for a contract's `receive`, which is no function of its ABI. */
const RECEIVE = FunctionFragment.from({ type: "function", name: "receive", stateMutability: "payable" });

/** A function of a contract, with its arguments. */
interface PlannedCall {
  target: ContractTarget;
  fragment: FunctionFragment;
  args: unknown[];
  payment: Payment;
}

/** What a call's transaction did. Only its id is known if the network no longer remembers it. */
type SentCall = Pick<SendResult, "transactionId"> & Partial<Omit<SendResult, "receipt">>;

interface CallOutput {
  contractId: string;
  function: string;
  network: string;
  /** The decoded result, or null if the function returns nothing. */
  result: unknown;
}

function printRead(flags: CallFlags, called: CallOutput): void {
  const { result } = called;
  print(flags, called, result === null ? "It succeeds, and returns nothing." : printable(showValue(result)));
}

function printSent(flags: CallFlags, called: CallOutput, sent: SentCall): void {
  const { transactionId, gasUsed = null, events = [], failedOperations = [], advice } = sent;
  // A failed operation leaves the receipt at SUCCESS, so without a warning it would pass unseen.
  for (const { status } of failedOperations) warn(`An operation in the call failed with ${status}.`);
  if (advice) warn(advice);
  print(
    flags,
    { ...called, transactionId, gasUsed, events, failedOperations },
    summary(`Called ${called.function} of ${called.contractId} on ${called.network}`, {
      Result: called.result === null ? undefined : showValue(called.result),
      ...eventFacts(events),
      "Gas used": gasUsed,
      Transaction: transactionId,
      HashScan: hashScanLink(called.network, "transaction", transactionId),
    }),
  );
}

async function methodOf(
  workspace: Workspace,
  session: ApiSession,
  { target, fragment }: PlannedCall,
): Promise<{ contractId: string; method: ContractMethod }> {
  await introduceContracts(workspace, session);
  const live = await session.getLiveContract(target);
  const method =
    fragment === RECEIVE ? (live.receive as ContractMethod) : live.getFunction(fragment.format());
  return { contractId: live.id.toString(), method };
}

function optionsOf({ payment: { amount, gas, memo } }: PlannedCall, transactionId?: string): object {
  return { amount, gas, transactionMemo: memo, transactionId };
}

interface CallResult {
  contractId: string;
  result: unknown;
  sent?: SentCall;
}

async function read(workspace: Workspace, call: PlannedCall): Promise<CallResult> {
  await checkNames(workspace);
  // A simulation runs as the payer, as the transaction would.
  const session = await (call.fragment.constant ? workspace.reader() : workspace.session());
  const { contractId, method } = await methodOf(workspace, session, call);
  return { contractId, result: await method.simulate(optionsOf(call), ...call.args) };
}

async function recall(workspace: Workspace, call: PlannedCall, transactionId: string): Promise<CallResult> {
  const { target, fragment } = call;
  const { contractId } = await methodOf(workspace, await workspace.reader(), call);
  const run = await recallRun(workspace, { ...target, id: contractId }, transactionId);
  if (!run) return { contractId, result: null, sent: { transactionId } };
  const failedOperations = failedOperationsOf(run.children);
  const { gasUsed, events, output } = run;
  return {
    contractId,
    result: decodeCallOutput({ subject: fragment.name, contract: { id: contractId } }, fragment, output),
    sent: { transactionId, gasUsed, events, failedOperations, advice: adviceOn(failedOperations) },
  };
}

function write(workspace: Workspace, call: PlannedCall): Promise<CallResult> {
  const { target, fragment, args, payment } = call;
  const { amount = 0n, memo = "" } = payment;
  const payer = workspace.payerId();
  return sendOnce<CallResult>(workspace, {
    intent: {
      command: "call",
      payer,
      id: target.id.toLowerCase(),
      function: fragment.format(),
      args,
      amount,
      memo,
    },
    async send(attempt) {
      await checkNames(workspace);
      const session = await workspace.session();
      const { contractId, method } = await methodOf(workspace, session, call);
      await attempt.noteSending(session, { effects: () => ({ steps: [], newKeys: [] }) });
      const sent = await method
        .send(optionsOf(call, attempt.earlier?.sentAs), ...args)
        .catch(async (error: unknown) => {
          if (error instanceof ResultUnavailableError) await attempt.succeeded([null]);
          throw error;
        });
      await attempt.succeeded([null]);
      return { contractId, result: sent.result, sent };
    },
    recall: ({ sentAs }) => recall(workspace, call, sentAs),
  });
}

export async function runCall(
  contract: string,
  name: string,
  texts: string[],
  flags: CallFlags,
): Promise<void> {
  const payment = readPayment(flags);
  return withWorkspace(flags, {
    async work(workspace) {
      const target = targetOf(workspace, contract, flags.abi);
      const functions = functionsOf(target.abi);
      const isReceive = name === "receive" && !functions.some((own) => own.name === name);
      const overloads = isReceive ? [RECEIVE] : overloadsOf(functions, name);
      const fragment = chooseOverload(overloads[0]!.name, overloads, texts.length);
      const args = readArguments(fragment.name, fragment, texts, nameReader(workspace));
      const run = fragment.constant || flags.simulate ? read : write;
      const {
        contractId,
        result = null,
        sent,
      } = await withSpinner(`Calling ${fragment.name}`, () =>
        run(workspace, { target, fragment, args, payment }),
      );
      return {
        called: { contractId, function: fragment.format(), network: workspace.network, result },
        sent,
      };
    },
    show: ({ called, sent }) => (sent ? printSent(flags, called, sent) : printRead(flags, called)),
  });
}
