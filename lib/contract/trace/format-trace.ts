import { type AddressLabel, showArguments, showValue } from "../../abi/show-values.js";
import type { CallFrame, StackEntry } from "../../core/call-frame.js";
import { printable } from "../../core/text/describe-value.js";

/** A recursion that has gone wrong has hundreds of equal levels, of which a message shows the two ends. */
const STACK_ENDS = { inner: 20, outer: 10 };
const MAX_SHOWN_DATA = 138;

const LABEL = /* @__PURE__ */ Symbol.for("hedera-tendril.label");

/** Makes a frame carry the names of its session, which logs, JSON and comparisons do not see. */
export function carryLabel(frame: CallFrame, label: AddressLabel): void {
  Object.defineProperty(frame, LABEL, { value: label });
}

/** A frame that has been copied shows addresses as they are. */
export const labelOf = (frame: CallFrame): AddressLabel =>
  (frame as { [LABEL]?: AddressLabel })[LABEL] ?? String;

const joined = (contract: string | undefined, name: string | undefined): string =>
  [contract, name].filter(Boolean).join(".");

const shortened = (data: string): string =>
  data.length > MAX_SHOWN_DATA ? `${data.slice(0, MAX_SHOWN_DATA)}…` : data;

/** A frame's call as Solidity would write it, such as `Coin.transfer(to: Vault, value: 5)`. */
export function describeCall(frame: CallFrame): string {
  const label = labelOf(frame);
  const { type, to, contract, args, input, value } = frame;
  const names = Object.getOwnPropertyNames(args ?? []).filter((key) => !/^(?:\d+|length)$/.test(key));
  const inputs = (args ?? []).map((_, at) => ({ name: names.length === args?.length ? names[at]! : "" }));
  // The network has printed what was passed to `console.log` already.
  const undecoded = input === "0x" ? "" : contract === "console" ? "…" : shortened(input);
  const list = args ? showArguments(inputs, args, label) : undecoded;
  const target = to && label(to) !== to ? label(to) : (contract ?? to);
  const callee = type.startsWith("CREATE") ? `new ${contract ?? "contract"}` : joined(target, frame.function);
  return printable(`${callee}${value > 0n ? `{value: ${value}}` : ""}(${list})`);
}

function describeStackEntry(entry: StackEntry, { to }: CallFrame): string {
  const { contract, file, line } = entry;
  const place = file === undefined ? to : [file, line].filter(Boolean).join(":");
  return printable(`at ${joined(contract, entry.function) || "<unknown>"}${place ? ` (${place})` : ""}`);
}

/** The lines of a failed frame's own part of the stack. A system contract has one, with its arguments and its status. */
export function stackLinesOf(frame: CallFrame): string[] {
  if (frame.status) return [`at ${describeCall(frame)}: ${frame.status}`];
  return (frame.stack ?? []).map((entry) => describeStackEntry(entry, frame));
}

export function withoutMiddle(lines: readonly string[]): string[] {
  const { inner, outer } = STACK_ENDS;
  if (lines.length <= inner + outer + 1) return [...lines];
  return [...lines.slice(0, inner), `... ${lines.length - inner - outer} more`, ...lines.slice(-outer)];
}

function headOf(frame: CallFrame): string {
  const { type, result, error, status, gasUsed, to } = frame;
  const kind = type === "CALL" || type.startsWith("CREATE") ? "" : ` [${type.toLowerCase()}]`;
  const isCode =
    status !== undefined && typeof result === "bigint" && frame.output.length === 66 && result === 22n;
  const returned = type.startsWith("CREATE")
    ? to
    : isCode || result === undefined
      ? status
      : showValue(result, labelOf(frame));
  const outcome = error === undefined ? returned && ` → ${printable(returned)}` : ` ✗ ${printable(error)}`;
  return `${describeCall(frame)}${kind}${outcome ?? ""}  (${gasUsed} gas)`;
}

function linesOf(frame: CallFrame): string[] {
  const { calls, stack = [] } = frame;
  const places = stack
    .filter(({ file }) => file !== undefined)
    .map((entry) => describeStackEntry(entry, frame));
  const branches = calls.flatMap((inner, at) => {
    const [first, rest] = at === calls.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    return linesOf(inner).map((line, row) => (row === 0 ? first : rest) + line);
  });
  const margin = calls.length > 0 ? "│    " : "     ";
  return [headOf(frame), ...withoutMiddle(places).map((place) => margin + place), ...branches];
}

/**
 * Draws a tree of calls as text: one line for each call, and the Solidity stack under each that failed. Addresses have
 * the names that the session knew.
 *
 * @example
 * console.log(formatTrace(await result.getTrace()));
 */
export function formatTrace(frame: CallFrame): string {
  return linesOf(frame).join("\n");
}
