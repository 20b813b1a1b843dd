import { ConfigurationError } from "../core/errors.js";
import { withForwardSlashes } from "./source-names.js";

export interface Remapping {
  context: string;
  prefix: string;
  target: string;
}

export const REMAPPING_FORM = "prefix=target, such as @oz/=lib/openzeppelin/";

export function parseRemapping(line: string): Remapping | undefined {
  const parts = /^(?:([^:=]*):)?([^=]+)=([^=]*)$/.exec(withForwardSlashes(line.trim()));
  if (!parts || line.includes("\uFFFD")) return undefined;
  const [context = "", prefix = "", target = ""] = parts.slice(1).map((part?: string) => part?.trim());
  // Foundry reads "a/=lib/a" as a folder on both sides, and its users write it so.
  const lacksSlash = prefix.endsWith("/") && target !== "" && !target.endsWith("/");
  return { context, prefix, target: lacksSlash ? `${target}/` : target };
}

/** The remappings of a `remappings.txt`, without its comments and empty lines. */
export function readRemappingLines(text: string, path: string): string[] {
  return text.split("\n").flatMap((raw, index) => {
    const line = raw
      .replace(/(^|\s)(#|\/\/).*/, "")
      .trim()
      .replace(/^(["'])(.*)\1,?$/, "$2");
    if (line === "") return [];
    if (parseRemapping(line)) return [line];
    const problem = line.includes("\uFFFD") ? "is not UTF-8 text" : `is not ${REMAPPING_FORM}`;
    throw new ConfigurationError(`${path}, line ${index + 1}: ${JSON.stringify(line)} ${problem}.`, {
      code: "DAMAGED_DATA",
      path,
    });
  });
}

/** Remaps by solc's rule: the longest context wins, then the longest prefix, then the last one given. */
export function remap(name: string, importer: string, remappings: readonly Remapping[]): string | undefined {
  const best = remappings
    .filter(({ context, prefix }) => importer.startsWith(context) && name.startsWith(prefix))
    .sort((a, b) => a.context.length - b.context.length || a.prefix.length - b.prefix.length)
    .at(-1);
  return best && best.target + name.slice(best.prefix.length);
}
