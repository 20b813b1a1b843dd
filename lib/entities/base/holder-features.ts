import type { EntityLike } from "../../core/reference.js";
import { readAccountId } from "../../sdk/values/read-id.js";
import { numberIn, readFlag, secondsIn } from "../../core/options.js";

/** The settings that accounts and contracts have in common. */
export interface HolderFeatures {
  /** How many tokens may associate by arriving; -1 for any number. */
  maxAutomaticTokenAssociations?: number;
  /** In seconds. */
  autoRenewPeriod?: number;
  stakedAccountId?: EntityLike;
  stakedNodeId?: number;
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
