import { ArgumentError } from "../../core/errors.js";

const REWORDINGS: [RegExp, string][] = [
  [/choose one with name or index/, "choose one with --contract"],
  [
    /Upload the library first, and pass it in libraries/,
    "Deploy the library first, and pass it in --library",
  ],
  [/takes no (?:initialBalance|amount)\.$/, "takes no --amount."],
  [/^(?:iterate|watch)Events: (?=where\.|from )/, "--"],
  [/^--where\./, "--where "],
  [/^(--from is later than) to/, "$1 --to"],
  [/^(?:iterate|watch)Events: /, ""],
  [/^The abi must be an array or an Interface.*/, "The file in --abi holds neither an ABI nor an artifact."],
  [/: a Uint8Array, or 0x/, ": 0x"],
  [/(, not -?\d+)n\.$/, "$1."],
];

/** The library blames its options and JavaScript's values, but this user gave flags and text. */
export function inTermsOfFlags(cause: unknown): never {
  if (!(cause instanceof ArgumentError)) throw cause;
  const message = REWORDINGS.reduce(
    (text, [words, reworded]) => text.replace(words, reworded),
    cause.message,
  );
  throw new ArgumentError(message, { cause });
}
