import { ArgumentError } from "../../core/errors.js";
import { readMemo } from "../../core/options.js";
import { hbar, summary } from "../terminal/index.js";
import type { Workspace } from "../workspace/workspace.js";
import { selfTransfer } from "./build.js";
import { transferIntent } from "../records/intents.js";
import { readAmount, readParty, type WriteFlags } from "./read-flags.js";
import type { StepOf } from "../records/accounts.js";
import { type Report, runStep, transactionFacts } from "./run-step.js";

interface TransferFlags extends WriteFlags {
  amount: string;
  to: string;
  from?: string;
  memo?: string;
}

export async function transferHbar(workspace: Workspace, flags: TransferFlags): Promise<Report> {
  const tinybars = readAmount(flags.amount, "--amount");
  if (tinybars === 0n)
    throw new ArgumentError("--amount must be more than zero.", {
      code: "INVALID_VALUE",
      argument: "--amount",
    });
  const memo = flags.memo === undefined ? undefined : readMemo(flags.memo, "--memo");
  const to = workspace.account(flags.to, "--to");
  const from = flags.from === undefined ? undefined : workspace.account(flags.from, "--from");
  const payer = workspace.payerId();
  if ((from?.id ?? payer) === to.id) throw selfTransfer(to.id);
  const { network } = workspace;
  const facts = { tinybars: String(tinybars), memo };
  return runStep<StepOf<"transfer">>(workspace, flags, {
    intent: transferIntent(payer, { from, to, ...facts }),
    prepare: async () => ({
      kind: "transfer",
      to: await readParty(workspace, flags, flags.to, "--to"),
      from: flags.from === undefined ? undefined : await readParty(workspace, flags, flags.from, "--from"),
      ...facts,
    }),
    report({ transactionId }) {
      const fromAccountId = from?.id ?? payer;
      return {
        json: {
          transactionId,
          fromAccountId,
          toAccountId: to.id,
          amountTinybar: tinybars,
          network,
          memo,
          status: "SUCCESS",
        },
        human: summary(`Sent ${hbar(tinybars)} from ${fromAccountId} to ${to.id}`, {
          Memo: memo,
          ...transactionFacts(workspace, transactionId),
        }),
      };
    },
  });
}
