import { ArgumentError } from "../../core/errors.js";
import { readSwitch } from "../../config/layers.js";
import { HOLDER_FEATURES } from "../../entities/base/holder-features.js";
import { readMemo } from "../../core/options.js";
import { summary } from "../terminal/index.js";
import type { Workspace } from "../workspace/workspace.js";
import { lookUp } from "../workspace/look-up.js";
import { type KeyFlags, keyIntentOf, readParty, readWhole, stageKey } from "./read-flags.js";
import type { AccountChanges, StepOf } from "../records/accounts.js";
import { type Report, runStep, transactionFacts } from "./run-step.js";

type AccountSetting =
  | "memo"
  | "maxAutoAssociations"
  | "stakedAccountId"
  | "stakedNodeId"
  | "declineStakingReward"
  | "receiverSigRequired"
  | "autoRenewPeriod";

type UpdateFlags = KeyFlags & { account: string } & Partial<Record<AccountSetting, string>>;

/** How each flag is read. Hedera ends staking with the account 0.0.0, or the node -1. */
const SETTING_READERS: Record<AccountSetting, (text: string, workspace: Workspace) => AccountChanges> = {
  memo: (text) => ({ accountMemo: text === "null" ? "" : readMemo(text, "--memo") }),
  maxAutoAssociations: (text) => ({
    maxAutomaticTokenAssociations: readWhole(
      text,
      "--max-auto-associations",
      HOLDER_FEATURES.maxAutomaticTokenAssociations,
    ),
  }),
  stakedAccountId: (text, workspace) => ({
    stakedAccountId: text === "null" ? "0.0.0" : workspace.account(text, "--staked-account-id").id,
  }),
  stakedNodeId: (text) => ({
    stakedNodeId: text === "null" ? -1 : readWhole(text, "--staked-node-id", HOLDER_FEATURES.stakedNodeId),
  }),
  declineStakingReward: (text) => ({ declineStakingReward: readSwitch(text, "--decline-staking-reward") }),
  receiverSigRequired: (text) => ({ receiverSignatureRequired: readSwitch(text, "--receiver-sig-required") }),
  autoRenewPeriod: (text) => ({
    autoRenewPeriod: readWhole(text, "--auto-renew-period", HOLDER_FEATURES.autoRenewPeriod),
  }),
};

export async function updateAccount(workspace: Workspace, flags: UpdateFlags): Promise<Report> {
  const fields = (Object.keys(SETTING_READERS) as AccountSetting[]).filter(
    (field) => flags[field] !== undefined,
  );
  const changes: AccountChanges = {};
  for (const field of fields) Object.assign(changes, SETTING_READERS[field](flags[field]!, workspace));
  const rotates = flags.key !== undefined || flags.keyType !== undefined;
  if (fields.length === 0 && !rotates)
    throw new ArgumentError("There is nothing to update. --help lists the fields.", {
      code: "MISSING_VALUE",
    });
  if (flags.stakedAccountId !== undefined && flags.stakedNodeId !== undefined) {
    throw new ArgumentError("An account stakes to --staked-account-id or to --staked-node-id, not both.", {
      code: "CONFLICTING_OPTIONS",
    });
  }
  const { id, record } = workspace.account(flags.account, "--account");
  const updatedFields = [...(rotates ? ["key"] : []), ...fields];
  const { network } = workspace;
  return runStep<StepOf<"update">>(workspace, flags, {
    intent: { command: "update", id, changes, key: rotates ? keyIntentOf(workspace, flags) : undefined },
    previous: record,
    async prepare(earlier) {
      const account = await readParty(workspace, flags, flags.account, "--account");
      if (earlier) return { ...earlier, account };
      if (!rotates) return { kind: "update", account, changes };
      const { facts: key } = await stageKey(workspace, flags, record?.keyRefId);
      const { evmAddress } = record ?? (await lookUp(await workspace.reader(), id));
      return { kind: "update", account, changes, key, evmAddress };
    },
    report({ transactionId }, { key }, previous) {
      const previousKeyRefId = rotates ? previous?.keyRefId : undefined;
      return {
        json: {
          accountId: id,
          network,
          transactionId,
          updatedFields,
          publicKey: key?.publicKey,
          previousKeyRefId,
        },
        human: summary(`Updated the account ${id}`, {
          Changed: updatedFields.join(", "),
          "Public key": key?.publicKey,
          "Old key kept as": previousKeyRefId,
          ...transactionFacts(workspace, transactionId),
        }),
      };
    },
  });
}
