import { AccountId, ContractId, TransactionId } from "#sdk";
import { checksumIn, readReference, textOf } from "../../core/reference.js";
import { type Reader, refuse } from "../../core/options.js";
import { withChecksum } from "../internals.js";

/** Reads an entity's id as `0.0.N`, and refuses an EVM address. */
export const readId: Reader<string> = (value, label) =>
  readReference(value, label).id ?? refuse(label, "an id such as 0.0.1001", value);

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
