import { EventFragment, type ParamType } from "ethers/abi";
import { isSignatureTooDeep } from "./nesting.js";
import type { ParsedAbi } from "./read-abi.js";
import { ArgumentError } from "../core/errors.js";
import { describeValue } from "../core/text/describe-value.js";
import { suggestName } from "../core/text/nearest-name.js";

/** One event of an ABI. Its selector and signature are kept here, since ethers would compute them for each log. */
export interface EventType {
  name: string;
  signature: string;
  /** The first topic of the event's logs. An anonymous event has none. */
  selector: string | undefined;
  inputs: readonly ParamType[];
  indexed: readonly ParamType[];
  unindexed: readonly ParamType[];
}

const known = new WeakMap<ParsedAbi, EventType[]>();

/** Lists an ABI's events. ERC-20's and ERC-721's `Transfer` share a signature, but count as two events. */
export function eventsOf(abi: ParsedAbi): readonly EventType[] {
  let events = known.get(abi);
  if (!events) {
    events = abi.fragments
      .filter((fragment) => EventFragment.isFragment(fragment))
      .map((fragment) => ({
        name: fragment.name,
        signature: fragment.format(),
        selector: fragment.anonymous ? undefined : fragment.topicHash,
        inputs: fragment.inputs,
        indexed: fragment.inputs.filter(({ indexed }) => indexed),
        unindexed: fragment.inputs.filter(({ indexed }) => !indexed),
      }));
    known.set(abi, events);
  }
  return events;
}

function signatureIn(text: string): string | undefined {
  try {
    return isSignatureTooDeep(text) ? undefined : EventFragment.from(text).format();
  } catch {
    // ethers cannot parse the type `function`, so a signature with it has to be spelt as the ABI has it.
    return text;
  }
}

/** Gives all overloads of a name, or the event with a signature in any spelling. It throws if there is none. */
export function eventsNamed(abi: ParsedAbi, wanted: unknown): [EventType, ...EventType[]] {
  const text = String(wanted);
  const field = text.includes("(") ? "signature" : "name";
  const key = field === "name" ? wanted : signatureIn(text);
  const [first, ...others] = eventsOf(abi).filter((event) => event[field] === key);
  if (first) return [first, ...others];
  const choices = [...new Set(eventsOf(abi).map((event) => event[field]))];
  throw new ArgumentError(`The ABI has no event ${describeValue(wanted)}. ${suggestName(text, choices)}`, {
    code: "NOT_IN_ABI",
    received: describeValue(wanted),
    choices,
  });
}

/** Whether a topic holds only the hash of such an argument. */
export function isHashed({ baseType }: ParamType): boolean {
  return ["string", "bytes", "array", "tuple"].includes(baseType);
}
