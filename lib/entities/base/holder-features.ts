import type { EntityLike } from "../../core/reference.js";
import { readAccountId } from "../../sdk/values/read-id.js";
import { numberIn, readFlag, secondsIn } from "../../core/options.js";

/** The settings that accounts and contracts have in common. */
export interface HolderFeatures {
  /** How many tokens it may receive without associating with them first. -1 allows any number. */
  maxAutomaticTokenAssociations?: number;
  /** The number of seconds by which each renewal extends its life, from 2,592,000 to 8,000,001. */
  autoRenewPeriod?: number;
  /** The account to which it stakes its HBAR, in place of a node. */
  stakedAccountId?: EntityLike;
  /** The node to which it stakes its HBAR. In an update, -1 ends the staking. */
  stakedNodeId?: number;
  /** Whether it declines staking rewards. */
  declineStakingReward?: boolean;
}

const MAX_INT32 = 2 ** 31 - 1;

export const readAutoRenewPeriod = secondsIn(2_592_000, 8_000_001);

export const HOLDER_FEATURES = {
  maxAutomaticTokenAssociations: numberIn(-1, MAX_INT32),
  autoRenewPeriod: readAutoRenewPeriod,
  stakedAccountId: readAccountId,
  stakedNodeId: numberIn(-1, MAX_INT32),
  declineStakingReward: readFlag,
};
