import { getAddress, hexlify } from "ethers";
import fc from "fast-check";

const width = fc.integer({ min: 1, max: 32 });
const leaf = fc.oneof(
  fc.constantFrom("address", "bool", "string", "bytes"),
  width.map((bytes) => `uint${bytes * 8}`),
  width.map((bytes) => `int${bytes * 8}`),
  width.map((bytes) => `bytes${bytes}`),
);

/** An ABI type as text, such as `(uint8,string[])[2]`. */
export const abiType = fc.letrec((tie) => ({
  type: fc.oneof({ maxDepth: 3 }, leaf, tie("array"), tie("tuple")),
  array: fc.tuple(tie("type"), fc.constantFrom("[]", "[1]", "[2]")).map((parts) => parts.join("")),
  tuple: fc.array(tie("type"), { minLength: 1, maxLength: 3 }).map((fields) => `(${fields})`),
})).type;

const hex = (minLength, maxLength) => fc.uint8Array({ minLength, maxLength, size: "max" }).map(hexlify);

/** A value of an ethers `ParamType`, in the form in which it is decoded. A struct is an array. */
export function abiValue(param) {
  if (param.isTuple()) return fc.tuple(...param.components.map(abiValue));
  if (param.isArray()) {
    const [minLength, maxLength] = param.arrayLength < 0 ? [0, 2] : [param.arrayLength, param.arrayLength];
    return fc.array(abiValue(param.arrayChildren), { minLength, maxLength });
  }
  const size = Number(param.type.replace(/\D/g, ""));
  if (param.type === "address") return hex(20, 20).map(getAddress);
  if (param.type === "bool") return fc.boolean();
  if (param.type === "string") return fc.string({ unit: "grapheme" });
  if (param.type.startsWith("bytes")) return size ? hex(size, size) : hex(0, 70);
  const min = param.type.startsWith("u") ? 0n : -(2n ** BigInt(size - 1));
  return fc.bigInt({ min, max: min + 2n ** BigInt(size) - 1n });
}
