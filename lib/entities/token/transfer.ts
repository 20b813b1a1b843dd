import { type Status, TokenAirdropTransaction, TransferTransaction } from "#sdk";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { writeStatus } from "../../client/submit/transact.js";
import { readWrite, signedBy, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { ArgumentError } from "../../core/errors.js";
import { readFlag, required } from "../../core/options.js";
import type { EntityLike } from "../../core/reference.js";
import { readParty, readRecipient, type RecipientLike } from "../../sdk/values/read-party.js";
import { toLong, toNftId } from "../../sdk/values/read-units.js";
import { receiverSigners } from "../base/receiver-signers.js";
import { writeSerials } from "./supply.js";
import {
  checkQuantity,
  MAX_NFTS_PER_TRANSACTION,
  orSessionAccount,
  QUANTITY,
  type Quantity,
  type TokenState,
} from "./token-state.js";

/** The tokens that `airdrop` sends: an `amount` of a fungible token, or the `serials` of NFTs. */
export type TokenAirdrop = TransactionOptions &
  Quantity & {
    /** The sender. It is the session's account by default. */
    from?: EntityLike;
    /** The receiver: an account, or the EVM address or public key of an account to create. */
    to: RecipientLike;
  };

/** The tokens that `transfer` moves: an `amount` of a fungible token, or the `serials` of NFTs. */
export type TokenTransfer = TokenAirdrop & {
  /** Spends the allowance that `from` gave the session's account, without the signature of `from`. */
  approved?: boolean;
};

/** Hedera's limit on the balance changes in a transfer that charges custom fees. Each NFT counts as one. */
const MAX_BALANCE_CHANGES = 20;

const TRANSFER = { ...QUANTITY, from: readParty, to: readRecipient, approved: readFlag };

/** Sends tokens. An airdrop differs from a transfer in that it stays pending if the receiver cannot take it at once. */
export async function transferOrAirdrop(
  token: TokenState,
  kind: "transfer" | "airdrop",
  input: unknown,
  givenOptions: unknown,
): Promise<Status> {
  const checked = readWrite(TRANSFER, input, givenOptions, kind);
  checkQuantity(token, checked, ["amount", "serials"], kind);
  const { context, id, facts } = token;
  const { amount, serials, approved } = checked;
  if (approved && kind === "airdrop")
    throw new ArgumentError("An airdrop cannot spend an allowance.", {
      code: "UNSUPPORTED",
      subject: kind,
      argument: "approved",
    });
  const [from, to] = [orSessionAccount(token, checked.from, kind), required(checked.to, `${kind}: to`)];
  const subject = `The ${kind} of ${id} to ${to.id.toString()}`;
  if (from.id.toString() === to.id.toString())
    throw new ArgumentError(`${subject} is from that same account.`, {
      code: "CONFLICTING_OPTIONS",
      subject,
      entityId: from.id.toString(),
    });

  // The receiver of an NFT that is not paid for owes the fallback fee, and so has to sign, unless the treasury sends
  // it.
  const receiverPays = facts.hasFallbackFee && from.id.toString() !== facts.treasury;
  const receiver = kind === "airdrop" ? [] : receiverPays ? to.signers() : await receiverSigners(context, to);
  const options = signedBy(checked, approved ? [] : from.signers(), receiver);
  const start = (count: number): TransferTransaction | TokenAirdropTransaction =>
    kind === "airdrop"
      ? capped(new TokenAirdropTransaction(), CENTS.airdrop * count)
      : capped(new TransferTransaction(), CENTS.transfer);

  if (serials) {
    // Custom fees use up some of the allowed balance changes, except when the treasury sends, since it pays none.
    const availableChanges =
      MAX_BALANCE_CHANGES - (from.id.toString() === facts.treasury ? 0 : facts.feeBalances);
    const build = (part: bigint[]): TransferTransaction | TokenAirdropTransaction => {
      const transaction = start(part.length);
      for (const serial of part) {
        transaction[approved ? "addApprovedNftTransfer" : "addNftTransfer"](
          toNftId(id, serial),
          from.id,
          to.id,
        );
      }
      return transaction;
    };
    return writeSerials(
      token,
      subject,
      serials,
      options,
      build,
      Math.max(1, Math.min(MAX_NFTS_PER_TRANSACTION, availableChanges)),
    );
  }
  const transaction = start(1).addTokenTransfer(id, to.id, toLong(amount!));
  transaction[approved ? "addApprovedTokenTransfer" : "addTokenTransfer"](id, from.id, toLong(-amount!));
  return writeStatus(context, subject, transaction, options);
}
