import { ContractsInFileStorage } from "hedera-tendril";
import type { Sample } from "./samples.js";

/** Holds the edits for this visit, where the browser refuses storage or has none left. */
const drafts = new Map<Sample, string>();

const keyOf = ({ file }: Sample): string => `tendril-playground/${file}`;

export function originalOf({ file }: Sample): string {
  return ContractsInFileStorage[file] ?? "";
}

export function loadDraft(sample: Sample): string {
  try {
    return drafts.get(sample) ?? localStorage.getItem(keyOf(sample)) ?? originalOf(sample);
  } catch {
    return originalOf(sample);
  }
}

export function saveDraft(sample: Sample, code: string): void {
  drafts.set(sample, code);
  try {
    if (code === originalOf(sample)) localStorage.removeItem(keyOf(sample));
    else localStorage.setItem(keyOf(sample), code);
  } catch {
    // Storage is refused or full, so the draft is kept only in memory.
  }
}
