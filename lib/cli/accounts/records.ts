// What the home's files hold. A change to these types needs a new version of their format.
import type { KeyFacts } from "../home/key-store.js";

export interface AccountRecord extends KeyFacts {
  /** The account's id, where it was given no name. */
  name: string;
  accountId: string;
  evmAddress: string;
}

/** An account in a step. Its key is looked up when the step runs, unless it came as `id:key`. */
export interface Party {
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
export type Step = { payer?: Party } & (
  | {
      kind: "create";
      name?: string;
      key: KeyFacts;
      alias?: string;
      tinybars: string;
      autoAssociations: number;
    }
  | { kind: "update"; account: Party; changes: AccountChanges; key?: KeyFacts; evmAddress?: string }
  | { kind: "delete"; account: Party; heir: Party }
  | { kind: "transfer"; from?: Party; to: Party; tinybars: string; memo?: string }
);

export interface BatchRecord {
  name: string;
  /** The batch key. Without one, it is the key of whoever executes the batch. */
  keyRefId?: string;
  steps: Step[];
  executed: boolean;
  /** It was sent and its outcome was never learned, so its keys may control accounts. */
  mayHaveRun?: boolean;
}

/** Steps that are about to be sent or have been, and whose outcome is not recorded yet. */
export interface PendingRecord {
  steps: Step[];
  /** One for each step. */
  transactionIds: string[];
  /** In milliseconds since 1970. */
  sentAt: number;
  batch?: string;
  /** The keys that were saved for these steps alone, and are of no use if they fail. */
  newKeys: string[];
}
