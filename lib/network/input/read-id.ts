import { AccountId, Client, TransactionId } from "@hashgraph/sdk";
import { getAddress } from "ethers/address";
import { ArgumentError } from "../../errors.js";
import { hasMethod, isObject, ownText } from "../../values/shapes.js";
import { MAX_INT64, type Reader, refuse } from "./read-options.js";

/** `0.0.N`, an EVM address, one of the SDK's id classes, or a Live object. */
export type EntityLike = string | { readonly num: unknown } | { readonly id: unknown };

/** An entity named by number (`0.0.N`) or by EVM address (checksummed, with `0x`). */
export type Reference = { id: string; address?: undefined } | { id?: undefined; address: string };

const ID = /^(\d{1,10})\.(\d{1,19})\.(\d{1,19})(-[a-z]{5})?$/;
const ADDRESS = /^(?:\d+\.\d+\.)?(?:0x)?([\da-f]{40})$/i;
const LEDGERS = ["mainnet", "testnet", "previewnet", "local-node"];

function isChecksumOf(id: string, checksum: string): boolean {
  const client = new Client({ scheduleNetworkUpdate: false });
  return LEDGERS.some(
    (ledger) => AccountId.fromString(id).toStringWithChecksum(client.setLedgerId(ledger)) === id + checksum,
  );
}

function textOf(value: unknown): string | undefined {
  if (typeof value === "string") return value.trim();
  if (!isObject(value)) return undefined;
  // The SDK's ids and its EvmAddress. Keys have toBytes too, and their text matches neither pattern.
  if (hasMethod(value, "toBytes") && hasMethod(value, "toString")) return ownText(value);
  return isObject(value.wallet) ? textOf(value.wallet.account) : textOf(value.id);
}

export const readReference: Reader<Reference> = (value, label) => {
  const text = textOf(value) ?? "";
  const hex = ADDRESS.exec(text)?.[1];
  if (hex !== undefined) {
    try {
      return { address: getAddress(`0x${hex}`) };
    } catch {
      throw new ArgumentError(`${label} has a wrong checksum, so it may be mistyped: 0x${hex}.`);
    }
  }
  const [, ...parts] =
    ID.exec(text) ?? refuse(label, "an id such as 0.0.1001, or an address of 40 hex digits", value);
  const numbers = parts.slice(0, 3).map(BigInt);
  if (numbers.some((part) => part > MAX_INT64)) refuse(label, "an id whose parts are less than 2^63", text);
  const id = numbers.join(".");
  if (parts[3] !== undefined && !isChecksumOf(id, parts[3])) {
    throw new ArgumentError(`${label} has a wrong checksum, so it may be mistyped: ${text}.`);
  }
  return { id };
};

/** An entity's `0.0.N`, where an EVM address will not do. */
export const readId: Reader<string> = (value, label) =>
  readReference(value, label).id ?? refuse(label, "an id such as 0.0.1001", value);

export const readAccountId: Reader<AccountId> = (value, label) => {
  const { id, address } = readReference(value, label);
  return id === undefined ? AccountId.fromEvmAddress(0, 0, address) : AccountId.fromString(id);
};

export const readTransactionId: Reader<TransactionId> = (value, label) => {
  const text = textOf(value) ?? "";
  return /^\d+\.\d+\.\d+@\d+\.\d{1,9}$/.test(text)
    ? TransactionId.fromString(text)
    : refuse(label, "a transaction id such as 0.0.1001@1700000000.000000001", value);
};

export function numberOf(id: string): bigint {
  return BigInt(id.slice(id.lastIndexOf(".") + 1));
}

/** The EVM address of an entity that has no alias: its number, padded with zeros. */
export function longZeroAddress(id: string): string {
  return getAddress(`0x${numberOf(id).toString(16).padStart(40, "0")}`);
}

/** The id that a reference gives without a look-up: its own, or the number in a long-zero address. */
export function numberedId({ id, address }: Reference): string | undefined {
  return id ?? (BigInt(address) <= MAX_INT64 ? `0.0.${BigInt(address)}` : undefined);
}
