import { accountByAlias } from "../ledger/accounts.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Account } from "../ledger/rows.js";
import type { Token } from "../ledger/token-rows.js";
import { fromBase64, toHex } from "../protocol/bytes.js";
import { formatTransactionId, longZeroNumber, NO_ENTITY } from "../protocol/ids.js";
import { SECOND } from "../protocol/time.js";
import { invalidParameter, notFound } from "./http-error.js";
import { aliasFromJson } from "./json.js";

const DEFAULT_LIMIT = 25;
const MAX_LIMIT = 100;

/** Reads `0.0.N`, `0.N` or `N`, where N may be an EVM address. */
export function parseEntity(text: string, parameter: string): number | { address: string } {
  const [, realm = "", number, address] =
    /^((?:\d{1,10}\.){0,2})(?:(\d{1,10})|(?:0x)?([0-9a-f]{40}))$/i.exec(text) ?? invalidParameter(parameter);
  if (/[1-9]/.test(realm)) return NO_ENTITY;
  return address ? { address: address.toLowerCase() } : Number(number);
}

/** The number that an id, address or alias stands for. A number is not looked up, so it may be a token's. */
export function entityNumberIn(ledger: Ledger, text: string, parameter: string): number {
  const base32 = /^(?:0\.){0,2}([A-Z2-7]{32}|[A-Z2-7]{55,})$/.exec(text)?.[1];
  const entity = base32 ? { address: aliasFromJson(base32) } : parseEntity(text, parameter);
  if (typeof entity === "number") return entity;
  return longZeroNumber(entity.address) ?? accountByAlias(ledger, entity.address)?.number ?? NO_ENTITY;
}

export function accountNamed(ledger: Ledger, text: string, parameter = "idOrAliasOrEvmAddress"): Account {
  return ledger.accounts.get(entityNumberIn(ledger, text, parameter)) ?? notFound();
}

export function tokenNamed(ledger: Ledger, text: string): Token {
  const entity = parseEntity(text, "tokenId");
  return (
    ledger.tokens.get(typeof entity === "number" ? entity : (longZeroNumber(entity.address) ?? NO_ENTITY)) ??
    notFound()
  );
}

export function parseTransactionId(text: string): string {
  const [, realm, payer = "", seconds = "", nanos = ""] =
    /^(\d+\.\d+)\.(\d{1,10})-(\d{1,19})-(\d{1,9})$/.exec(text) ?? invalidParameter("transactionId");
  if (realm !== "0.0") notFound();
  return formatTransactionId(Number(payer), BigInt(seconds) * SECOND + BigInt(nanos));
}

/** Reads a 48-byte hash in hex, base 64 or base 64 for URLs. It gives hex, or undefined for any other text. */
export function transactionHashIn(text: string): string | undefined {
  if (/^[\w+/-]{64}$/.test(text)) return toHex(fromBase64(text.replaceAll("-", "+").replaceAll("_", "/")));
  return /^(?:0x)?([\da-f]{96})$/i.exec(text)?.[1]?.toLowerCase();
}

/** Reads a block's number in decimal or hex. It gives undefined for any other text. */
export function blockNumberIn(text: string): number | undefined {
  return /^(\d{1,19}|0x[\da-f]{1,16})$/i.test(text) ? Number(text) : undefined;
}

/** Gives the first 32 bytes of a block's hash, which on Hedera has 48, in hex. It gives undefined for any other text. */
export function blockHashIn(text: string): string | undefined {
  return /^(?:0x)?([\da-f]{64})(?:[\da-f]{32})?$/i.exec(text)?.[1]?.toLowerCase();
}

export const blockNameIn = (text: string): number | string | undefined =>
  blockNumberIn(text) ?? blockHashIn(text);

export function parseLimit(text: string | undefined): number {
  if (text === undefined) return DEFAULT_LIMIT;
  return /^[1-9]\d*$/.test(text) ? Math.min(Number(text), MAX_LIMIT) : invalidParameter("limit");
}

export function parseFlag(text: string | undefined, parameter: string): boolean | undefined {
  if (text === undefined) return undefined;
  return /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : invalidParameter(parameter);
}
