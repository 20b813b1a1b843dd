import type { proto } from "#proto";
import { findAccount } from "../ledger/accounts.js";
import type { Ledger } from "../ledger/ledger.js";
import { TINYBARS_PER_HBAR } from "../ledger/prices.js";
import type { Account } from "../ledger/rows.js";
import { accountId, namesNobody } from "../protocol/ids.js";
import { sum, toBigInt, toLong } from "../protocol/numbers.js";
import { ensure } from "../protocol/status.js";
import { SECOND, toTimestamp } from "../protocol/time.js";

type StakingChoice = Pick<proto.ICryptoCreateTransactionBody, "stakedAccountId" | "stakedNodeId">;
type StakingFields = Pick<Account, "stakedAccount" | "stakedNode" | "stakedSince">;

const NOT_STAKED: StakingFields = { stakedAccount: undefined, stakedNode: undefined, stakedSince: undefined };
const STAKING_PERIOD = 24n * 60n * 60n * SECOND;

/** Gives the staking fields to set on an account, which are none if the body makes no choice. */
export function chosenStaking(
  ledger: Ledger,
  { stakedAccountId, stakedNodeId }: StakingChoice,
): StakingFields {
  // The node and the account are one protobuf oneof. The SDK may send both, and then the node counts, as the
  // later field.
  if (stakedNodeId) {
    const node = ledger.nodes.get(Number(toBigInt(stakedNodeId)));
    ensure(node && !node.deleted, "INVALID_STAKING_ID");
    const now = ledger.head.consensusAt;
    return { ...NOT_STAKED, stakedNode: node.id, stakedSince: now - (now % STAKING_PERIOD) };
  }
  if (stakedAccountId) {
    const account = findAccount(ledger, stakedAccountId);
    ensure(account && !account.deleted, "INVALID_STAKING_ID");
    return { ...NOT_STAKED, stakedAccount: account.number };
  }
  return {};
}

/** In an update, account 0.0.0 and node -1 mean "stop staking". */
export function updatedStaking(ledger: Ledger, choice: StakingChoice): StakingFields {
  const { stakedAccountId, stakedNodeId } = choice;
  const stops = stakedNodeId
    ? toBigInt(stakedNodeId) === -1n
    : stakedAccountId && namesNobody(stakedAccountId);
  return stops ? NOT_STAKED : chosenStaking(ledger, choice);
}

/** Only whole HBAR count towards a stake. */
function stakedTo(ledger: Ledger, { number }: Account): bigint {
  return sum(
    ledger.stakersByAccount.of(number).map(({ balance }) => balance - (balance % TINYBARS_PER_HBAR)),
  );
}

export function stakingInfo(ledger: Ledger, account: Account): proto.IStakingInfo {
  const { declineReward, stakedAccount, stakedNode, stakedSince } = account;
  return {
    declineReward,
    stakedToMe: toLong(stakedTo(ledger, account)),
    stakePeriodStart: stakedSince === undefined ? null : toTimestamp(stakedSince),
    stakedAccountId: stakedAccount === undefined ? null : accountId(stakedAccount),
    stakedNodeId: stakedNode === undefined ? null : toLong(stakedNode),
  };
}
