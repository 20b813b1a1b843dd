import { exactInteger } from "../core/shapes.js";
import { readTinybars } from "../core/tinybars.js";
import { oneOf, type Reader, refuse } from "../core/options.js";
import { readGas } from "../core/limits.js";
import { type Layer, readSetting, readSwitch, strongest } from "./layers.js";
import type { NetworkName } from "./network-settings.js";

/** A session's defaults. Gas that is absent is estimated, and a fee that is absent is enough to succeed. */
export interface SessionDefaults {
  readonly contractCreationGas: number | undefined;
  readonly contractTransactionGas: number | undefined;
  readonly contractReads: "auto" | "mirror" | "consensus";
  readonly paidFallbacks: boolean;
  readonly onlyReceiptsFromContractRequests: boolean;
  readonly emitConstructorLogs: boolean;
  readonly emitLiveContractReceipts: boolean;
  /** In tinybars. */
  readonly paymentForContractQuery: bigint | undefined;
  /** In tinybars. */
  readonly tokenCreateTransactionFee: bigint | undefined;
}

/** These two settings count in tinybars, so "1.5" must not slip through as HBAR. */
const readFee: Reader<bigint> = (value, label) => {
  if (typeof value !== "number" && typeof value !== "string") return readTinybars(value, label);
  const tinybars = exactInteger(typeof value === "string" ? value.trim().replace(/t$/, "") : value);
  return readTinybars(tinybars ?? refuse(label, "a whole number of tinybars", value), label);
};

export function readSessionDefaults(layers: readonly Layer[], network: NetworkName): SessionDefaults {
  const read = <Value>(name: keyof SessionDefaults, reader: Reader<Value>): Value | undefined =>
    readSetting(strongest(layers, `session.defaults.${name}`, network), reader);
  return Object.freeze({
    contractCreationGas: read("contractCreationGas", readGas),
    contractTransactionGas: read("contractTransactionGas", readGas),
    contractReads: read("contractReads", oneOf(["auto", "mirror", "consensus"])) ?? "auto",
    paidFallbacks: read("paidFallbacks", readSwitch) ?? true,
    onlyReceiptsFromContractRequests: read("onlyReceiptsFromContractRequests", readSwitch) ?? false,
    emitConstructorLogs: read("emitConstructorLogs", readSwitch) ?? true,
    emitLiveContractReceipts: read("emitLiveContractReceipts", readSwitch) ?? false,
    paymentForContractQuery: read("paymentForContractQuery", readFee),
    tokenCreateTransactionFee: read("tokenCreateTransactionFee", readFee),
  });
}
