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

/** Has one of `amount`, `serials` and `all`. */
export interface TokenApproval extends TransactionOptions {
  /** The session's account by default. */
  owner?: EntityLike;
  spender: EntityLike;
  amount?: TokenAmount;
  serials?: readonly TokenAmount[];
  /** Every NFT of the collection that the owner has or will have. */
  all?: boolean;
  /** An account that is approved for `all`, and passes on `serials` without the owner's signature. */
  delegatingSpender?: EntityLike;
}

/** Has `spender`, to end its `amount` or `all` allowance, or `serials`, to end those of single NFTs. */
export interface TokenAllowanceRemoval extends TransactionOptions {
  /** The session's account by default. */
  owner?: EntityLike;
  spender?: EntityLike;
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
  // Hedera ends a spender's allowance by approving nothing.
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
