// Finds settings that the user has written down, but under a name or in a file that Tendril does not read.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { decodeText } from "../../core/text/decode-text.js";
import { printable } from "../../core/text/describe-value.js";
import { foreignVariables } from "./foreign-variables.js";
import { entriesIn } from "./parse-env-file.js";
import { type Missing, PREFIX } from "./source.js";

/** These are the names that frameworks give to further settings files, and that editors give to `.env` by mistake. */
const OTHER_FILE = /^(?:\.env[._ -].*|\.ENV|env|env\.txt)$/s;
const TEMPLATE = /example|sample|template|dist/i;
const MAX_FILE_BYTES = 100_000;

const isWanted = (missing: Missing, variable: string): boolean =>
  missing === "network" || /^HEDERAS_OPERATOR_(?:ID|KEY)$/.test(variable);

/** Names the variables in one place that stand for what is missing, each with the variable to use. */
export function adviceOnVariables(
  origin: string,
  entries: Record<string, string | undefined>,
  missing: Missing,
): string[] {
  const listed = foreignVariables(entries)
    .filter(({ replacement }) => isWanted(missing, replacement))
    .map(({ name, replacement }) => `${name} (use ${replacement})`);
  return listed.length > 0
    ? [`Tendril does not read these variables in ${printable(origin)}: ${listed.join(", ")}.`]
    : [];
}

/** Gives nothing for what cannot be read, since a search for advice must not itself fail. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Lists `.env` in each folder above the working one, up to the root of the repository or the home folder. */
function filesAbove(folder: string): string[] {
  const parent = dirname(folder);
  if (parent === folder || folder === homedir() || existsSync(join(folder, ".git"))) return [];
  return [join(parent, ".env"), ...filesAbove(parent)];
}

function unreadFiles(): string[] {
  const folder = process.cwd();
  const names = readdirSync(folder);
  // A template matters only until it has been copied.
  const beside = names.filter(
    (name) => OTHER_FILE.test(name) && !(TEMPLATE.test(name) && names.includes(".env")),
  );
  const besideScript = process.argv[1] ? [join(dirname(process.argv[1]), ".env")] : [];
  return [...beside, ...besideScript, ...filesAbove(folder)].map((path) => resolve(path));
}

function adviceOnFile(path: string, missing: Missing): string[] {
  const stats = statSync(path);
  if (!stats.isFile() || stats.size > MAX_FILE_BYTES) return [];
  const entries = entriesIn(decodeText(readFileSync(path)));
  if (entries[`${PREFIX}NETWORK`]?.toLowerCase() === "embedded") return [];
  const shown = printable(relative(".", path));
  const own = ["NETWORK", "OPERATOR_ID", "OPERATOR_KEY"]
    .map((name) => PREFIX + name)
    .filter((name) => entries[name] && isWanted(missing, name));
  const foreign = adviceOnVariables(shown, entries, missing);
  if (own.length + foreign.length === 0) return [];
  const remedy = TEMPLATE.test(shown)
    ? "Copy it to .env, and fill it in."
    : `Move its settings to .env in the working folder, or set ${PREFIX}ENV_PATH=${shown}.`;
  return [
    `Tendril does not read ${shown}${own.length > 0 ? `, which sets ${own.join(", ")}` : ""}. ${remedy}`,
    ...foreign,
  ];
}

/** Names the settings files near the working folder that have what is missing. Those in `read` are passed over. */
export function adviceOnFiles(read: readonly string[], missing: Missing): string[] {
  const paths = new Set(attempt(unreadFiles));
  for (const path of read) paths.delete(resolve(path));
  return [...paths].flatMap((path) => attempt(() => adviceOnFile(path, missing)) ?? []);
}
