import { ArgumentError } from "../../core/errors.js";
import { describeValue } from "../../core/text/describe-value.js";
import { suggestName } from "../../core/text/nearest-name.js";

const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,39}$/u;
const ADDRESS_OR_KEY_REFERENCE = /^(?:[\da-f]{40}$|kr_)/i;

/**
 * Reads a name for a record, and refuses one that could be mistaken for an id, an address, a key or a key reference.
 */
export function readName(text: string, label: string): string {
  if (NAME.test(text) && !ADDRESS_OR_KEY_REFERENCE.test(text)) return text;
  throw new ArgumentError(
    `${label} must be up to 40 letters, digits, "-" and "_", unlike an address or a key reference, not ${describeValue(text)}.`,
    { code: "INVALID_VALUE", argument: label },
  );
}

export function unknownName(
  kind: string,
  name: string,
  network: string,
  known: Iterable<string>,
): ArgumentError {
  const suggestion = suggestName(name, [...known]);
  return new ArgumentError(`No ${kind} is named ${describeValue(name)} on ${network}. ${suggestion}`, {
    code: "NAME_NOT_FOUND",
  });
}
