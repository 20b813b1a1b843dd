import { ArgumentError } from "../../core/errors.js";
import { dropObsolete } from "../journal/record-outcome.js";
import { type Sending, sendOnce } from "../journal/send-once.js";
import { checkNames } from "../workspace/check-names.js";
import { hashScanLink, hbar, summary } from "../terminal/index.js";
import type { Workspace } from "../workspace/workspace.js";
import { refuseTakenName } from "../journal/effects.js";
import { readParty, type WriteFlags } from "./read-flags.js";
import type { AccountRecord, AccountStep } from "../records/accounts.js";
import { openBatch, send, type SentStep, sentStepsOf } from "./send.js";

const MAX_STEPS = 50;

/** A command's result, for programs and for people. */
export interface Report {
  json: object;
  human: string;
}

export function describeStep(step: AccountStep): string {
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
  step: AccountStep,
): Promise<Report> {
  const payer =
    flags.payer === undefined ? undefined : await readParty(workspace, flags, flags.payer, "--payer");
  await checkNames(workspace);
  const order = await workspace.record(() => {
    const batch = openBatch(workspace, name);
    if (batch.steps.length >= MAX_STEPS) {
      throw new ArgumentError(`The batch ${name} is full: Hedera takes ${MAX_STEPS} transactions in one.`, {
        code: "TOO_LARGE",
      });
    }
    if (step.kind === "create") refuseTakenName(workspace, step.name, batch.steps);
    const steps = [...batch.steps, { ...step, payer }];
    workspace.keys.saveStaged();
    dropObsolete(workspace, (note) => note.batch === name);
    workspace.batches.edit((rows) => rows.set(name, { ...batch, steps }));
    return steps.length;
  });
  return {
    json: { batchName: name, transactionOrder: order, network: workspace.network },
    human: summary(`Added to the batch ${name} as transaction ${order}: ${describeStep(step)}`),
  };
}

/** A command that sends one step. */
interface StepCommand<Kind extends AccountStep> extends Pick<Sending<Report>, "intent"> {
  /** The stored account that the step changes or removes. */
  previous?: AccountRecord;
  /**
   * Makes the step. `earlier` is that of an interrupted run which is being repeated, whose new key has to be reused.
   */
  prepare(earlier: Kind | undefined): Promise<Kind>;
  report(sent: SentStep, step: Kind, previous: AccountRecord | undefined): Report;
}

/** Sends a step and reports it, or with `--batch` leaves it for later. */
export async function runStep<Kind extends AccountStep>(
  workspace: Workspace,
  flags: WriteFlags,
  command: StepCommand<Kind>,
): Promise<Report> {
  if (flags.batch !== undefined)
    return addToBatch(workspace, flags, flags.batch, await command.prepare(undefined));
  const { intent, previous } = command;
  return sendOnce(workspace, {
    intent,
    async send(attempt) {
      const step = await command.prepare(attempt.earlier?.steps[0] as Kind | undefined);
      const [sent] = await send(workspace, attempt, { steps: [step], previous });
      return command.report(sent!, step, previous);
    },
    recall: (note) =>
      command.report(
        sentStepsOf(note.transactionIds, note.outcome)[0]!,
        note.steps[0] as Kind,
        note.previous,
      ),
  });
}
