import type { EventFragment, Interface, ParamType } from "ethers/abi";
import { type AbiValue, decodeValues } from "./decode-values.js";

export interface ContractEvent {
  name: string;
  /** The arguments by name, or by position where they have none. */
  payload: Record<string, AbiValue>;
}

export interface Log {
  topics: readonly string[];
  data: string;
}

function decodeTopic(input: ParamType, topic: string): unknown {
  // Only the hash of these types is logged.
  const isHashed = ["string", "bytes", "array", "tuple"].includes(input.baseType);
  return isHashed ? topic : decodeValues([input], topic)[0];
}

function decodePayload({ inputs }: EventFragment, log: Log): ContractEvent["payload"] {
  const topics = log.topics.slice(1);
  const values = decodeValues(
    inputs.filter(({ indexed }) => !indexed),
    log.data,
  );
  return Object.fromEntries(
    inputs.map((input, at) => [
      input.name || at,
      input.indexed ? decodeTopic(input, topics.shift()!) : values.shift(),
    ]),
  );
}

/** Decodes a log, or gives nothing where it is none of the ABI's events. */
export function decodeEvent(abi: Interface, log: Log): (ContractEvent & { signature: string }) | undefined {
  const fragment = log.topics[0] === undefined ? null : abi.getEvent(log.topics[0]);
  // ERC-20 and ERC-721 share the hash of Transfer, and differ only in how many arguments are indexed.
  if (!fragment || fragment.inputs.filter(({ indexed }) => indexed).length !== log.topics.length - 1) return;
  try {
    return { name: fragment.name, signature: fragment.format(), payload: decodePayload(fragment, log) };
  } catch {
    return undefined;
  }
}
