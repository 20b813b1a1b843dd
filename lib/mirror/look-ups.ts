import { NetworkError } from "../core/errors.js";
import type { MirrorClient, MirrorInteger } from "./mirror-client.js";
import { formatTimestamp, type Instant, parseTimestamp } from "./timestamps.js";

export interface MirrorKey {
  _type: string;
  /** The key as hex: a raw public key, or the protobuf of any other kind of key. */
  key: string;
}

export interface MirrorAccount {
  account: string;
  evm_address: string | null;
  deleted: boolean | null;
  key: MirrorKey | null;
  memo?: string | null;
  expiry_timestamp?: string | null;
  auto_renew_period?: MirrorInteger | null;
  max_automatic_token_associations?: number | null;
  ethereum_nonce?: MirrorInteger | null;
  decline_reward?: boolean;
  pending_reward?: MirrorInteger;
  stake_period_start?: string | null;
  staked_account_id?: string | null;
  staked_node_id?: number | null;
  receiver_sig_required?: boolean | null;
  balance: { balance: MirrorInteger | null } | null;
}

interface MirrorContract {
  contract_id: string;
  evm_address: string;
  deleted: boolean;
  admin_key?: MirrorKey | null;
  auto_renew_account?: string | null;
  /** The initcode, with the constructor's arguments. */
  bytecode?: string | null;
  runtime_bytecode?: string | null;
}

export interface MirrorHolding {
  token_id: string;
  balance: MirrorInteger;
  decimals: number;
  kyc_status?: string;
  freeze_status?: string;
  automatic_association?: boolean;
}

export interface MirrorTransaction {
  transaction_id?: string;
  /** Hedera's hash of 48 bytes, in base64. */
  transaction_hash?: string;
  consensus_timestamp: string;
  name: string;
  result: string;
  entity_id: string | null;
  /** The whole fee in tinybars, with gas. */
  charged_tx_fee?: MirrorInteger;
  nonce: number;
  scheduled: boolean;
  parent_consensus_timestamp?: string | null;
  nft_transfers?: { serial_number: MirrorInteger }[];
}

export interface MirrorFee<Amount> {
  amount: Amount;
  collector_account_id?: string | null;
  all_collectors_are_exempt?: boolean;
  denominating_token_id?: string | null;
  minimum?: MirrorInteger;
  maximum?: MirrorInteger | null;
  net_of_transfers?: boolean;
  fallback_fee?: MirrorFee<MirrorInteger> | null;
}

export type MirrorFraction = Record<"numerator" | "denominator", MirrorInteger>;

type TokenRole = "admin" | "kyc" | "freeze" | "wipe" | "supply" | "pause" | "fee_schedule" | "metadata";

export interface MirrorToken extends Partial<Record<`${TokenRole}_key`, MirrorKey | null>> {
  token_id: string;
  type: string;
  decimals: string;
  total_supply: string;
  treasury_account_id: string;
  deleted: boolean | null;
  name?: string;
  symbol?: string;
  memo?: string;
  /** The metadata, in base64. */
  metadata?: string;
  max_supply?: string;
  supply_type?: string;
  freeze_default?: boolean;
  pause_status?: string;
  auto_renew_account?: string | null;
  auto_renew_period?: MirrorInteger | null;
  /** When the token expires, in nanoseconds since 1970. */
  expiry_timestamp?: MirrorInteger | null;
  custom_fees?: {
    fixed_fees?: MirrorFee<MirrorInteger>[];
    fractional_fees?: MirrorFee<MirrorFraction>[];
    royalty_fees?: MirrorFee<MirrorFraction>[];
  };
}

export interface MirrorNft {
  token_id: string;
  serial_number: MirrorInteger;
  account_id: string | null;
  spender: string | null;
  /** The metadata, in base64. */
  metadata: string;
  deleted: boolean;
}

export interface MirrorContractResult {
  address?: string | null;
  contract_id?: string | null;
  created_contract_ids?: string[] | null;
  failed_initcode?: string | null;
  function_parameters?: string | null;
  to?: string | null;
  gas_limit?: MirrorInteger;
  timestamp?: string;
  call_result: string | null;
  error_message: string | null;
  gas_used: MirrorInteger | null;
  hash: string;
  logs?: { address: string; contract_id: string | null; topics: string[]; data: string | null }[];
}

/**
 * Gets the JSON at `/api/v1/<path>`, or `undefined` if there is none. JSON that lacks `field` is refused, since it is
 * not the kind of thing that was asked for.
 */
export async function findResource<Body>(
  mirror: MirrorClient,
  path: string,
  field: string,
): Promise<Body | undefined> {
  const body = await mirror.get(`/api/v1/${path}`);
  if (body === undefined || field in body) return body as Body | undefined;
  throw new NetworkError(`The mirror ${mirror.label} answered /api/v1/${path} without the field ${field}.`, {
    code: "BAD_RESPONSE",
  });
}

/** Rewrites a transaction id such as `0.0.2@1700000000.000000001` for the mirror, as `0.0.2-1700000000-000000001`. */
export function pathOf(transactionId: string): string {
  return transactionId.replace(/@(\d+)\./, "-$1-").replace(/[?/].*/, "");
}

/** Finds an account, or a contract's account, by id or EVM address. */
export function findAccount(mirror: MirrorClient, id: string): Promise<MirrorAccount | undefined> {
  return findResource(mirror, `accounts/${id}?transactions=false`, "evm_address");
}

export function findContract(mirror: MirrorClient, id: string): Promise<MirrorContract | undefined> {
  return findResource(mirror, `contracts/${id}`, "contract_id");
}

export function findToken(mirror: MirrorClient, id: string): Promise<MirrorToken | undefined> {
  return findResource(mirror, `tokens/${id}`, "token_id");
}

export function findNft(mirror: MirrorClient, id: string, serial: bigint): Promise<MirrorNft | undefined> {
  return findResource(mirror, `tokens/${id}/nfts/${serial}`, "serial_number");
}

/** Fetches a whole list, over all its pages. */
export async function listAll<Item>(mirror: MirrorClient, path: string, field: string): Promise<Item[]> {
  const items: Item[] = [];
  for await (const item of mirror.list<Item>(`/api/v1/${path}?limit=100`, field)) items.push(item);
  return items;
}

export function listHoldings(mirror: MirrorClient, id: string): AsyncGenerator<MirrorHolding> {
  return mirror.list(`/api/v1/accounts/${id}/tokens?limit=100`, "tokens");
}

async function listTransactions(mirror: MirrorClient, path: string): Promise<MirrorTransaction[]> {
  const { transactions = [] } =
    (await findResource<{ transactions: unknown }>(mirror, path, "transactions")) ?? {};
  const isWhole = (entry: Partial<MirrorTransaction> | null): boolean =>
    typeof entry?.result === "string" && typeof entry.name === "string";
  if (Array.isArray(transactions) && transactions.every(isWhole)) return transactions as MirrorTransaction[];
  throw new NetworkError(`The mirror ${mirror.label} answered /api/v1/${path} with no transactions.`, {
    code: "BAD_RESPONSE",
  });
}

/** A transaction's children follow it a nanosecond apart, and there are at most this many. */
const MAX_CHILDREN = 50n;

const timeOf = ({ consensus_timestamp }: MirrorTransaction): Instant =>
  parseTimestamp(consensus_timestamp) ?? 0n;

/** Lists a transaction's child transactions, in order. What it scheduled shares its id, but is no child. */
export async function listChildren(
  mirror: MirrorClient,
  transactionId: string,
): Promise<MirrorTransaction[]> {
  if (isScheduledId(transactionId)) {
    const parent = await findTransaction(mirror, transactionId);
    if (!parent) return [];
    const [after, until] = [timeOf(parent), timeOf(parent) + MAX_CHILDREN].map(formatTimestamp);
    const path = `transactions?timestamp=gt:${after}&timestamp=lte:${until}&order=asc&limit=${MAX_CHILDREN}`;
    const following = await listTransactions(mirror, path);
    return following.filter((entry) => entry.parent_consensus_timestamp === parent.consensus_timestamp);
  }
  const family = await listTransactions(mirror, `transactions/${pathOf(transactionId)}`);
  // Time gives the order, since the creation of a schedule has a nonce beyond those of later children.
  return family
    .filter(({ nonce, scheduled }) => nonce > 0 && !scheduled)
    .sort((first, second) => Number(timeOf(first) - timeOf(second)) || first.nonce - second.nonce);
}

export const isScheduledId = (transactionId: string): boolean => transactionId.includes("?scheduled");

/** The nonce in an id such as `0.0.2@1700000000.000000001?scheduled/54`, which is one that a contract scheduled. */
const nonceIn = (transactionId: string): number => Number(transactionId.split("/")[1] ?? 0);

/** Tells a transaction from its children and what it scheduled, which share its id on the mirror. */
export const variantOf = (transactionId: string): string =>
  `${isScheduledId(transactionId)}/${nonceIn(transactionId)}`;

/** The same for the mirror's entry. A duplicate is no variant of the transaction. */
export function variantShown({ nonce, scheduled, result }: Partial<MirrorTransaction>): string | undefined {
  return result === "DUPLICATE_TRANSACTION" ? undefined : `${Boolean(scheduled)}/${nonce ?? 0}`;
}

/**
 * Finds the transaction with this id, and not its children, its duplicates or what it scheduled, which share the id.
 */
export async function findTransaction(
  mirror: MirrorClient,
  transactionId: string,
): Promise<MirrorTransaction | undefined> {
  const nonce = nonceIn(transactionId);
  // Every run of a call that schedules itself has the same id, so the whole list may be very long.
  const path = `transactions/${pathOf(transactionId)}${nonce ? `?nonce=${nonce}` : ""}`;
  return (await listTransactions(mirror, path)).find(
    (entry) => variantShown(entry) === variantOf(transactionId),
  );
}

export async function findContractResult(
  mirror: MirrorClient,
  transactionId: string,
): Promise<MirrorContractResult | undefined> {
  if (!nonceIn(transactionId) && !isScheduledId(transactionId))
    return findResource(mirror, `contracts/results/${pathOf(transactionId)}`, "call_result");
  // A scheduled call shares its id with the schedule's creation, which Hedera's mirror prefers, so only its time names it.
  const call = await findTransaction(mirror, transactionId);
  if (!call?.entity_id) return undefined;
  return findResource(
    mirror,
    `contracts/${call.entity_id}/results/${call.consensus_timestamp}`,
    "call_result",
  );
}

/** Gives `undefined` if the mirror is down, for callers that then pay a node or guess. A busy mirror still throws. */
export async function unlessDown<Result>(request: Promise<Result>): Promise<Result | undefined> {
  try {
    return await request;
  } catch (error) {
    if (isOutage(error)) return undefined;
    throw error;
  }
}

/** Whether an error means that the mirror is down. One that is only busy works, so it is no reason to pay or guess. */
export function isOutage(error: unknown): error is NetworkError {
  return error instanceof NetworkError && error.code !== "RATE_LIMITED";
}

/** Gives `undefined` if the mirror or the nodes fail in any way, for callers that can do without the answer. */
export async function unlessUnavailable<Result>(request: Promise<Result>): Promise<Result | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof NetworkError) return undefined;
    throw error;
  }
}
