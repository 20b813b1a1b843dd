import type { proto } from "@hiero-ledger/proto";
import { findAccount } from "../ledger/accounts.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Account } from "../ledger/rows.js";
import { accountId, entityNumber } from "../wire/ids.js";
import { toBigInt, toLong } from "../wire/numbers.js";
import { ensure, fail } from "../wire/status.js";

type StakingChoice = Pick<proto.ICryptoCreateTransactionBody, "stakedAccountId" | "stakedNodeId">;
type Stake = Pick<Account, "stakedAccount" | "stakedNode">;

const NO_STAKE: Stake = { stakedAccount: undefined, stakedNode: undefined };

/** The fields to set on an account: none where the body makes no choice. */
export function chosenStake(ledger: Ledger, { stakedAccountId, stakedNodeId }: StakingChoice): Stake {
  if (stakedAccountId) {
    const account = findAccount(ledger, stakedAccountId);
    ensure(account && !account.deleted, "INVALID_STAKING_ID");
    return { ...NO_STAKE, stakedAccount: account.number };
  }
  if (stakedNodeId) {
    const node = ledger.nodes.get(Number(toBigInt(stakedNodeId))) ?? fail("INVALID_STAKING_ID");
    return { ...NO_STAKE, stakedNode: node.id };
  }
  return {};
}

/** In an update, account 0.0.0 and node -1 mean "stop staking". */
export function updatedStake(ledger: Ledger, choice: StakingChoice): Stake {
  const { stakedAccountId, stakedNodeId } = choice;
  const stops =
    entityNumber(stakedAccountId, stakedAccountId?.accountNum) === 0 || toBigInt(stakedNodeId) === -1n;
  return stops ? NO_STAKE : chosenStake(ledger, choice);
}

export function stakingInfo({ declineReward, stakedAccount, stakedNode }: Account): proto.IStakingInfo {
  return {
    declineReward,
    stakedAccountId: stakedAccount === undefined ? null : accountId(stakedAccount),
    stakedNodeId: stakedNode === undefined ? null : toLong(stakedNode),
  };
}
