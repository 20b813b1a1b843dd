import { exactInteger } from "../core/shapes.js";
import { readTinybars } from "../core/tinybars.js";
import { oneOf, type Reader, refuse } from "../core/options.js";
import { readOptionalGas } from "../core/limits.js";
import { type Layer, readSetting, readSwitch, strongest } from "./layers.js";
import type { NetworkName } from "./network-settings.js";

/** The defaults that a session has read from its settings. A call's own options win over them. */
export interface SessionDefaults {
  /** The gas limit of a deployment, or `undefined` if it is estimated. */
  readonly contractCreationGas: number | undefined;
  /** The gas limit of a contract call, or `undefined` if it is estimated. */
  readonly contractTransactionGas: number | undefined;
  /**
   * Who answers views: the `mirror` for free, a `consensus` node for a fee, or with `auto` the mirror and then a node.
   */
  readonly contractReads: "auto" | "mirror" | "consensus";
  /**
   * Whether the session may make payments that no call asked for, such as a query to a node when the mirror is down.
   */
  readonly paidFallbacks: boolean;
  /** Whether a write to a contract gives its receipt in place of its result. */
  readonly onlyReceiptsFromContractRequests: boolean;
  /** Whether a deployment fetches its constructor's events. */
  readonly emitConstructorLogs: boolean;
  /** Whether the session's receipt subscribers are told of contract calls. */
  readonly emitLiveContractReceipts: boolean;
  /** What a paid view pays, in tinybars. If this is `undefined`, it pays enough to succeed. */
  readonly paymentForContractQuery: bigint | undefined;
  /** The highest fee for creating a token, in tinybars. If this is `undefined`, the cap is high enough to succeed. */
  readonly tokenCreateTransactionFee: bigint | undefined;
}

/** Reads a fee setting. These count in tinybars, so "1.5" is refused, where other amounts would take it as HBAR. */
const readFee: Reader<bigint> = (value, label) => {
  if (typeof value !== "number" && typeof value !== "string") return readTinybars(value, label);
  const tinybars = exactInteger(typeof value === "string" ? value.trim().replace(/t$/, "") : value);
  return readTinybars(tinybars ?? refuse(label, "a whole number of tinybars", value), label);
};

export function readSessionDefaults(layers: readonly Layer[], network: NetworkName): SessionDefaults {
  const read = <Value>(name: keyof SessionDefaults, reader: Reader<Value>): Value | undefined =>
    readSetting(strongest(layers, `session.defaults.${name}`, network), reader);
  return Object.freeze({
    contractCreationGas: read("contractCreationGas", readOptionalGas),
    contractTransactionGas: read("contractTransactionGas", readOptionalGas),
    contractReads: read("contractReads", oneOf(["auto", "mirror", "consensus"])) ?? "auto",
    paidFallbacks: read("paidFallbacks", readSwitch) ?? true,
    onlyReceiptsFromContractRequests: read("onlyReceiptsFromContractRequests", readSwitch) ?? false,
    emitConstructorLogs: read("emitConstructorLogs", readSwitch) ?? true,
    emitLiveContractReceipts: read("emitLiveContractReceipts", readSwitch) ?? false,
    paymentForContractQuery: read("paymentForContractQuery", readFee),
    tokenCreateTransactionFee: read("tokenCreateTransactionFee", readFee),
  });
}
