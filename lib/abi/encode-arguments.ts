import type { ParamType } from "ethers/abi";
import { getBytes } from "ethers/utils";
import { ArgumentError } from "../core/errors.js";
import { describeValue } from "../core/text/describe-value.js";
import { MAX_CALL_DATA_BYTES, MAX_TRANSACTION_BYTES } from "../core/limits.js";
import { argumentError, refuse } from "../core/options.js";
import { exactInteger, isObject } from "../core/shapes.js";
import { encode } from "./codec.js";

/** An EVM address, or a function that looks it up on the network. */
export type LateAddress = string | (() => Promise<string>);

/** Reads whatever stands for an address, or throws an `ArgumentError` about `label`. */
export type AddressReader = (value: unknown, label: string) => LateAddress;

/** A value that fits its type, in the form that the codec takes. */
export type CheckedValue = bigint | boolean | Uint8Array | LateAddress | CheckedValue[];

function checkInteger(type: string, value: unknown, label: string): bigint {
  const integer = exactInteger(value);
  if (integer === undefined) {
    const isUnsafe = typeof value === "number" && Number.isInteger(value);
    refuse(
      label,
      isUnsafe ? "a bigint at this size, where a number is unsafe" : `an integer (${type})`,
      value,
      { abiType: type },
    );
  }
  const bits = Number(type.replace(/\D/g, ""));
  const wrapped = type.startsWith("u") ? BigInt.asUintN(bits, integer) : BigInt.asIntN(bits, integer);
  return wrapped === integer ? integer : refuse(label, `in the range of ${type}`, integer, { abiType: type });
}

export function checkText(value: unknown, label: string): string {
  if (typeof value !== "string") refuse(label, "a string", value);
  return /\p{Cs}/u.test(value) ? refuse(label, "whole Unicode characters", value) : value;
}

export function checkBytes(type: string, value: unknown, label: string): Uint8Array {
  const isHex = typeof value === "string" && /^0x[\da-f]*$/i.test(value) && value.length % 2 === 0;
  if (!isHex && !(value instanceof Uint8Array)) {
    refuse(label, `${type}: a Uint8Array, or 0x and an even number of hex digits`, value, {
      code: "INVALID_BYTES",
      abiType: type,
    });
  }
  const bytes = Uint8Array.from(getBytes(value));
  const size = type === "bytes" ? bytes.length : Number(type.slice("bytes".length));
  return bytes.length === size
    ? bytes
    : refuse(label, `exactly ${size} bytes (${type})`, bytes, { abiType: type });
}

function fieldsOf(components: readonly ParamType[], value: unknown, label: string): readonly unknown[] {
  if (Array.isArray(value) && value.length === components.length) return value;
  const names = components.map(({ name }) => name);
  if (Array.isArray(value) || !isObject(value) || names.includes("")) {
    const asObject = names.includes("") ? "" : `an object { ${names.join(", ")} } or `;
    refuse(label, `${asObject}an array of ${components.length}`, value);
  }
  const stray = Object.keys(value).find((key) => !names.includes(key));
  if (stray !== undefined) {
    throw argumentError(
      "UNKNOWN_OPTION",
      label,
      `has no field ${describeValue(stray)}. Its fields are: ${names.join(", ")}.`,
      { choices: names },
    );
  }
  return names.map((name) => value[name]);
}

/** A lower bound of the bytes that a value adds to an encoding, apart from its items or fields. It costs no scan. */
function leastBytesOf(param: ParamType, value: unknown): number {
  const length = typeof value === "string" || value instanceof Uint8Array ? value.length : 0;
  if (param.type === "string") return 32 + length;
  if (param.type === "bytes") return 32 + (typeof value === "string" ? length / 2 : length);
  return param.isTuple() || (param.isArray() && param.arrayLength >= 0) ? 0 : 32;
}

/**
 * Checks a value against its Solidity type, and copies it into the form that the codec takes. `countBytes` is given
 * each part's size before that part is read, and may throw to stop at a huge value.
 */
export function checkValue(
  param: ParamType,
  value: unknown,
  label: string,
  readAddress: AddressReader,
  countBytes?: (bytes: number) => void,
): CheckedValue {
  countBytes?.(leastBytesOf(param, value));
  if (param.isArray()) {
    const isFixed = param.arrayLength >= 0;
    if (!Array.isArray(value) || (isFixed && value.length !== param.arrayLength)) {
      refuse(label, isFixed ? `an array of ${param.arrayLength}` : "an array", value);
    }
    return Array.from(value, (item, at) =>
      checkValue(param.arrayChildren, item, `${label}[${at}]`, readAddress, countBytes),
    );
  }
  if (param.isTuple()) {
    const fields = fieldsOf(param.components, value, label);
    return param.components.map((field, at) =>
      checkValue(
        field,
        fields[at],
        field.name ? `${label}.${field.name}` : `${label}[${at}]`,
        readAddress,
        countBytes,
      ),
    );
  }
  if (param.type === "address") return readAddress(value, label);
  if (param.type === "bool")
    return typeof value === "boolean" ? value : refuse(label, "true or false", value);
  if (param.type === "string") return checkText(value, label);
  if (param.type.startsWith("bytes")) return checkBytes(param.type, value, label);
  if (/^u?int\d/.test(param.type)) return checkInteger(param.type, value, label);
  throw argumentError("UNSUPPORTED", label, `has the type ${param.type}, which is not supported.`, {
    abiType: param.type,
  });
}

/** Checks and copies arguments at once, so that a bad or huge one is refused before any look-up or encoding. */
export function checkArguments(
  subject: string,
  inputs: readonly ParamType[],
  args: readonly unknown[],
  readAddress: AddressReader,
): CheckedValue[] {
  let total = 0;
  const countBytes = (bytes: number): void => {
    if ((total += bytes) <= MAX_CALL_DATA_BYTES) return;
    throw new ArgumentError(
      `${subject} has over ${MAX_CALL_DATA_BYTES} bytes of arguments, which no gas limit covers. ` +
        `Hedera's limit for a whole transaction is ${MAX_TRANSACTION_BYTES} bytes.`,
      { code: "TOO_LARGE", subject },
    );
  };
  return inputs.map((input, at) => {
    const label = `${subject}: argument ${input.name || at + 1}`;
    try {
      return checkValue(input, args[at], label, readAddress, countBytes);
    } catch (error) {
      const blamesArgument = error instanceof ArgumentError && error.argument !== undefined;
      throw blamesArgument ? Object.assign(error, { argumentIndex: at }) : error;
    }
  });
}

async function lookUpAddresses(value: CheckedValue): Promise<unknown> {
  if (typeof value === "function") return value();
  return Array.isArray(value) ? Promise.all(value.map(lookUpAddresses)) : value;
}

/** Looks up the addresses that were given as ids, and gives the ABI encoding as `0x` hex. */
export async function encodeArguments(inputs: readonly ParamType[], values: CheckedValue[]): Promise<string> {
  return encode(inputs, await Promise.all(values.map(lookUpAddresses)));
}
