import registry from "#tendril/registry";
import snapshot from "#tendril/sources";
import type { AbiView, FileView } from "../folder.js";
import { filesOf } from "../snapshot.js";

const ADVICE =
  "The hedera-tendril plugin fills it from its contracts.path, and from subfolders only with contracts.recurse";

let filesByPath: Record<string, string> | undefined;

export const registryAdvice = (): string => `${ADVICE}.`;

export const abis: AbiView = { read: () => registry, advice: registryAdvice };

export const files: FileView = {
  read: () => (filesByPath ??= filesOf(snapshot)),
  advice: () => `${ADVICE}, when includeCompiler is true.`,
};
