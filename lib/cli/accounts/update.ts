import { ArgumentError } from "../../errors.js";
import { readSwitch } from "../../network/config/layers.js";
import { HOLDER_FEATURES } from "../../network/input/holder-features.js";
import { readMemo } from "../../values/options.js";
import { summary } from "../output/index.js";
import type { Workspace } from "../workspace.js";
import { lookUp } from "./look-up.js";
import { type KeyFlags, readParty, readWhole, stageKey } from "./read-flags.js";
import type { AccountChanges, Step } from "./records.js";
import { type Report, runStep, transactionFacts } from "./run-step.js";

type Field =
  | "memo"
  | "maxAutoAssociations"
  | "stakedAccountId"
  | "stakedNodeId"
  | "declineStakingReward"
  | "receiverSigRequired"
  | "autoRenewPeriod";

type UpdateFlags = KeyFlags & { account: string } & Partial<Record<Field, string>>;

/** How each flag is read. Hedera ends staking with the account 0.0.0, or the node -1. */
const FIELDS: Record<Field, (text: string, workspace: Workspace) => AccountChanges> = {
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
  const fields = (Object.keys(FIELDS) as Field[]).filter((field) => flags[field] !== undefined);
  const changes: AccountChanges = {};
  for (const field of fields) Object.assign(changes, FIELDS[field](flags[field]!, workspace));
  const rotates = flags.key !== undefined || flags.keyType !== undefined;
  if (fields.length === 0 && !rotates)
    throw new ArgumentError("There is nothing to update. --help lists the fields.");
  if (flags.stakedAccountId !== undefined && flags.stakedNodeId !== undefined) {
    throw new ArgumentError("An account stakes to --staked-account-id or to --staked-node-id, not both.");
  }
  const account = await readParty(workspace, flags, flags.account, "--account");
  const record = workspace.recordOf(account.id);
  const step: Step = { kind: "update", account, changes };
  if (rotates) {
    step.key = (await stageKey(workspace, flags, record?.keyRefId)).facts;
    step.evmAddress = (record ?? (await lookUp(await workspace.reader(), account.id))).evmAddress;
  }
  const updatedFields = [...(rotates ? ["key"] : []), ...fields];
  const previousKeyRefId = rotates ? record?.keyRefId : undefined;
  const { network } = workspace;
  return runStep(workspace, flags, step, ({ transactionId }) => ({
    json: {
      accountId: account.id,
      network,
      transactionId,
      updatedFields,
      publicKey: step.key?.publicKey,
      previousKeyRefId,
    },
    human: summary(`Updated the account ${account.id}`, {
      Changed: updatedFields.join(", "),
      "Public key": step.key?.publicKey,
      "Old key kept as": previousKeyRefId,
      ...transactionFacts(workspace, transactionId),
    }),
  }));
}
