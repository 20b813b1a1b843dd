import type { Extra, ExtraCounts, FeeSchedule, ServiceTariff, Tariff } from "../../ledger/fee-schedule.js";
import type { Ledger } from "../../ledger/ledger.js";
import { fail } from "../../protocol/status.js";
import type { TransactionKind } from "../handler.js";
import { countExtras } from "./count-extras.js";
import { FUNCTIONALITIES } from "./functionalities.js";

/** What the node fee depends on: how many signatures a transaction has, and its size with them. */
export interface Envelope {
  signatures: number;
  bytes: number;
}

/** The envelope of an operation that no client sent. */
export const NO_ENVELOPE: Envelope = { signatures: 0, bytes: 0 };

export interface ExtraCharge {
  name: Extra;
  count: number;
  included: number;
  unitPrice: bigint;
  subtotal: bigint;
}

/** A base fee and its extras, in tinycents. */
export interface Charge {
  base: bigint;
  extras: ExtraCharge[];
  subtotal: bigint;
}

/** A transaction's fees in tinycents, item by item. Gas and side effects are not in it. */
export interface Bill {
  node: Charge;
  networkMultiplier: number;
  network: bigint;
  service: Charge;
  total: bigint;
}

const NO_CHARGE: Charge = { base: 0n, extras: [], subtotal: 0n };

function chargeFor(schedule: FeeSchedule, tariff: Tariff, counts: ExtraCounts): Charge {
  const extras: ExtraCharge[] = [];
  let subtotal = tariff.base;
  for (const [name, count] of Object.entries(counts) as [Extra, number][]) {
    const included = tariff.included?.[name];
    if (included === undefined || count <= included) continue;
    const unitPrice = schedule.extras[name];
    const cost = BigInt(count - included) * unitPrice;
    extras.push({ name, count, included, unitPrice, subtotal: cost });
    subtotal += cost;
  }
  return { base: tariff.base, extras, subtotal };
}

/** Finds the tariff for a kind of transaction or query. */
export function tariffFor({ services }: FeeSchedule, kind: string): ServiceTariff {
  const functionality = FUNCTIONALITIES[kind];
  return (functionality && services[functionality]) ?? fail("NOT_SUPPORTED");
}

export function billFor(
  schedule: FeeSchedule,
  kind: TransactionKind,
  counts: ExtraCounts,
  { signatures, bytes }: Envelope,
): Bill {
  const tariff = tariffFor(schedule, kind === "tokenAirdrop" ? "cryptoTransfer" : kind);
  const isHandlingFree = tariff.isFree || tariff.skipsHandling;
  const node = isHandlingFree
    ? NO_CHARGE
    : chargeFor(schedule, schedule.node, { PROCESSING_BYTES: bytes, SIGNATURES: signatures });
  const networkMultiplier = isHandlingFree ? 0 : schedule.networkMultiplier;
  const network = node.subtotal * BigInt(networkMultiplier);
  const service = tariff.isFree ? NO_CHARGE : chargeFor(schedule, tariff, counts);
  return { node, networkMultiplier, network, service, total: node.subtotal + network + service.subtotal };
}

/** The whole price, in tinycents, of an operation that a contract or another operation starts. */
export function priceOf(ledger: Ledger, kind: TransactionKind, fields: unknown = {}): bigint {
  return billFor(ledger.feeSchedule, kind, countExtras(kind, fields, ledger), NO_ENVELOPE).total;
}

/** What a node asks for a query's answer, in tinycents. The transfer that pays it has fees of its own. */
export function queryPrice(schedule: FeeSchedule, kind: string, counts: ExtraCounts = {}): bigint {
  const tariff = tariffFor(schedule, kind);
  return tariff.isFree ? 0n : chargeFor(schedule, tariff, counts).subtotal;
}
