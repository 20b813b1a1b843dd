import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { lock } from "../../disk/lock.js";
import { writeAtomically } from "../../disk/write-atomically.js";
import { ConfigurationError } from "../../errors.js";
import { decodeText } from "../../text/decode-text.js";
import { isPlainObject } from "../../values/shapes.js";

const LOCK_PATIENCE_MS = 30_000;
export const OWNER_ONLY = 0o600;

/** What a file says that it is. */
export interface Format {
  kind: string;
  version: number;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's message would quote the file, which may hold a key.
    return undefined;
  }
}

/** The folder in which the command keeps its state. It is made by the first write. */
export class Home {
  readonly folder = resolve(process.env.TENDRIL_HOME?.trim() || ".tendril");

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  /** The embedded network's saved state. */
  get ledger(): string {
    return this.path("networks", "embedded", "ledger.jsonl");
  }

  /** Takes the lock on a path in the home, and gives the function that frees it. */
  async lock(path: string, patienceMs: number): Promise<() => void> {
    this.#makeFolder(dirname(path));
    return lock(path, patienceMs);
  }

  /** Runs a change while no other command makes one. Readers need no lock, since files are replaced whole. */
  async locked<Result>(change: () => Result): Promise<Result> {
    const unlock = await this.lock(this.path("home"), LOCK_PATIENCE_MS);
    try {
      const ignore = this.path(".gitignore");
      if (!existsSync(ignore)) writeAtomically(ignore, ["*\n"]);
      return change();
    } finally {
      unlock();
    }
  }

  /** What the file holds, or nothing where there is none. */
  read<Data>(path: string, { kind, version }: Format): Data | undefined {
    let text: string;
    try {
      text = decodeText(readFileSync(path));
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code === "ENOENT") return undefined;
      throw new ConfigurationError(`${path} cannot be read (${code}).`, { cause });
    }
    // The next write would lose for good the characters that could not be read.
    if (text.includes("\uFFFD"))
      throw new ConfigurationError(`${path} is not UTF-8 text. Save it as UTF-8. It has been left as it is.`);
    const file = parse(text);
    if (isPlainObject(file) && file.format === `hedera-tendril-${kind}`) {
      if (file.version === version && isPlainObject(file.data)) return file.data as Data;
      if (Number(file.version) > version) {
        throw new ConfigurationError(
          `${path} has format version ${Number(file.version)}, and this Tendril reads ${version}. Upgrade Tendril.`,
        );
      }
    }
    throw new ConfigurationError(`${path} is damaged, or is not Tendril's. It has been left as it is.`);
  }

  /** Only within `locked`. */
  write(path: string, { kind, version }: Format, data: object): void {
    this.#makeFolder(dirname(path));
    const text = JSON.stringify({ format: `hedera-tendril-${kind}`, version, data }, undefined, 2);
    // Escaped, so that `read` can tell a memo's own U+FFFD from a byte that it could not decode.
    writeAtomically(path, [text.replaceAll("\uFFFD", "\\ufffd"), "\n"], OWNER_ONLY);
  }

  #makeFolder(folder: string): void {
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      throw new ConfigurationError(`${folder} cannot be made (${code}). TENDRIL_HOME names another home.`, {
        cause,
      });
    }
  }
}
