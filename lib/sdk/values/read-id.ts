import { AccountId, ContractId, TransactionId } from "#sdk";
import { checksumIn, numberedId, readReference, textOf } from "../../core/reference.js";
import { type Reader, refuse } from "../../core/options.js";
import { isObject } from "../../core/shapes.js";
import { withChecksum } from "../internals.js";

/** An SDK id that has both a number and an alias prints only the alias, so its number is taken here. */
function byNumber(value: unknown): unknown {
  const id = isObject(value) && isObject(value.id) ? value.id : value;
  if (!isObject(id) || !(id.evmAddress ?? id.aliasKey) || !Number(id.num)) return value;
  return [id.shard, id.realm, id.num].join(".");
}

/** Reads an entity's id as `0.0.N`, and refuses an EVM address. */
export const readId: Reader<string> = (value, label) =>
  readReference(byNumber(value), label).id ?? refuse(label, "an id such as 0.0.1001", value);

/** Reads an account that is to pay. It gives the id, or the EVM address if that is an alias, which has no number in it. */
export const readPayer: Reader<string> = (value, label) => {
  const reference = readReference(byNumber(value), label);
  return numberedId(reference) ?? reference.address!;
};

/** Whether `readPayer` gave an address, whose id has yet to be looked up. */
export const isAlias = (payer: string): boolean => payer.startsWith("0x");

/** Reads a token's id with its checksum. The SDK keeps that, and it is checked against the network before sending. */
export const readIdWithChecksum: Reader<string> = (value, label) => readId(value, label) + checksumIn(value);

export const readAccountId: Reader<AccountId> = (value, label) => {
  const { id, address } = readReference(value, label);
  return id === undefined
    ? AccountId.fromEvmAddress(0, 0, address)
    : withChecksum(AccountId.fromString(id), checksumIn(value));
};

export const readContractId: Reader<ContractId> = (value, label) =>
  withChecksum(ContractId.fromString(readId(value, label)), checksumIn(value));

export const readTransactionId: Reader<TransactionId> = (value, label) => {
  const text = textOf(value) ?? "";
  return /^\d+\.\d+\.\d+@\d+\.\d{1,9}$/.test(text)
    ? TransactionId.fromString(text)
    : refuse(label, "a transaction id such as 0.0.1001@1700000000.000000001", value);
};
