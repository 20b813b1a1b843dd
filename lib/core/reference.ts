import { getAddress } from "ethers/address";
import { ArgumentError } from "./errors.js";
import { argumentError, MAX_INT64, type Reader, refuse } from "./options.js";
import { hasMethod, isObject, ownText } from "./shapes.js";

/** `0.0.N`, an EVM address, one of the SDK's id classes, or a Live object. */
export type EntityLike = string | { readonly num: unknown } | { readonly id: unknown };

/** An entity named by number (`0.0.N`) or by EVM address (checksummed, with `0x`). */
export type Reference = { id: string; address?: undefined } | { id?: undefined; address: string };

const ID = /^(\d{1,10})\.(\d{1,19})\.(\d{1,19})(-[a-z]{5})?$/;
const ADDRESS = /^(?:\d+\.\d+\.)?(?:0x)?([\da-f]{40})$/i;
/** The networks' names, indexed by their ledger ids. The SDK calls the last one `local-node`. */
const LEDGERS = ["mainnet", "testnet", "previewnet", "embedded"];

/** Computes an id's five-letter checksum by HIP-15. The SDK can too, but the reader entry has no SDK. */
function checksumOf(id: string, ledgerId: number): string {
  const digits = [...id].map((character) => (character === "." ? 10 : Number(character)));
  const weighted = (values: number[], modulus: number): number =>
    values.reduce((sum, value) => (sum * 31 + value) % modulus, 0);
  const sumAt = (parity: number): number =>
    digits.reduce((sum, digit, at) => (at % 2 === parity ? sum + digit : sum), 0) % 11;
  const prefix = ((id.length % 5) * 11 + sumAt(0)) * 11 + sumAt(1);
  const sum = prefix * 26 ** 3 + weighted(digits, 26 ** 3) + weighted([ledgerId, 0, 0, 0, 0, 0, 0], 26 ** 5);
  const mixed = ((sum % 26 ** 5) * 1_000_003) % 26 ** 5;
  return String.fromCharCode(...[4, 3, 2, 1, 0].map((place) => 97 + (Math.floor(mixed / 26 ** place) % 26)));
}

export function textOf(value: unknown): string | undefined {
  if (typeof value === "string") return value.trim();
  if (!isObject(value)) return undefined;
  // This matches the SDK's ids and its EvmAddress. A key has toBytes too, but its text is no id or address.
  if (hasMethod(value, "toBytes") && hasMethod(value, "toString"))
    return ownText(value) + (typeof value.checksum === "string" ? `-${value.checksum}` : "");
  // A session has no id, and stands for its wallet's account. The id comes first because a LiveJson has one, and may
  // also have a `wallet` among the user's data.
  return textOf(value.id ?? (isObject(value.wallet) ? value.wallet.account : undefined));
}

export const readReference: Reader<Reference> = (value, label) => {
  const text = textOf(value) ?? "";
  const hex = ADDRESS.exec(text)?.[1];
  if (hex !== undefined) {
    try {
      return { address: getAddress(`0x${hex}`) };
    } catch {
      throw argumentError("WRONG_CHECKSUM", label, `has a wrong checksum, so it may be mistyped: 0x${hex}.`);
    }
  }
  const [, ...parts] =
    ID.exec(text) ?? refuse(label, "an id such as 0.0.1001, or an address of 40 hex digits", value);
  const numbers = parts.slice(0, 3).map(BigInt);
  if (numbers.some((part) => part > MAX_INT64)) refuse(label, "an id whose parts are less than 2^63", text);
  const id = numbers.join(".");
  if (parts[3] !== undefined && !LEDGERS.some((_, ledgerId) => parts[3] === `-${checksumOf(id, ledgerId)}`)) {
    throw argumentError("WRONG_CHECKSUM", label, `has a wrong checksum, so it may be mistyped: ${text}.`);
  }
  return { id };
};

/** Gives the `-abcde` checksum that an id was written with, or an empty string. */
export function checksumIn(value: unknown): string {
  return ID.exec(textOf(value) ?? "")?.[4] ?? "";
}

/**
 * Refuses an id with the checksum of another network, where the same number is another entity. A `customnet` or a
 * `localnet` may have any ledger id, so its ids are not checked.
 */
export function refuseOtherChecksum(value: unknown, network: string | undefined): void {
  const [checksum, ledgerId] = [checksumIn(value), LEDGERS.indexOf(network ?? "")];
  if (!checksum || ledgerId < 0) return;
  const id = readReference(value, "An id").id!;
  if (checksum === `-${checksumOf(id, ledgerId)}`) return;
  throw new ArgumentError(`${id}${checksum} has the checksum of another network than ${network}.`, {
    code: "WRONG_NETWORK",
    entityId: id,
  });
}

/** The `shard.realm` that an id starts with. */
export function realmOf(text: string): string | undefined {
  return /^(\d+)\.(\d+)\./.exec(text)?.slice(1).map(BigInt).join(".");
}

/** Reads like `readReference`, but prefers the EVM address where the value knows it, which saves a look-up. */
export const readAddressable: Reader<Reference> = (value, label) =>
  readReference(
    hasMethod(value, "getSolidityAddress") && value.isAddressKnown !== false
      ? value.getSolidityAddress()
      : value,
    label,
  );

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
