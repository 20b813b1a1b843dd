import { getAddress } from "ethers/address";
import { id as hashOf } from "ethers/hash";
import { isNamed, type LinkReferences } from "../compiler/compilation.js";
import { ArgumentError } from "../core/errors.js";
import { refuse } from "../core/options.js";
import { hasMethod, isObject, ownText } from "../core/shapes.js";
import { checksumIn, readReference } from "../core/reference.js";

/** A deployed library: `0.0.N`, an EVM address, an SDK id or a `LiveContract`. */
export type LibraryLocation =
  string | { getSolidityAddress(): string } | { num: unknown; toString(): string };

/** Deployed libraries by `Name` or `file:Name`. */
export type Libraries = Readonly<Record<string, LibraryLocation>>;

/** Bytecode, with the library that each placeholder in it stands for. */
export interface LinkableCode {
  byteCode: string;
  placeholders: Readonly<Record<string, string>>;
  linkedIds?: LinkedIds;
}

/** For each library that was given by id, the offsets in the bytecode's text that hold its long-zero address. */
export type LinkedIds = Readonly<Record<string, readonly number[]>>;

/**
 * Matches the 40 characters that solc leaves in bytecode where a library's address belongs. They hold a hash of
 * `file:Name`, or before solc 0.5 the name itself.
 */
export const PLACEHOLDER = /__.{36}__/g;
const ADDRESS_DIGITS = 40;

function placeholderOf(library: string): string {
  return `__$${hashOf(library).slice(2, 36)}$__`;
}

/** Finds out which library each placeholder stands for, from solc's link references or else by hashing `candidates`. */
export function linkableCode(
  byteCode: string,
  references: LinkReferences,
  candidates: readonly string[] = [],
): LinkableCode {
  const names = new Map(candidates.map((library) => [placeholderOf(library), library]));
  for (const [file, libraries] of Object.entries(references)) {
    for (const [name, places] of Object.entries(libraries)) {
      for (const { start } of places) {
        names.set(byteCode.slice(2 * start, 2 * start + ADDRESS_DIGITS), `${file}:${name}`);
      }
    }
  }
  const placeholders = (byteCode.match(PLACEHOLDER) ?? []).map(
    (found) => [found, names.get(found) ?? found.replace(/^_+|_+$/g, "")] as const,
  );
  return { byteCode, placeholders: Object.fromEntries(placeholders) };
}

function locationText(location: unknown): unknown {
  if (hasMethod(location, "getSolidityAddress")) return location.getSolidityAddress();
  return isObject(location) && "num" in location ? ownText(location) + checksumIn(location) : location;
}

function readLocation(library: string, location: unknown): { address: string; id: string | undefined } {
  const value = locationText(location);
  const text = typeof value === "string" ? value.trim() : "";
  const number = /^\d+\.\d+\.(\d{1,19})(?:-[a-z]{5})?$/.exec(text)?.[1];
  const digits =
    number === undefined
      ? /^(?:0x|\d+\.\d+\.)?([\da-f]{40})$/i.exec(text)?.[1]
      : BigInt(number).toString(16).padStart(ADDRESS_DIGITS, "0");
  const argument = `libraries.${library}`;
  if (digits === undefined || /^0+$/.test(digits)) {
    refuse(`The library ${library}`, "an id such as 0.0.1234, an EVM address or a LiveContract", value, {
      subject: undefined,
      argument,
    });
  }
  try {
    const id = number === undefined ? undefined : readReference(text, library).id + checksumIn(text);
    return { address: getAddress(digits).slice(2).toLowerCase(), id };
  } catch (cause) {
    throw new ArgumentError(`The address of the library ${library}, ${text}, has a wrong checksum.`, {
      code: "WRONG_CHECKSUM",
      argument,
      cause,
    });
  }
}

function keyMeans(key: string, placeholder: string, library: string): boolean {
  const colon = library.lastIndexOf(":");
  const named = { file: library.slice(0, Math.max(colon, 0)), name: library.slice(colon + 1) };
  return isNamed(key, named) || placeholderOf(key) === placeholder;
}

/** Fills in the libraries that are given. Those that the code does not need are ignored. */
export function linkCode(code: LinkableCode, libraries: Libraries): LinkableCode {
  const given = Object.entries(libraries).map(([key, location]) => ({
    key,
    ...readLocation(key, location),
  }));
  const open: Record<string, string> = {};
  const served = new Map<string, string>();
  const linkedIds = { ...code.linkedIds };
  let { byteCode } = code;
  for (const [placeholder, library] of Object.entries(code.placeholders)) {
    // Where both `Name` and `file:Name` fit, the longer key is the more exact one and wins.
    const [match] = given
      .filter(({ key }) => keyMeans(key, placeholder, library))
      .sort((left, right) => right.key.length - left.key.length);
    if (!match) {
      open[placeholder] = library;
      continue;
    }
    const other = served.get(match.key);
    if (other !== undefined) {
      throw new ArgumentError(
        `The library name ${match.key} fits both ${other} and ${library}. Use those names.`,
        { code: "AMBIGUOUS_CONTRACT", argument: `libraries.${match.key}`, choices: [other, library] },
      );
    }
    served.set(match.key, library);
    const { id, address } = match;
    byteCode = byteCode.replaceAll(placeholder, (_, offset: number) => {
      if (id) linkedIds[id] = [...(linkedIds[id] ?? []), offset];
      return address;
    });
  }
  return { byteCode, placeholders: open, linkedIds };
}

/**
 * Gives the bytecode with the true address of each library that was linked by id. `linkCode` has no network to ask, so
 * it wrote the long-zero address (the id's number, padded with zeros), which is wrong for a library with an alias.
 */
export async function withLibraryAddresses(
  { byteCode, linkedIds = {} }: Pick<LinkableCode, "byteCode" | "linkedIds">,
  addressOf: (id: string) => Promise<string>,
): Promise<string> {
  let code = byteCode;
  for (const [id, offsets] of Object.entries(linkedIds)) {
    const digits = (await addressOf(id)).slice(2).toLowerCase();
    for (const at of offsets) code = code.slice(0, at) + digits + code.slice(at + ADDRESS_DIGITS);
  }
  return code;
}
