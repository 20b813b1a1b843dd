import {
  type Status,
  TokenBurnTransaction,
  TokenMintTransaction,
  TokenUpdateNftsTransaction,
  TokenWipeTransaction,
  type Transaction,
} from "#sdk";
import { neededMirror } from "../../client/queries/needed-mirror.js";
import type { Outcome } from "../../client/signer.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { transactInParts, writeInParts } from "../../client/submit/in-parts.js";
import { transact, writeStatus } from "../../client/submit/transact.js";
import {
  type CheckedTransactionOptions,
  readWrite,
  signedBy,
  TRANSACTION_OPTIONS,
} from "../../client/submit/transaction-options.js";
import { draftOf } from "../../client/submit/write.js";
import { NetworkError } from "../../core/errors.js";
import { argumentError, listOf, readOptions, refuse, required } from "../../core/options.js";
import { isPlainObject } from "../../core/shapes.js";
import { findToken, findTransaction } from "../../mirror/look-ups.js";
import { readAccountId } from "../../sdk/values/read-id.js";
import { readMetadata, readSerials, readUnits, toLong } from "../../sdk/values/read-units.js";
import { checkQuantity, isNft, MAX_NFTS_PER_TRANSACTION, QUANTITY, type TokenState } from "./token-state.js";

/** The result of a token's `mint`. */
export interface MintResult {
  /** The token's supply after the mint. */
  totalSupply: bigint;
  /** The serial numbers of the new NFTs, in the order of their metadata. A fungible token has none. */
  serials: bigint[];
}

const toBigInt = (value: { toString(): string } | null): bigint => BigInt(value?.toString() ?? 0);

async function mintResultOf(
  { context, id }: TokenState,
  { receipt, transactionId }: Outcome,
): Promise<MintResult> {
  const totalSupply = toBigInt(receipt.totalSupply);
  // A receipt that was rebuilt from the mirror lacks the supply and the serials. It also lacks the exchange rate, which
  // tells it apart from a node's receipt with a supply of 0.
  if (totalSupply > 0n || receipt.exchangeRate)
    return { totalSupply, serials: receipt.serials.map(toBigInt) };
  const mirror = await neededMirror(context, "The result of a mint", "token");
  const [token, mint] = await Promise.all([
    findToken(mirror, id),
    findTransaction(mirror, transactionId.toString()),
  ]);
  if (!token || !mint)
    throw new NetworkError(`The mirror ${mirror.label} does not show the mint.`, {
      code: "MIRROR_BEHIND",
      entityId: id,
    });
  const serials = (mint.nft_transfers ?? []).map(({ serial_number }) => BigInt(serial_number));
  return { totalSupply: BigInt(token.total_supply), serials: serials.sort((a, b) => Number(a - b)) };
}

export async function mint(token: TokenState, input: unknown, givenOptions: unknown): Promise<MintResult> {
  const { context, id: tokenId, keys } = token;
  const subject = `The mint of ${tokenId}`;
  const options = signedBy(readOptions(TRANSACTION_OPTIONS, givenOptions, "mint"), keys.supply.signers);
  if (!isNft(token)) {
    const amount = toLong(readUnits(input, "mint: the amount of a fungible token"));
    return transact(context, {
      ...draftOf(subject, new TokenMintTransaction({ tokenId, amount }), options),
      result: (outcome) => mintResultOf(token, outcome),
    });
  }
  if (!Array.isArray(input)) refuse("mint: what an NFT collection mints", "an array of metadata", input);
  const items = listOf(readMetadata)(input, "mint: metadata");
  if (items.length === 0) throw argumentError("MISSING_VALUE", "mint: metadata", "must not be empty.");
  const build = (metadata: Uint8Array[]): Transaction =>
    capped(new TokenMintTransaction({ tokenId, metadata }), CENTS.nftMint * metadata.length);
  return transactInParts<Uint8Array, MintResult, MintResult>(
    context,
    { subject, items, noun: "NFTs", limit: MAX_NFTS_PER_TRANSACTION, options, build },
    async (previous, _, outcome) => {
      const { totalSupply, serials } = await mintResultOf(token, outcome);
      return { totalSupply, serials: [...(previous?.serials ?? []), ...serials] };
    },
    (result) => result!,
  );
}

/** Acts on NFTs in transactions of at most `limit` each. A `PartialError` has the serials that were done. */
export function writeSerials(
  { context }: TokenState,
  subject: string,
  items: bigint[],
  options: CheckedTransactionOptions,
  build: (serials: bigint[]) => Transaction,
  limit = MAX_NFTS_PER_TRANSACTION,
): Promise<Status> {
  return writeInParts(context, { subject, items, noun: "NFTs", limit, options, build });
}

export async function burn(token: TokenState, input: unknown, givenOptions: unknown): Promise<Status> {
  const checked = readWrite(QUANTITY, isPlainObject(input) ? input : { amount: input }, givenOptions, "burn");
  checkQuantity(token, checked, ["amount", "serials"], "burn");
  const { context, id: tokenId, keys } = token;
  const [subject, options] = [`The burn of ${tokenId}`, signedBy(checked, keys.supply.signers)];
  if (checked.serials) {
    return writeSerials(
      token,
      subject,
      checked.serials,
      options,
      (part) => new TokenBurnTransaction({ tokenId, serials: part.map(toLong) }),
    );
  }
  return writeStatus(
    context,
    subject,
    new TokenBurnTransaction({ tokenId, amount: toLong(checked.amount!) }),
    options,
  );
}

export async function wipe(token: TokenState, input: unknown, givenOptions: unknown): Promise<Status> {
  const checked = readWrite({ ...QUANTITY, account: readAccountId }, input, givenOptions, "wipe");
  checkQuantity(token, checked, ["amount", "serials"], "wipe");
  const accountId = required(checked.account, "wipe: account");
  const start = (): TokenWipeTransaction => new TokenWipeTransaction({ tokenId: token.id, accountId });
  const subject = `The wipe of ${token.id} from ${accountId.toString()}`;
  const options = signedBy(checked, token.keys.wipe.signers);
  return checked.serials
    ? writeSerials(token, subject, checked.serials, options, (part) => start().setSerials(part.map(toLong)))
    : writeStatus(token.context, subject, start().setAmount(toLong(checked.amount!)), options);
}

export async function updateNfts(token: TokenState, input: unknown, givenOptions: unknown): Promise<Status> {
  const checked = readWrite(
    { serials: readSerials, metadata: readMetadata },
    input,
    givenOptions,
    "updateNfts",
  );
  const serials = required(checked.serials, "updateNfts: serials");
  const metadata = required(checked.metadata, "updateNfts: metadata");
  checkQuantity(token, checked, ["serials"], "updateNfts");
  const { id: tokenId, keys } = token;
  // The supply key is enough for NFTs that are still in the treasury (HIP-850).
  const { signers } = keys.metadata.signers.length > 0 ? keys.metadata : keys.supply;
  return writeSerials(
    token,
    `The metadata update of ${tokenId}`,
    serials,
    signedBy(checked, signers),
    (part) => new TokenUpdateNftsTransaction({ tokenId, metadata, serialNumbers: part.map(toLong) }),
  );
}
