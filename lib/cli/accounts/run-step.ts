import { ArgumentError } from "../../errors.js";
import { hashScanLink, hbar, summary } from "../output/index.js";
import type { Workspace } from "../workspace.js";
import { refuseTakenName } from "./journal.js";
import { readParty, type WriteFlags } from "./read-flags.js";
import type { Step } from "./records.js";
import { openBatch, send, type SentStep } from "./send.js";

const MOST_STEPS = 50;

/** A command's result, for programs and for people. */
export interface Report {
  json: object;
  human: string;
}

export function describeStep(step: Step): string {
  switch (step.kind) {
    case "create":
      return `create ${step.name ?? "an account"} with ${hbar(BigInt(step.tinybars))}`;
    case "update":
      return `update ${step.account.id}`;
    case "delete":
      return `delete ${step.account.id}`;
    case "transfer":
      return `transfer ${hbar(BigInt(step.tinybars))} to ${step.to.id}`;
  }
}

/** The lines that end the summary of a transaction. */
export function transactionFacts(
  { network }: Workspace,
  transactionId: string,
): Record<string, string | undefined> {
  return {
    Network: network,
    Transaction: transactionId,
    HashScan: hashScanLink(network, "transaction", transactionId),
  };
}

async function addToBatch(
  workspace: Workspace,
  flags: WriteFlags,
  name: string,
  step: Step,
): Promise<Report> {
  const payer =
    flags.payer === undefined ? undefined : await readParty(workspace, flags, flags.payer, "--payer");
  const order = await workspace.record(() => {
    const batch = openBatch(workspace, name);
    if (batch.steps.length >= MOST_STEPS) {
      throw new ArgumentError(`The batch ${name} is full: Hedera takes ${MOST_STEPS} transactions in one.`);
    }
    if (step.kind === "create") refuseTakenName(workspace, step.name, batch.steps);
    const steps = [...batch.steps, { ...step, payer }];
    workspace.keys.saveStaged();
    workspace.batches.edit((rows) => rows.set(name, { ...batch, steps }));
    return steps.length;
  });
  return {
    json: { batchName: name, transactionOrder: order, network: workspace.network },
    human: summary(`Added to the batch ${name} as transaction ${order}: ${describeStep(step)}`),
  };
}

/** Sends a step and reports it, or with `--batch` leaves it for later. */
export async function runStep(
  workspace: Workspace,
  flags: WriteFlags,
  step: Step,
  report: (sent: SentStep) => Report,
): Promise<Report> {
  if (flags.batch !== undefined) return addToBatch(workspace, flags, flags.batch, step);
  const [sent] = await send(workspace, [step]);
  return report(sent!);
}
