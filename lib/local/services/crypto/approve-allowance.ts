import type { proto } from "#proto";
import { findAccount } from "../../ledger/accounts.js";
import { holdingOf } from "../../ledger/holdings.js";
import { allowanceKey, type Ledger } from "../../ledger/ledger.js";
import type { Account } from "../../ledger/rows.js";
import { HBAR } from "../../ledger/token-rows.js";
import { changeNft } from "../../ledger/tokens.js";
import { entityNumber, type EntityNumber, namesNobody } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { type AccountId, byNumber, requireAccount, signingAccount } from "../signers.js";
import { allowedToken, MAX_ALLOWANCES_AT_ONCE, ownedNfts, ownerIn } from "./allowance-rules.js";

type Body = proto.ICryptoApproveAllowanceTransactionBody;

const MAX_ALLOWANCES_PER_OWNER = 100;

const amountEntries = (body: Body): proto.ITokenAllowance[] => [
  ...(body.cryptoAllowances ?? []),
  ...(body.tokenAllowances ?? []),
];

export const approveAllowance: TransactionHandler<Body> = {
  check(body) {
    const entries = [...amountEntries(body), ...(body.nftAllowances ?? [])];
    ensure(entries.length > 0, "EMPTY_ALLOWANCES");
    ensure(
      amountEntries(body).every(({ amount }) => toBigInt(amount) >= 0n),
      "NEGATIVE_ALLOWANCE_AMOUNT",
    );
    ensure(
      entries.every(({ spender }) => spender),
      "INVALID_ALLOWANCE_SPENDER_ID",
    );
    for (const { tokenId } of [...(body.tokenAllowances ?? []), ...(body.nftAllowances ?? [])])
      ensure(tokenId, "INVALID_TOKEN_ID");
  },

  apply(operation, body) {
    const { ledger } = operation;
    const nftEntries = body.nftAllowances ?? [];
    const signers = [
      ...amountEntries(body).map((entry) => ownerIn(operation, entry)),
      ...nftEntries.map((entry) => approverIn(operation, entry)),
    ];
    for (const { number } of signers) requireAccount(operation, number);
    const nftCount = nftEntries.reduce((count, { serialNumbers }) => count + (serialNumbers?.length || 1), 0);
    ensure(amountEntries(body).length + nftCount <= MAX_ALLOWANCES_AT_ONCE, "MAX_ALLOWANCES_EXCEEDED");

    for (const entry of body.cryptoAllowances ?? [])
      approveAmount(ledger, ownerIn(operation, entry), HBAR, entry);
    for (const entry of body.tokenAllowances ?? []) {
      const owner = ownerIn(operation, entry);
      const { number, maxSupply } = allowedToken(ledger, owner, entry.tokenId, "fungible");
      ensure(maxSupply === 0n || toBigInt(entry.amount) <= maxSupply, "AMOUNT_EXCEEDS_TOKEN_MAX_SUPPLY");
      holdingOf(ledger, owner.number, number);
      approveAmount(ledger, owner, number, entry);
    }
    for (const entry of nftEntries) approveNfts(operation, entry);
    return {};
  },
};

/**
 * Finds who must sign an NFT allowance. A spender that is approved for all serials may approve single ones in
 * the owner's place.
 */
function approverIn(operation: Operation, entry: proto.INftAllowance): Account {
  const owner = ownerIn(operation, entry);
  const { delegatingSpender: delegate, approvedForAll } = entry;
  if (!delegate || namesNobody(delegate)) return owner;
  const account = signingAccount(operation.ledger, delegate, "INVALID_DELEGATING_SPENDER");
  return approvedForAll ? owner : account;
}

/** An allowance can be taken back from an account that has since been deleted. */
function spenderIn(ledger: Ledger, id: AccountId, isGrant: boolean): EntityNumber {
  const spender = findAccount(ledger, byNumber(id));
  ensure(byNumber(id), "INVALID_ALLOWANCE_SPENDER_ID");
  ensure(!isGrant || (spender && !spender.deleted), "INVALID_ALLOWANCE_SPENDER_ID");
  return spender?.number ?? entityNumber(id, id?.accountNum);
}

function setAllowance(
  ledger: Ledger,
  parties: { owner: EntityNumber; spender: EntityNumber; token: EntityNumber },
  amount: bigint | undefined,
): void {
  if (amount === undefined) return ledger.allowances.remove(allowanceKey(parties));
  ledger.allowances.put({ ...parties, amount, granted: amount, grantedAt: ledger.head.consensusAt });
  ensure(
    ledger.allowancesByOwner.of(parties.owner).length <= MAX_ALLOWANCES_PER_OWNER,
    "MAX_ALLOWANCES_EXCEEDED",
  );
}

function approveAmount(
  ledger: Ledger,
  owner: Account,
  token: EntityNumber,
  entry: proto.ICryptoAllowance,
): void {
  const amount = toBigInt(entry.amount);
  ensure(!owner.deleted, "INVALID_ALLOWANCE_OWNER_ID");
  const spender = spenderIn(ledger, entry.spender, amount > 0n);
  // As under ERC-20, an owner may approve itself for a fungible token.
  ensure(token !== HBAR || spender !== owner.number, "SPENDER_ACCOUNT_SAME_AS_OWNER");
  setAllowance(ledger, { owner: owner.number, spender, token }, amount > 0n ? amount : undefined);
}

function approveNfts(operation: Operation, entry: proto.INftAllowance): void {
  const { ledger } = operation;
  const { approvedForAll, delegatingSpender: delegate } = entry;
  const owner = ownerIn(operation, entry);
  const token = allowedToken(ledger, owner, entry.tokenId, "nft");
  holdingOf(ledger, owner.number, token.number);
  const isGrant = Boolean(approvedForAll?.value) || Boolean(entry.serialNumbers?.length);
  const spender = spenderIn(ledger, entry.spender, isGrant);
  ensure(spender !== owner.number, "SPENDER_ACCOUNT_SAME_AS_OWNER");
  const parties = { owner: owner.number, spender, token: token.number };

  const delegatingSpender =
    delegate && !namesNobody(delegate) ? findAccount(ledger, delegate)?.number : undefined;
  if (delegatingSpender !== undefined) {
    ensure(!ledger.accounts.existing(delegatingSpender).deleted, "INVALID_DELEGATING_SPENDER");
    ensure(!approvedForAll?.value, "DELEGATING_SPENDER_CANNOT_GRANT_APPROVE_FOR_ALL");
    const ownAllowance = ledger.allowances.get(allowanceKey({ ...parties, spender: delegatingSpender }));
    ensure(ownAllowance, "DELEGATING_SPENDER_DOES_NOT_HAVE_APPROVE_FOR_ALL");
  }
  if (approvedForAll) setAllowance(ledger, parties, approvedForAll.value ? 0n : undefined);
  for (const nft of ownedNfts(ledger, owner, token, entry))
    changeNft(ledger, nft, { spender, delegatingSpender });
}
