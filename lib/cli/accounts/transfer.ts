import { ArgumentError } from "../../errors.js";
import { readMemo } from "../../values/options.js";
import { hbar, summary } from "../output/index.js";
import type { Workspace } from "../workspace.js";
import { selfTransfer } from "./build.js";
import { readAmount, readParty, type WriteFlags } from "./read-flags.js";
import { type Report, runStep, transactionFacts } from "./run-step.js";

interface TransferFlags extends WriteFlags {
  amount: string;
  to: string;
  from?: string;
  memo?: string;
}

export async function transferHbar(workspace: Workspace, flags: TransferFlags): Promise<Report> {
  const tinybars = readAmount(flags.amount, "--amount");
  if (tinybars === 0n) throw new ArgumentError("--amount must be more than zero.");
  const memo = flags.memo === undefined ? undefined : readMemo(flags.memo, "--memo");
  const to = await readParty(workspace, flags, flags.to, "--to");
  const from = flags.from === undefined ? undefined : await readParty(workspace, flags, flags.from, "--from");
  if ((from?.id ?? workspace.payerId()) === to.id) throw selfTransfer(to.id);
  const { network } = workspace;
  return runStep(
    workspace,
    flags,
    { kind: "transfer", from, to, tinybars: String(tinybars), memo },
    ({ transactionId }) => {
      const fromAccountId = from?.id ?? workspace.payerId();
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
  );
}
