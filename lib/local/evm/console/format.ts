import { decodeArguments, type LoggedValue } from "./decode.js";
import { findSignature } from "./signatures.js";

const SELECTOR_BYTES = 4;
/** `%x`, `%e` and `%18e` are forge's. Hardhat has the others, from Node's `util.format`. */
const PLACEHOLDER = /%(\d{0,2}e|[%sdifoOjcx])/g;
/** The characters that can give a terminal commands or reorder its text. A line feed and a tab do neither. */
const UNSAFE = /(?![\n\t])[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** Writes `number` divided by 10 to the power of `decimals`, with no zeros at the end of its fraction. */
function withDecimals(number: bigint, decimals: number): string {
  if (number < 0n) return `-${withDecimals(-number, decimals)}`;
  const unit = 10n ** BigInt(decimals);
  const fraction = String(number % unit).padStart(decimals, "0");
  return `${number / unit}.${fraction}`.replace(/\.?0*$/, "");
}

function fill(placeholder: string, value: LoggedValue): string {
  if (placeholder === "c") return "";
  if (placeholder === "j") return JSON.stringify(String(value));
  if (placeholder.toLowerCase() === "o") return `'${value}'`;
  if (typeof value === "string") return value;
  if (placeholder === "x") return `0x${(value < 0n ? BigInt.asUintN(256, value) : value).toString(16)}`;
  if (!placeholder.endsWith("e")) return String(value);
  if (placeholder !== "e") return withDecimals(value, parseInt(placeholder));
  const exponent = String(value).replace("-", "").length - 1;
  return `${withDecimals(value, exponent)}e${exponent}`;
}

/** The first value places the others, and those that are left follow it. A string that is alone is left as it is. */
function formatLog([first = "", ...rest]: LoggedValue[]): string {
  if (rest.length === 0) return String(first);
  const filled = String(first).replace(PLACEHOLDER, (text, placeholder: string) => {
    if (placeholder === "%") return "%";
    return rest.length > 0 ? fill(placeholder, rest.shift()!) : text;
  });
  return [filled, ...rest].join(" ");
}

/** The last column has the values. A column before it has their labels, which are otherwise their indexes. */
function formatTable(columns: LoggedValue[][]): string {
  const [values = [], labels = []] = [...columns].reverse();
  return values.map((value, index) => `${labels[index] ?? index}: ${value}`).join("\n");
}

/** Gives the text of a call to the console, safe for a terminal, or undefined if the data is not such a call. */
export function formatConsoleCall(data: Uint8Array): string | undefined {
  const signature = findSignature(data.subarray(0, SELECTOR_BYTES));
  const values = signature && decodeArguments(signature.types, data.subarray(SELECTOR_BYTES));
  if (!values) return undefined;
  const text = signature.name === "table" ? formatTable(values) : formatLog(values.flat());
  return text.replace(UNSAFE, (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
