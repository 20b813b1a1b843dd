import {
  AccountAllowanceApproveTransaction,
  AccountAllowanceDeleteTransaction,
  type Status,
  type Transaction,
} from "#sdk";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { writeInParts } from "../../client/submit/in-parts.js";
import { writeStatus } from "../../client/submit/transact.js";
import {
  type CheckedTransactionOptions,
  readWrite,
  signedBy,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { ArgumentError } from "../../core/errors.js";
import { exactlyOne, readFlag, required } from "../../core/options.js";
import type { EntityLike } from "../../core/reference.js";
import { readAccountId } from "../../sdk/values/read-id.js";
import { readParty } from "../../sdk/values/read-party.js";
import { readSerials, type TokenAmount, toLong, toNftId } from "../../sdk/values/read-units.js";
import { checkQuantity, isNft, orSessionAccount, QUANTITY, type TokenState } from "./token-state.js";

/** The allowance that a token's `approve` gives. It has exactly one of `amount`, `serials` and `all`. */
export interface TokenApproval extends TransactionOptions {
  /** The account whose tokens may be spent. It is the session's account by default. */
  owner?: EntityLike;
  /** The account that may spend them. */
  spender: EntityLike;
  /** How much of a fungible token the spender may move in all, in the smallest unit. */
  amount?: TokenAmount;
  /** The single NFTs that the spender may move. */
  serials?: readonly TokenAmount[];
  /** Whether the spender may move every NFT of the collection that the owner has or will have. */
  all?: boolean;
  /** An account that is approved for `all`. It signs in the owner's place to approve `serials`. */
  delegatingSpender?: EntityLike;
}

/** The allowance that `deleteAllowance` ends. It has exactly one of `spender` and `serials`. */
export interface TokenAllowanceRemoval extends TransactionOptions {
  /** The account that gave the allowance. It is the session's account by default. */
  owner?: EntityLike;
  /** The account whose `amount` or `all` allowance ends. */
  spender?: EntityLike;
  /** The single NFTs whose allowances end. */
  serials?: readonly TokenAmount[];
}

const MAX_ALLOWANCES_PER_TRANSACTION = 20;

const APPROVAL = {
  ...QUANTITY,
  owner: readParty,
  spender: readAccountId,
  all: readFlag,
  delegatingSpender: readParty,
};

const newApproval = (): AccountAllowanceApproveTransaction =>
  capped(new AccountAllowanceApproveTransaction(), CENTS.allowance);

function writeNftAllowances(
  { context }: TokenState,
  subject: string,
  items: bigint[],
  options: CheckedTransactionOptions,
  build: (serials: bigint[]) => Transaction,
): Promise<Status> {
  return writeInParts(context, {
    subject,
    items,
    noun: "NFTs",
    limit: MAX_ALLOWANCES_PER_TRANSACTION,
    options,
    build: (part) => capped(build(part), CENTS.allowance * part.length),
  });
}

export async function approve(token: TokenState, input: unknown, givenOptions: unknown): Promise<Status> {
  const checked = readWrite(APPROVAL, input, givenOptions, "approve");
  checkQuantity(token, checked, ["amount", "serials", "all"], "approve");
  const { context, id } = token;
  const { amount, serials, all, delegatingSpender: delegate } = checked;
  if (delegate && !serials)
    throw new ArgumentError("approve: a delegatingSpender can only approve serials.", {
      code: "CONFLICTING_OPTIONS",
      subject: "approve",
      argument: "delegatingSpender",
    });
  const owner = orSessionAccount(token, checked.owner, "approve");
  const spender = required(checked.spender, "approve: spender");
  const subject = `The allowance of ${id} to ${spender.toString()}`;
  const options = signedBy(checked, (delegate ?? owner).signers());

  if (serials) {
    return writeNftAllowances(token, subject, serials, options, (part) =>
      part
        .map((serial) => toNftId(id, serial))
        .reduce(
          (approval, nft) =>
            delegate
              ? approval.approveTokenNftAllowanceWithDelegatingSpender(nft, owner.id, spender, delegate.id)
              : approval.approveTokenNftAllowance(nft, owner.id, spender),
          newApproval(),
        ),
    );
  }
  const approval = newApproval();
  if (amount !== undefined) approval.approveTokenAllowance(id, owner.id, spender, toLong(amount));
  else if (all) approval.approveTokenNftAllowanceAllSerials(id, owner.id, spender);
  else approval.deleteTokenNftAllowanceAllSerials(id, owner.id, spender);
  return writeStatus(context, subject, approval, options);
}

export async function deleteAllowance(
  token: TokenState,
  input: unknown,
  givenOptions: unknown,
): Promise<Status> {
  const subject = "deleteAllowance";
  const checked = readWrite(
    { owner: readParty, spender: readAccountId, serials: readSerials },
    input,
    givenOptions,
    subject,
  );
  // Hedera has no transaction that deletes a spender's allowance, so it is replaced with an empty one.
  if (exactlyOne(checked, ["spender", "serials"], subject) === "spender") {
    return approve(
      token,
      { ...(input as object), ...(isNft(token) ? { all: false } : { amount: 0 }) },
      givenOptions,
    );
  }
  checkQuantity(token, checked, ["serials"], subject);
  const owner = orSessionAccount(token, checked.owner, subject);
  return writeNftAllowances(
    token,
    `The end of allowances of ${token.id}`,
    checked.serials!,
    signedBy(checked, owner.signers()),
    (part) =>
      part.reduce(
        (deletion, serial) => deletion.deleteAllTokenNftAllowances(toNftId(token.id, serial), owner.id),
        new AccountAllowanceDeleteTransaction(),
      ),
  );
}
