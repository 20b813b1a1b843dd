import BigNumber from "bignumber.js";
import type { ParamType } from "ethers/abi";
import { getBytes } from "ethers/utils";
import { fileContents } from "#platform/venin/file-contents";
import { isHashed } from "../abi/event-types.js";
import type { Dialect } from "../core/dialect.js";
import { isObject } from "../core/shapes.js";
import { statusWith } from "./status-with.js";

/** This is the widest Solidity integer whose every value fits in a JavaScript number. */
const NUMBER_BITS = 48;

type AddressMapper = (address: string) => unknown;

const asText: AddressMapper = (address) => address;

/**
 * Maps the fields of a struct or of several outputs, which come as an array or an object. A field that the ABI does not
 * name is kept as it is.
 */
function mapFields(
  params: readonly ParamType[],
  fields: unknown,
  map: (param: ParamType, value: unknown) => unknown,
): unknown {
  if (Array.isArray(fields))
    return fields.map((value: unknown, at) => (params[at] ? map(params[at], value) : value));
  if (!isObject(fields)) return fields;
  const mapped = params.map((param, at) => {
    const key = param.name || at;
    return [key, map(param, fields[key])] as const;
  });
  return { ...fields, ...Object.fromEntries(mapped) };
}

const hasBytes = (param: ParamType): boolean => /bytes|function/.test(param.format());

function argument(param: ParamType, value: unknown): unknown {
  if (!hasBytes(param)) return value;
  if (param.isTuple()) return mapFields(param.components, value, argument);
  // In an event filter, a list may stand where one value does.
  if (Array.isArray(value)) return value.map((item) => argument(param.arrayChildren ?? param, item));
  // A string with a lone surrogate cannot be encoded as UTF-8, so it is passed on unchanged, to be refused.
  const isText = typeof value === "string" && !/^0x|\p{Cs}/iu.test(value);
  return isText ? new TextEncoder().encode(value) : value;
}

function veninValue(param: ParamType, value: unknown, mapAddress: AddressMapper): unknown {
  if (param.isArray()) {
    const item = param.arrayChildren;
    return (value as unknown[]).map((one) => veninValue(item, one, item.isTuple() ? asText : mapAddress));
  }
  if (param.isTuple())
    return mapFields(param.components, value, (field, one) => veninValue(field, one, mapAddress));
  if (param.type === "address") return mapAddress(value as string);
  if (param.type.startsWith("bytes")) return getBytes(value as string);
  if (typeof value !== "bigint") return value;
  return Number(param.type.replace(/\D/g, "")) <= NUMBER_BITS
    ? Number(value)
    : new BigNumber(value.toString());
}

/** Makes the dialect that converts to and from Venin's values. `mapAddress` wraps the addresses in results. */
export function veninDialect(mapAddress: AddressMapper): Dialect {
  const output = (param: ParamType, value: unknown): unknown => veninValue(param, value, mapAddress);
  return {
    deploysByFile: true,
    sharesKeyWithContracts: true,
    argument,
    fileContents,
    submittedMessage: statusWith,
    result(outputs, result) {
      const [only, another] = outputs;
      if (!only || another) return mapFields(outputs, result, output);
      return only.name ? { [only.name]: output(only, result) } : output(only, result);
    },
    payload: (inputs, payload) =>
      mapFields(inputs, payload, (input, value) =>
        input.indexed && isHashed(input) ? value : veninValue(input, value, asText),
      ) as Record<string, unknown>,
  };
}
