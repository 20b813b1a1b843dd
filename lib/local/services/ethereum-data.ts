import { type NestedUint8Array, RLP } from "@ethereumjs/rlp";
import { bytesToBigInt, setLengthLeft } from "@ethereumjs/util";
import { concatBytes, NO_BYTES, toHex } from "../protocol/bytes.js";
import { keccak256, recoverEcdsa } from "../protocol/crypto.js";
import type { EntityNumber, EvmAddress } from "../protocol/ids.js";
import { MAX_INT64 } from "../protocol/numbers.js";
import { ensure, fail } from "../protocol/status.js";
import { isAccessList } from "./access-list.js";

export const WEIBARS_PER_TINYBAR = 10_000_000_000n;

/** A signed Ethereum transaction. Its value and prices are in weibars. */
export interface EthereumData {
  /** Legacy, EIP-2930 or EIP-1559. */
  type: 0 | 1 | 2;
  /** The chain that the sender signed for. It is absent where the signature is good on any chain, as before EIP-155. */
  chainId?: bigint;
  nonce: bigint;
  /** The most that the sender pays for one gas: `maxFeePerGas` in EIP-1559. */
  gasPrice: bigint;
  priorityFee?: bigint;
  gasLimit: bigint;
  to?: EvmAddress;
  value: bigint;
  callData: Uint8Array;
  /** The access list in RLP. An empty list has no bytes. */
  accessList: Uint8Array;
  v: bigint;
  r: Uint8Array;
  s: Uint8Array;
  /** The hash that the sender signed. */
  digest: Uint8Array;
  hash: Uint8Array;
}

/** An Ethereum transaction as its record shows it. The sender is absent if it has no account. */
export interface RelayedTransaction extends EthereumData {
  sender?: EntityNumber;
  /** The sender's nonce after the transaction. */
  senderNonce?: bigint;
}

const LAYOUTS = [
  ["nonce", "gasPrice", "gasLimit", "to", "value", "callData", "v", "r", "s"],
  ["chainId", "nonce", "gasPrice", "gasLimit", "to", "value", "callData", "accessList", "v", "r", "s"],
  // prettier-ignore
  ["chainId", "nonce", "priorityFee", "gasPrice", "gasLimit", "to", "value", "callData", "accessList", "v", "r", "s"],
] as const;
type RlpField = (typeof LAYOUTS)[number][number];

const SIGNATURE_FIELDS = 3;
const FIRST_RLP_LIST_BYTE = 0xc0;
/** By EIP-155, v is this, plus twice the chain id, plus the parity. */
const PROTECTED_V = 35n;
const MAX_NUMBER_BYTES = 32;

function malformed(reason: string): never {
  return fail("INVALID_ETHEREUM_TRANSACTION", reason);
}

/**
 * The RLP decoder slices its input at every level of nesting. If each slice were a copy, deep lists would
 * take seconds.
 */
class SharedBytes extends Uint8Array {
  override slice(start?: number, end?: number): Uint8Array<ArrayBuffer> {
    return this.subarray(start, end);
  }
}

function envelopeOf(bytes: Uint8Array): { type: EthereumData["type"]; items: NestedUint8Array } {
  const first = bytes[0] ?? malformed("there is no Ethereum data");
  const type = first >= FIRST_RLP_LIST_BYTE ? 0 : first;
  if (type === 3) malformed("Hedera has no blobs, so it takes no transaction of type 3");
  if (type === 4) malformed("Hedera has code delegation (EIP-7702, type 4) switched off");
  if (first === 0 || (type !== 0 && type !== 1 && type !== 2))
    malformed(`type ${first} is not legacy, EIP-2930 or EIP-1559`);
  let items;
  try {
    items = RLP.decode(new SharedBytes(bytes.subarray(type === 0 ? 0 : 1)));
  } catch {
    return malformed("the Ethereum data is not RLP");
  }
  const { length } = LAYOUTS[type];
  return Array.isArray(items) && items.length === length
    ? { type, items }
    : malformed(`a signed transaction of type ${type} has ${length} fields`);
}

/** `callData` is put back into a transaction that left it in a file, since the signature and the hash cover it. */
export function decodeEthereumData(
  bytes: Uint8Array | null | undefined,
  callData?: Uint8Array,
): EthereumData {
  const { type, items } = envelopeOf(bytes ?? NO_BYTES);
  const layout: readonly RlpField[] = LAYOUTS[type];
  if (callData) items[layout.indexOf("callData")] = callData;

  const bytesIn = (field: RlpField): Uint8Array => {
    const item = items[layout.indexOf(field)] ?? NO_BYTES;
    return Array.isArray(item) ? malformed(`${field} is a list`) : new Uint8Array(item);
  };
  // A real node allows leading zeros in a price, but not in the nonce, the gas limit, the value or `v`.
  const numberIn = (field: RlpField): bigint =>
    bytesIn(field).length > MAX_NUMBER_BYTES
      ? malformed(`${field} is too large`)
      : bytesToBigInt(bytesIn(field));
  const countIn = (field: RlpField, max: bigint): bigint => {
    if (bytesIn(field)[0] === 0) malformed(`${field} has a leading zero`);
    return numberIn(field) > max ? malformed(`${field} is too large`) : numberIn(field);
  };
  const hashOf = (fields: Parameters<typeof RLP.encode>[0]): Uint8Array =>
    keccak256(concatBytes(type === 0 ? NO_BYTES : Uint8Array.of(type), RLP.encode(fields)));

  const v = countIn("v", type === 0 ? MAX_INT64 : 1n);
  const chainInV = v >= PROTECTED_V ? (v - PROTECTED_V) / 2n : undefined;
  if (type === 0 && chainInV === undefined && v !== 27n && v !== 28n) malformed(`v cannot be ${v}`);
  const accessList = items[layout.indexOf("accessList")] ?? [];
  if (!isAccessList(accessList)) malformed("accessList is not a list of addresses with their storage keys");
  return {
    type,
    chainId: bytesIn("chainId").length > 0 ? numberIn("chainId") : chainInV,
    nonce: countIn("nonce", MAX_INT64),
    gasPrice: numberIn("gasPrice"),
    priorityFee: type === 2 ? numberIn("priorityFee") : undefined,
    gasLimit: countIn("gasLimit", MAX_INT64),
    to: toHex(bytesIn("to")) || undefined,
    value: countIn("value", MAX_INT64 * WEIBARS_PER_TINYBAR),
    callData: bytesIn("callData"),
    accessList: accessList.length > 0 ? RLP.encode(accessList) : NO_BYTES,
    v,
    r: bytesIn("r"),
    s: bytesIn("s"),
    digest: hashOf([
      ...items.slice(0, -SIGNATURE_FIELDS),
      ...(chainInV === undefined ? [] : [chainInV, 0, 0]),
    ]),
    hash: hashOf(items),
  };
}

/** Recovers the compressed public key that signed the transaction. */
export function signerOf({ digest, r, s, v }: EthereumData): Uint8Array {
  const fits = r.length <= MAX_NUMBER_BYTES && s.length <= MAX_NUMBER_BYTES;
  ensure(fits, "INVALID_ETHEREUM_TRANSACTION", "r or s is too large");
  const parity = Uint8Array.of(Number(v <= 1n ? v : (v + 1n) % 2n));
  const signature = concatBytes(
    setLengthLeft(r, MAX_NUMBER_BYTES),
    setLengthLeft(s, MAX_NUMBER_BYTES),
    parity,
  );
  return recoverEcdsa(digest, signature) ?? malformed("no key made this signature");
}
