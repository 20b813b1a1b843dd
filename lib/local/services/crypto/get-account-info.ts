import type { proto } from "#proto";
import { addressOf, findAccount } from "../../ledger/accounts.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { Account } from "../../ledger/rows.js";
import { LEDGER_ID } from "../../ledger/system-entities.js";
import { fromHex } from "../../protocol/bytes.js";
import { accountId } from "../../protocol/ids.js";
import { sum, toLong } from "../../protocol/numbers.js";
import { ensure, fail } from "../../protocol/status.js";
import type { QueryContext, QueryHandler } from "../handler.js";
import { stakingInfo } from "../staking.js";
import { relationshipsOf } from "../token/relationships.js";

function accountAskedFor({ ledger }: QueryContext, query: proto.ICryptoGetInfoQuery): Account {
  const account = findAccount(ledger, query.accountID) ?? fail("INVALID_ACCOUNT_ID");
  ensure(!account.deleted, "ACCOUNT_DELETED");
  return account;
}

/**
 * Counts an account's NFTs from its holdings, since dissociating from a deleted token drops its NFTs but
 * leaves their rows.
 */
function nftCount(ledger: Ledger, { number }: Account): bigint {
  const holdings = ledger.holdingsByAccount
    .of(number)
    .filter(({ token }) => ledger.tokens.existing(token).isNft);
  return sum(holdings.map(({ balance }) => balance));
}

export const getAccountInfo: QueryHandler<proto.ICryptoGetInfoQuery, proto.ICryptoGetInfoResponse> = {
  check: accountAskedFor,

  answer(context, query) {
    const account = accountAskedFor(context, query);
    return {
      accountInfo: {
        accountID: accountId(account.number),
        contractAccountID: addressOf(account),
        key: account.key,
        balance: toLong(account.balance),
        receiverSigRequired: account.receiverSignatureRequired,
        expirationTime: { seconds: toLong(account.expiry) },
        autoRenewPeriod: { seconds: toLong(account.autoRenewPeriod) },
        memo: account.memo,
        maxAutomaticTokenAssociations: account.maxAutomaticAssociations,
        alias: fromHex(account.keyAlias ?? ""),
        ledgerId: LEDGER_ID,
        ethereumNonce: toLong(account.nonce),
        stakingInfo: stakingInfo(context.ledger, account),
        tokenRelationships: relationshipsOf(context.ledger, account.number),
        ownedNfts: toLong(nftCount(context.ledger, account)),
      },
    };
  },
};
