// What the home's files hold. A change that an earlier Tendril would misread needs a new version of their format.
import type { KeyFacts } from "../home/key-store.js";

/** Where a record comes from. A record that an earlier Tendril wrote has neither field. */
export interface RecordOrigin {
  /** The id of the ledger on which the entity was created or imported, if the mirror gave it. */
  ledger?: string;
  /** The transaction that created the entity. */
  createdBy?: string;
}

export interface AccountRecord extends KeyFacts, RecordOrigin {
  /** The account's name, or its id if it was given none. */
  name: string;
  accountId: string;
  evmAddress: string;
}

/** An account in a step. Its key is looked up when the step runs, unless it came as `id:key`. */
export interface StepAccount {
  id: string;
  keyRefId?: string;
}

export interface AccountChanges {
  accountMemo?: string;
  maxAutomaticTokenAssociations?: number;
  stakedAccountId?: string;
  stakedNodeId?: number;
  declineStakingReward?: boolean;
  receiverSignatureRequired?: boolean;
  autoRenewPeriod?: number;
}

/** What a transaction is to do. It is built and signed only when it is sent, so a batch never expires. */
export type AccountStep = { payer?: StepAccount } & (
  | {
      kind: "create";
      name?: string;
      key: KeyFacts;
      alias?: string;
      tinybars: string;
      autoAssociations: number;
    }
  | { kind: "update"; account: StepAccount; changes: AccountChanges; key?: KeyFacts; evmAddress?: string }
  | { kind: "delete"; account: StepAccount; heir: StepAccount }
  | { kind: "transfer"; from?: StepAccount; to: StepAccount; tinybars: string; memo?: string }
);

export type StepOf<Kind extends AccountStep["kind"]> = Extract<AccountStep, { kind: Kind }>;

export interface BatchRecord {
  name: string;
  /** The batch key. Without one, it is the key of whoever executes the batch. */
  keyRefId?: string;
  steps: AccountStep[];
  executed: boolean;
  /** Whether the batch was sent and its outcome was never learned, so that its keys may control accounts. */
  mayHaveRun?: boolean;
  /** Whether the batch was sent and left no trace. It can be sent again, but deleting it does not delete its keys. */
  keepsKeys?: boolean;
}
