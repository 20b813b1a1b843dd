import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isLocked, lock } from "../../disk/lock.js";
import { makeFolder } from "../../disk/make-folder.js";
import { writeAtomically } from "../../disk/write-atomically.js";
import { ConfigurationError } from "../../core/errors.js";
import { decodeText } from "../../core/text/decode-text.js";
import { isPlainObject } from "../../core/shapes.js";

const LOCK_TIMEOUT_MS = 30_000;
export const OWNER_ONLY = 0o600;

/** The kind and the version that a file in the home declares, and how to read its rows. */
export interface Format {
  kind: string;
  version: number;
  /** For each earlier version, the function that converts one of its rows to the current version. */
  upgrades?: Record<number, (row: unknown) => unknown>;
  /** Whether a row can be relied on. A file with one that cannot is damaged. */
  isWhole?(this: void, row: unknown): boolean;
}

const STATE_OF_CODE: Record<string, string> = {
  EROFS: "read-only",
  EACCES: "read-only",
  EPERM: "read-only",
  ENOSPC: "full",
  EDQUOT: "full",
};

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
  async lock(path: string, timeoutMs: number): Promise<() => void> {
    this.#makeFolder(dirname(path));
    return lock(path, timeoutMs).catch(this.explain);
  }

  isLocked(path: string): Promise<boolean> {
    return isLocked(path).catch(this.explain);
  }

  /** Rethrows the error of a write in the home, and names a read-only or a full home as the cause where it is one. */
  readonly explain = (error: unknown, cause: unknown = error): never => {
    const { code = "" } = (cause ?? {}) as NodeJS.ErrnoException;
    const state = STATE_OF_CODE[code];
    if (state === undefined) throw error;
    throw new ConfigurationError(`The home ${this.folder} is ${state} (${code}).`, {
      code: "FILE_ACCESS",
      path: this.folder,
      cause,
    });
  };

  /** Throws unless this much can be written, so that a command does not pay for what it could not record. */
  ensureRoom(bytes: number): Promise<void> {
    const probe = this.path("room.tmp");
    return this.locked(() => {
      try {
        // The bytes are random, since a file system may compress any others to nothing.
        writeFileSync(probe, randomBytes(bytes));
      } finally {
        rmSync(probe, { force: true });
      }
    });
  }

  /** Runs a change while no other command makes one. Readers need no lock, since files are replaced whole. */
  async locked<Result>(change: () => Result): Promise<Result> {
    const unlock = await this.lock(this.path("home"), LOCK_TIMEOUT_MS);
    try {
      const ignore = this.path(".gitignore");
      if (!existsSync(ignore)) writeAtomically(ignore, ["*\n"]);
      return change();
    } catch (error) {
      return this.explain(error);
    } finally {
      unlock();
    }
  }

  /** Reads a file's data, or gives undefined if there is no file. It throws if the file is damaged or too new. */
  read<Data>(path: string, { kind, version, upgrades, isWhole = () => true }: Format): Data | undefined {
    let text: string;
    try {
      text = decodeText(readFileSync(path));
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code === "ENOENT") return undefined;
      throw new ConfigurationError(`${path} cannot be read (${code}).`, { code: "FILE_ACCESS", path, cause });
    }
    // The next write would lose for good the characters that could not be read.
    if (text.includes("\uFFFD"))
      throw new ConfigurationError(
        `${path} is not UTF-8 text. Save it as UTF-8. It has been left as it is.`,
        { code: "DAMAGED_DATA", path },
      );
    const file = parse(text);
    if (isPlainObject(file) && file.format === `hedera-tendril-${kind}`) {
      const upgrade = file.version === version ? (row: unknown) => row : upgrades?.[Number(file.version)];
      if (upgrade && isPlainObject(file.data)) {
        const rows = Object.entries(file.data).map(([key, row]) => [key, upgrade(row)] as const);
        if (rows.every(([, row]) => isWhole(row))) return Object.fromEntries(rows) as Data;
      }
      if (Number(file.version) > version) {
        throw new ConfigurationError(
          `${path} has format version ${Number(file.version)}, and this Tendril reads ${version}. Upgrade Tendril.`,
          { code: "NEWER_FORMAT", path },
        );
      }
    }
    throw new ConfigurationError(`${path} is damaged, or is not Tendril's. It has been left as it is.`, {
      code: "DAMAGED_DATA",
      path,
    });
  }

  /** Replaces a file. Call it only inside `locked`. */
  write(path: string, { kind, version }: Format, data: object): void {
    this.#makeFolder(dirname(path));
    const text = JSON.stringify({ format: `hedera-tendril-${kind}`, version, data }, undefined, 2);
    // U+FFFD is escaped, so that `read` can tell one in a memo from a byte that it could not decode.
    writeAtomically(path, [text.replaceAll("\uFFFD", "\\ufffd"), "\n"], OWNER_ONLY);
  }

  #makeFolder(folder: string): void {
    try {
      makeFolder(folder, 0o700);
    } catch (cause) {
      const { code = "" } = cause as NodeJS.ErrnoException;
      if (code in STATE_OF_CODE) this.explain(cause);
      throw new ConfigurationError(`${folder} cannot be made (${code}). TENDRIL_HOME names another home.`, {
        code: "FILE_ACCESS",
        path: folder,
        cause,
      });
    }
  }
}
