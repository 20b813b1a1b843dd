import { contractId, entityNumber } from "../protocol/ids.js";
import { addAccount } from "./accounts.js";
import type { Ledger } from "./ledger.js";
import type { Account } from "./rows.js";

/** What a contract's creator chooses, and what the contracts that it creates inherit. */
export type ContractSettings = Partial<
  Pick<
    Account,
    | "key"
    | "memo"
    | "autoRenewPeriod"
    | "autoRenewAccount"
    | "maxAutomaticAssociations"
    | "stakedAccount"
    | "stakedNode"
    | "stakedSince"
    | "declineReward"
  >
>;

export function addContract(ledger: Ledger, features: Partial<Account>): Account {
  const number = features.number ?? ledger.takeEntityNumber();
  const key = features.key ?? { contractID: contractId(number) };
  return addAccount(ledger, { ...features, number, key, isContract: true });
}

export function settingsInheritedFrom(parent: Account): ContractSettings {
  const { memo, autoRenewPeriod, autoRenewAccount, maxAutomaticAssociations } = parent;
  const { stakedAccount, stakedNode, stakedSince, declineReward } = parent;
  return {
    key: isOwnAdmin(parent) ? undefined : parent.key,
    memo,
    autoRenewPeriod,
    autoRenewAccount,
    maxAutomaticAssociations,
    stakedAccount,
    stakedNode,
    stakedSince,
    declineReward,
  };
}

function isOwnAdmin({ key: { contractID }, number }: Account): boolean {
  return entityNumber(contractID, contractID?.contractNum) === number;
}
