import { type EntityNumber, formatEntity, longZeroNumber, NO_ENTITY } from "../protocol/ids.js";
import { formatInstant, SECOND } from "../protocol/time.js";
import { invalidParameter, notImplemented } from "./http-error.js";
import type { Column } from "./paging.js";
import { parseEntity } from "./parameters.js";

/** Reads a token's id without looking it up, since the lists under an unknown token are empty and not a 404. */
export function tokenNumberIn(text: string): EntityNumber {
  const entity = parseEntity(text, "tokenId");
  return typeof entity === "number" ? entity : (longZeroNumber(entity.address) ?? NO_ENTITY);
}

export function entityColumn<Item>(parameter: string, of: Column<Item>["of"]): Column<Item> {
  return {
    parameter,
    of,
    parse(text) {
      const entity = parseEntity(text, parameter);
      return typeof entity === "number" ? BigInt(entity) : notImplemented(`an address for "${parameter}"`);
    },
    format: (value) => formatEntity(Number(value)),
  };
}

export function integerColumn<Item>(parameter: string, of: Column<Item>["of"]): Column<Item> {
  return {
    parameter,
    of,
    parse: (text) => (/^\d{1,19}$/.test(text) ? BigInt(text) : invalidParameter(parameter)),
    format: String,
  };
}

export function timestampColumn<Item>(of: Column<Item>["of"]): Column<Item> {
  return {
    parameter: "timestamp",
    of,
    parse(text, parameter) {
      const [, seconds = "", nanos = ""] =
        /^(\d{1,10})(?:\.(\d{1,9}))?$/.exec(text) ?? invalidParameter(parameter);
      return BigInt(seconds) * SECOND + BigInt(nanos.padEnd(9, "0"));
    },
    format: formatInstant,
  };
}
