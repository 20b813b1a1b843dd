// The fee schedule as file 0.0.113 holds it: the protobuf `FeeSchedule` of HIP-1261, with the rates of HIP-1313.
import { proto } from "#proto";
import { utf8 } from "../protocol/bytes.js";
import { encodeFields, type Field, WireMessage } from "../protocol/wire-format.js";
import {
  type Extra,
  EXTRA_CODES,
  type ExtraCounts,
  type FeeSchedule,
  type Functionality,
  type HighVolumeRates,
  type ServiceTariff,
} from "./fee-schedule.js";

const EXTRA_NAMES = new Map(Object.entries(EXTRA_CODES).map(([name, code]) => [BigInt(code), name as Extra]));

/** The file groups operations by service, though no price depends on the group. The rest are under "Network". */
const SERVICES = [
  ["Crypto", /^Crypto/],
  ["Consensus", /^Consensus/],
  ["File", /^File/],
  ["Token", /^Token/],
  ["Schedule", /^Schedule/],
  ["Contract", /^(Contract|Ethereum)/],
  ["AddressBook", /Node/],
  ["Util", /^(Util|AtomicBatch)/],
] as const;

function includedFields(number: number, included: ExtraCounts = {}): Field[] {
  return Object.entries(included).map(([name, count]) => [
    number,
    [
      [1, EXTRA_CODES[name as Extra]],
      [2, count],
    ],
  ]);
}

function ratesFields({ maxMultiplier, curve }: HighVolumeRates): Field[] {
  const points = curve.map(([load, multiplier]): Field => [
    1,
    [
      [1, load],
      [2, multiplier],
    ],
  ]);
  return [
    [2, maxMultiplier],
    [3, [[1, points]]],
  ];
}

function tariffFields(name: Functionality, tariff: ServiceTariff): Field[] {
  return [
    [1, proto.HederaFunctionality[name]],
    [2, tariff.base],
    ...includedFields(3, tariff.included),
    [4, tariff.isFree],
    [5, tariff.highVolume && ratesFields(tariff.highVolume)],
    [6, tariff.skipsHandling],
  ];
}

export function encodeFeeSchedule({ node, networkMultiplier, extras, services }: FeeSchedule): Uint8Array {
  const groups = new Map<string, Field[]>();
  for (const [name, tariff] of Object.entries(services)) {
    const [group] = SERVICES.find(([, pattern]) => pattern.test(name)) ?? ["Network"];
    const fields = groups.get(group) ?? [[1, utf8(group)]];
    groups.set(group, [...fields, [2, tariffFields(name as Functionality, tariff)]]);
  }
  return encodeFields([
    [1, [[1, node.base], ...includedFields(2, node.included)]],
    [2, [[1, networkMultiplier]]],
    ...Object.entries(extras).map(([name, price]): Field => [
      4,
      [
        [1, EXTRA_CODES[name as Extra]],
        [2, price],
      ],
    ]),
    ...[...groups.values()].map((fields): Field => [5, fields]),
  ]);
}

function demand(condition: unknown): asserts condition {
  if (!condition) throw new RangeError("The fee schedule breaks a rule of HIP-1261.");
}

/** Lists entries by their first field, which no two may share. */
function byCode(entries: readonly WireMessage[]): Map<bigint, WireMessage> {
  const listed = new Map(entries.map((entry) => [entry.integer(1), entry]));
  demand(listed.size === entries.length);
  return listed;
}

/** Extras that this network never counts, such as those of hooks, are passed over. */
function byExtra<Value>(
  entries: Map<bigint, WireMessage>,
  valueOf: (entry: WireMessage) => Value,
): Partial<Record<Extra, Value>> {
  const values: Partial<Record<Extra, Value>> = {};
  for (const [code, entry] of entries) {
    const name = EXTRA_NAMES.get(code);
    if (name) values[name] = valueOf(entry);
  }
  return values;
}

function amountIn(message: WireMessage, number: number): bigint {
  const amount = message.integer(number);
  demand(amount >= 0n);
  return amount;
}

function readRates(rates: WireMessage): HighVolumeRates {
  const points = rates.message(3)?.message(1)?.messages(1) ?? [];
  const curve = points.map((point) => [Number(amountIn(point, 1)), Number(amountIn(point, 2))] as const);
  demand(curve.every(([load], at) => load >= (curve[at - 1]?.[0] ?? 0)));
  return { maxMultiplier: Number(amountIn(rates, 2)), curve };
}

function readSchedule(file: WireMessage): ProposedSchedule {
  const [node, network, prices] = [file.message(1), file.message(2), byCode(file.messages(4))];
  demand(node && network && network.integer(1) >= 1n && prices.has(BigInt(EXTRA_CODES.GAS)));
  demand([...prices.values()].every((price) => price.integer(2) > 0n));
  const readIncluded = (references: WireMessage[]): ExtraCounts => {
    demand(references.every((reference) => prices.has(reference.integer(1))));
    return byExtra(byCode(references), (reference) => Number(amountIn(reference, 2)));
  };

  const services: Partial<Record<Functionality, ServiceTariff>> = {};
  demand(file.messages(5).length > 0);
  for (const service of file.messages(5)) {
    demand(service.messages(2).length > 0);
    for (const [code, tariff] of byCode(service.messages(2))) {
      const name = proto.HederaFunctionality[Number(code)] as Functionality | undefined;
      const rates = tariff.message(5);
      if (!name) continue;
      services[name] ??= {
        base: amountIn(tariff, 2),
        included: readIncluded(tariff.messages(3)),
        isFree: tariff.integer(4) !== 0n,
        skipsHandling: tariff.integer(6) !== 0n,
        ...(rates && { highVolume: readRates(rates) }),
      };
    }
  }
  return {
    node: { base: amountIn(node, 1), included: readIncluded(node.messages(2)) },
    networkMultiplier: Number(network.integer(1)),
    extras: byExtra(prices, (price) => price.integer(2)),
    services,
  };
}

/** A schedule that is consistent in itself, but may lack prices that the network needs. */
export type ProposedSchedule = Omit<FeeSchedule, "extras"> & { extras: Partial<FeeSchedule["extras"]> };

/** Gives undefined for bytes that are malformed or break the schedule's rules, as the first part of a file does. */
export function decodeFeeSchedule(bytes: Uint8Array): ProposedSchedule | undefined {
  try {
    return readSchedule(new WireMessage(bytes));
  } catch {
    return undefined;
  }
}
