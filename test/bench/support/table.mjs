import { median, quantile } from "./measure.mjs";

const HEADINGS = ["Work", "Tendril", "Peer", "Peer's figure", "Ratio", "Target", "Met"];
const digits = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 }).format;

function figure(samples, unit) {
  const middle = `${digits(median(samples))} ${unit}`;
  if (samples.length === 1) return middle;
  return `${middle} (${digits(quantile(samples, 0.25))}–${digits(quantile(samples, 0.75))})`;
}

function ratio(ours, theirs, unit) {
  const [more, less] = unit === "ms" ? ["slower", "faster"] : ["more", "less"];
  return ours > theirs ? `${(ours / theirs).toFixed(2)}× ${more}` : `${(theirs / ours).toFixed(2)}× ${less}`;
}

/** The cells of one line that a row measured. */
export function cellsOf({ work, unit = "ms", ours, peer, theirs, target }) {
  const medians = [median(ours), theirs && median(theirs)];
  const comparison = theirs ? [peer, figure(theirs, unit), ratio(...medians, unit)] : ["", "", ""];
  const verdict = target ? [target.text, target.isMet(...medians) ? "Yes" : "No"] : ["", ""];
  return [work, figure(ours, unit), ...comparison, ...verdict];
}

/** Markdown, laid out as Prettier would, so that it can be pasted into the docs. */
export function tableOf(lines) {
  const widths = HEADINGS.map((_, column) => Math.max(...[HEADINGS, ...lines].map((l) => l[column].length)));
  return [HEADINGS, widths.map((width) => "-".repeat(width)), ...lines]
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`)
    .join("\n");
}
