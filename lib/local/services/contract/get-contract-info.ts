import type { proto } from "#proto";
import { addressOf } from "../../ledger/accounts.js";
import { LEDGER_ID } from "../../ledger/system-entities.js";
import { accountId, contractId } from "../../protocol/ids.js";
import { toLong } from "../../protocol/numbers.js";
import type { QueryHandler } from "../handler.js";
import { stakingInfo } from "../staking.js";
import { relationshipsOf } from "../token/relationships.js";
import { namedContract } from "./rules.js";

const BYTES_PER_SLOT = 64;

export const getContractInfo: QueryHandler<proto.IContractGetInfoQuery, proto.IContractGetInfoResponse> = {
  check: namedContract,

  answer(context, query) {
    const contract = namedContract(context, query);
    const { number, autoRenewAccount } = contract;
    return {
      contractInfo: {
        contractID: contractId(number),
        accountID: accountId(number),
        contractAccountID: addressOf(contract),
        adminKey: contract.key,
        expirationTime: { seconds: toLong(contract.expiry) },
        autoRenewPeriod: { seconds: toLong(contract.autoRenewPeriod) },
        autoRenewAccountId: autoRenewAccount === undefined ? null : accountId(autoRenewAccount),
        storage: toLong(context.ledger.bytecodes.existing(number).slotsInUse * BYTES_PER_SLOT),
        memo: contract.memo,
        balance: toLong(contract.balance),
        deleted: contract.deleted,
        ledgerId: LEDGER_ID,
        maxAutomaticTokenAssociations: contract.maxAutomaticAssociations,
        stakingInfo: stakingInfo(context.ledger, contract),
        tokenRelationships: relationshipsOf(context.ledger, number),
      },
    };
  },
};
