import { contractId, entityNumber } from "../wire/ids.js";
import type { Key } from "../wire/keys.js";
import { addAccount } from "./accounts.js";
import type { Ledger } from "./ledger.js";
import type { Account } from "./rows.js";

/** What a contract's creator chooses, and what the contracts that it creates inherit. */
export type ContractFeatures = Partial<
  Pick<
    Account,
    | "key"
    | "memo"
    | "autoRenewPeriod"
    | "autoRenewAccount"
    | "maxAutomaticAssociations"
    | "stakedAccount"
    | "stakedNode"
    | "declineReward"
  >
>;

export function addContract(ledger: Ledger, features: Partial<Account>): Account {
  const number = features.number ?? ledger.takeEntityNumber();
  const key = features.key ?? { contractID: contractId(number) };
  return addAccount(ledger, { ...features, number, key, isContract: true });
}

export function featuresInheritedFrom(parent: Account): ContractFeatures {
  const { memo, autoRenewPeriod, autoRenewAccount, maxAutomaticAssociations } = parent;
  const { stakedAccount, stakedNode, declineReward } = parent;
  return {
    key: adminKeyOf(parent),
    memo,
    autoRenewPeriod,
    autoRenewAccount,
    maxAutomaticAssociations,
    stakedAccount,
    stakedNode,
    declineReward,
  };
}

function adminKeyOf({ key, number }: Account): Key | undefined {
  return entityNumber(key.contractID, key.contractID?.contractNum) === number ? undefined : key;
}
