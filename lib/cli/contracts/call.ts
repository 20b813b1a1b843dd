import type { SendResult } from "../../contract/live/contract-method.js";
import { functionsOf, overloadsOf } from "../../reader/contract-functions.js";
import { printable } from "../../text/describe-value.js";
import { hashScanLink, print, summary, warn, withSpinner } from "../output/index.js";
import { withWorkspace } from "../workspace.js";
import type { CallFlags } from "./flags.js";
import { nameReader, targetOf } from "./known-contracts.js";
import { readPayment } from "./payment.js";
import { chooseOverload, readArguments } from "./read-arguments.js";
import { eventFacts, showValue } from "./show-values.js";

interface Called {
  contractId: string;
  function: string;
  network: string;
  /** Null where the function returns nothing. */
  result: unknown;
}

function printRead(flags: CallFlags, called: Called): void {
  const { result } = called;
  print(flags, called, result === null ? "It succeeds, and returns nothing." : printable(showValue(result)));
}

function printSent(flags: CallFlags, called: Called, sent: SendResult): void {
  const { transactionId, gasUsed, events, failedOperations, advice } = sent;
  // These leave the receipt at SUCCESS, and would otherwise pass unseen.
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

export async function runCall(
  contract: string,
  name: string,
  texts: string[],
  flags: CallFlags,
): Promise<void> {
  const { amount, gas, memo: transactionMemo } = readPayment(flags);
  const { called, sent } = await withWorkspace(flags, async (workspace) => {
    const target = targetOf(workspace, contract, flags.abi);
    const overloads = overloadsOf(functionsOf(target.abi), name);
    const fragment = chooseOverload(overloads[0]!.name, overloads, texts.length);
    const args = [
      { amount, gas, transactionMemo },
      ...readArguments(fragment.name, fragment, texts, nameReader(workspace)),
    ];
    // A simulation runs as the payer, as the transaction would.
    const session = await (fragment.constant ? workspace.reader() : workspace.session());
    return withSpinner(`Calling ${fragment.name}`, async () => {
      const live = await session.getLiveContract(target);
      const method = live.getFunction(fragment.format());
      const sent = fragment.constant || flags.simulate ? undefined : await method.send(...args);
      const result: unknown = (sent ? sent.result : await method.simulate(...args)) ?? null;
      const { network } = workspace;
      return {
        called: { contractId: live.id.toString(), function: fragment.format(), network, result },
        sent,
      };
    });
  });
  if (sent) printSent(flags, called, sent);
  else printRead(flags, called);
}
