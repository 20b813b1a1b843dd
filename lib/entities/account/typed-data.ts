// Reads EIP-712's typed data as viem and ethers take it, with the conversions of a contract's arguments.
import { ParamType } from "ethers/abi";
import { TypedDataEncoder } from "ethers/hash";
import { concat } from "ethers/utils";
import { type AddressReader, checkValue } from "../../abi/encode-arguments.js";
import type { IntegerLike } from "../../abi/types/values.js";
import { ArgumentError, TendrilError } from "../../core/errors.js";
import { readOptions, refuse } from "../../core/options.js";
import { isObject } from "../../core/shapes.js";
import { messageOf, printable } from "../../core/text/describe-value.js";
import type { AddressLike } from "../../reader/typed-events.js";

interface Field {
  readonly name: string;
  readonly type: string;
}

/** What EIP-712 signs. An `address` in it may be an id or a Live object, as in a contract's arguments. */
export interface TypedData {
  /** The contract and the chain that the signature is for. A `chainId` has to be the session's. */
  domain?: {
    name?: string | null;
    version?: string | null;
    chainId?: Exclude<IntegerLike, string> | string | null;
    verifyingContract?: AddressLike | null;
    salt?: string | Uint8Array | null;
  };
  /** The fields of each struct. `EIP712Domain` may be among them. */
  types: Readonly<Record<string, readonly Field[]>>;
  /** The struct that `message` is. By default it is the only one that no other struct holds. */
  primaryType?: string;
  message: object;
}

type Structs = Map<string, Field[]>;

const SUBJECT = "signTypedData";
const DOMAIN = "EIP712Domain";
/** The fields that a domain may have, in the order that EIP-712 gives them. */
const DOMAIN_FIELDS = {
  name: "string",
  version: "string",
  chainId: "uint256",
  verifyingContract: "address",
  salt: "bytes32",
};

const baseOf = (type: string): string => type.split("[")[0]!;

function readStructs(types: unknown): Structs {
  const isField = (field: unknown): boolean =>
    isObject(field) && typeof field.name === "string" && typeof field.type === "string";
  if (
    !isObject(types) ||
    !Object.values(types).every((fields) => Array.isArray(fields) && fields.every(isField))
  )
    refuse(`${SUBJECT}: types`, "an object with a list of { name, type } for each struct", types);
  return new Map(Object.entries(types as Record<string, Field[]>));
}

/** The fields of a domain that `types` does not describe. A misspelt one would be left out of the signature. */
function domainFields(domain: object): Field[] {
  const spec = Object.fromEntries(
    Object.keys(DOMAIN_FIELDS).map((name) => [name, (value: unknown) => value]),
  );
  const given = readOptions(spec, domain, `${SUBJECT}: domain`);
  return Object.entries(DOMAIN_FIELDS)
    .filter(([name]) => (given[name] ?? undefined) !== undefined)
    .map(([name, type]) => ({ name, type }));
}

function readPrimaryType(structs: Structs, given: unknown): string {
  const held = new Set([...structs.values()].flat().map(({ type }) => baseOf(type)));
  const roots = [...structs.keys()].filter((name) => name !== DOMAIN && !held.has(name));
  const name = given ?? (roots.length === 1 ? roots[0] : undefined);
  if (typeof name === "string" && structs.has(name)) return name;
  return refuse(`${SUBJECT}: primaryType`, "the name of a struct in types", given, {
    choices: [...structs.keys()],
  });
}

/** The struct `name` and those that it holds. ethers refuses types with any other. */
function structsUnder(structs: Structs, name: string): Record<string, Field[]> {
  const names = new Set([name]);
  for (const outer of names)
    for (const { type } of structs.get(outer)!) if (structs.has(baseOf(type))) names.add(baseOf(type));
  return Object.fromEntries([...names].map((used) => [used, structs.get(used)!]));
}

async function readValue(
  structs: Structs,
  type: string,
  value: unknown,
  label: string,
  readAddress: AddressReader,
): Promise<unknown> {
  if (type.endsWith("]")) {
    if (!Array.isArray(value)) refuse(label, "an array", value);
    const itemType = type.slice(0, type.lastIndexOf("["));
    return Promise.all(
      Array.from(value, (item, at) => readValue(structs, itemType, item, `${label}[${at}]`, readAddress)),
    );
  }
  const fields = structs.get(type);
  if (fields) {
    if (!isObject(value)) refuse(label, "an object", value);
    const read = async ({ name, type }: Field): Promise<[string, unknown]> => [
      name,
      await readValue(structs, type, value[name], `${label}.${printable(name)}`, readAddress),
    ];
    return Object.fromEntries(await Promise.all(fields.map(read)));
  }
  // Typed data often comes as JSON, where integers are written in hex.
  const isHexInteger = /^u?int/.test(type) && typeof value === "string" && /^0x[\da-f]+$/i.test(value);
  const checked = checkValue(ParamType.from(type), isHexInteger ? BigInt(value) : value, label, readAddress);
  return typeof checked === "function" ? checked() : checked;
}

/** Checks typed data, and gives the bytes whose hash is signed, and the chain that its domain names. */
export async function encodeTypedData(
  data: unknown,
  readAddress: AddressReader,
): Promise<{ payload: string; chainId: bigint | undefined }> {
  if (!isObject(data)) refuse(`The argument of ${SUBJECT}`, "{ domain, types, primaryType, message }", data);
  const { domain = {}, message } = data;
  if (!isObject(domain)) refuse(`${SUBJECT}: domain`, "an object", domain);
  const structs = readStructs(data.types);
  if (!structs.has(DOMAIN)) structs.set(DOMAIN, domainFields(domain));
  const primaryType = readPrimaryType(structs, data.primaryType);

  const read = (type: string, value: unknown, name: string): Promise<unknown> =>
    readValue(structs, type, value, `${SUBJECT}: ${name}`, readAddress);
  const hash = async (type: string, value: unknown, name: string): Promise<string> => {
    // The encoder comes first, because it refuses unknown types and structs that hold themselves.
    const encoder = TypedDataEncoder.from(structsUnder(structs, type));
    return encoder.hashStruct(type, (await read(type, value, name)) as Record<string, unknown>);
  };
  try {
    const hashes = [await hash(DOMAIN, domain, "domain")];
    if (primaryType !== DOMAIN) hashes.push(await hash(primaryType, message, "message"));
    const chainId = domain.chainId ?? undefined;
    return {
      payload: concat(["0x1901", ...hashes]),
      chainId:
        chainId === undefined ? undefined : ((await read("uint256", chainId, "domain.chainId")) as bigint),
    };
  } catch (cause) {
    if (cause instanceof TendrilError) throw cause;
    const reason = printable((cause as { shortMessage?: string }).shortMessage ?? messageOf(cause));
    throw new ArgumentError(`${SUBJECT} cannot encode its data: ${reason}.`, {
      code: "INVALID_VALUE",
      subject: SUBJECT,
      cause,
    });
  }
}
