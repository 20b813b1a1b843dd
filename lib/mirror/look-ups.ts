import { NetworkError } from "../core/errors.js";
import type { MirrorClient, MirrorInteger } from "./mirror-client.js";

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
  consensus_timestamp: string;
  name: string;
  result: string;
  entity_id: string | null;
  nonce: number;
  scheduled: boolean;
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

interface MirrorContractResult {
  call_result: string | null;
  error_message: string | null;
  gas_used: MirrorInteger | null;
  logs?: { contract_id: string | null; topics: string[]; data: string | null }[];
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
  return transactionId.replace(/@(\d+)\./, "-$1-").replace("?scheduled", "");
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

async function listUnderId(mirror: MirrorClient, transactionId: string): Promise<MirrorTransaction[]> {
  const path = `transactions/${pathOf(transactionId)}`;
  const { transactions = [] } =
    (await findResource<{ transactions: unknown }>(mirror, path, "transactions")) ?? {};
  const isWhole = (entry: Partial<MirrorTransaction> | null): boolean =>
    typeof entry?.result === "string" && typeof entry.name === "string";
  if (Array.isArray(transactions) && transactions.every(isWhole)) return transactions as MirrorTransaction[];
  throw new NetworkError(`The mirror ${mirror.label} answered /api/v1/${path} with no transactions.`, {
    code: "BAD_RESPONSE",
  });
}

/** Lists a transaction's child transactions, in order. */
export async function listChildren(
  mirror: MirrorClient,
  transactionId: string,
): Promise<MirrorTransaction[]> {
  const children = (await listUnderId(mirror, transactionId)).filter(({ nonce }) => nonce > 0);
  return children.sort((first, second) => first.nonce - second.nonce);
}

export const isScheduledId = (transactionId: string): boolean => transactionId.includes("?scheduled");

/** Whether an entry is neither a child nor a duplicate, which share the id of the transaction itself. */
export function isOriginal({ nonce, result }: Partial<MirrorTransaction>): boolean {
  return !nonce && result !== "DUPLICATE_TRANSACTION";
}

/**
 * Finds the transaction with this id, and not its children, its duplicates or what it scheduled, which share the id.
 */
export async function findTransaction(
  mirror: MirrorClient,
  transactionId: string,
): Promise<MirrorTransaction | undefined> {
  return (await listUnderId(mirror, transactionId)).find(
    (entry) => isOriginal(entry) && Boolean(entry.scheduled) === isScheduledId(transactionId),
  );
}

export function findContractResult(
  mirror: MirrorClient,
  transactionId: string,
): Promise<MirrorContractResult | undefined> {
  return findResource(mirror, `contracts/results/${pathOf(transactionId)}`, "call_result");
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
