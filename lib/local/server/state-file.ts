import { existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { lock } from "../../disk/lock.js";
import { writeAtomically } from "../../disk/write-atomically.js";
import { ConfigurationError, TendrilError } from "../../core/errors.js";
import { readState, type SavedState, writeState } from "../state/state-format.js";

const SHORTEST_PAUSE_MS = 100;
/** A large state is saved less often, so that saving takes a tenth of the time at most. */
const PAUSE_PER_SAVE = 9;
/** Enough to settle a tie between two starts, and no more. */
const LOCK_PATIENCE_MS = 250;

function blaming(path: string, verb: string, cause: unknown): unknown {
  const { code } = cause as NodeJS.ErrnoException;
  return code && !(cause instanceof TendrilError)
    ? new ConfigurationError(`The state file ${path} cannot be ${verb} (${code}).`, {
        code: "FILE_ACCESS",
        path,
        cause,
      })
    : cause;
}

/** A network's file, held from start to stop, and saved soon after each change. */
export class StateFile {
  #capture: (() => SavedState) | undefined;
  #isUnsaved = false;
  #hasWarned = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #pauseMs = SHORTEST_PAUSE_MS;

  private constructor(
    readonly path: string,
    private readonly unlock: () => void,
  ) {
    // A script need not call stop(), and an idle network does not keep it running.
    process.on("exit", this.close);
  }

  /** Gives the file, and what it holds unless it is new. */
  static async open(given: string): Promise<{ file: StateFile; saved: SavedState | undefined }> {
    // Through a link, the lock and the rename would be beside the link and not the file.
    const path = existsSync(given) ? realpathSync(given) : resolve(given);
    let file: StateFile | undefined;
    try {
      mkdirSync(dirname(path), { recursive: true });
      file = new StateFile(path, await lock(path, LOCK_PATIENCE_MS));
      return { file, saved: existsSync(path) ? readState(readFileSync(path), path) : undefined };
    } catch (error) {
      file?.close();
      throw blaming(path, "opened", error);
    }
  }

  /** From now on, saves what `capture` gives. */
  keepSaved(capture: () => SavedState): void {
    this.#capture = capture;
    if (!existsSync(this.path)) this.#write();
  }

  markChanged(): void {
    this.#isUnsaved = true;
    this.#timer ??= setTimeout(() => this.#saveOrWarn(), this.#pauseMs).unref();
  }

  /** Saves what is unsaved, and frees the file. Safe to repeat. */
  readonly close = (): void => {
    process.off("exit", this.close);
    clearTimeout(this.#timer);
    try {
      if (this.#isUnsaved) this.#write();
    } finally {
      this.#capture = undefined;
      this.unlock();
    }
  };

  #write(): void {
    if (!this.#capture) return;
    const start = performance.now();
    try {
      writeAtomically(this.path, writeState(this.#capture()));
    } catch (error) {
      throw blaming(this.path, "written", error);
    }
    this.#isUnsaved = this.#hasWarned = false;
    this.#pauseMs = Math.max(SHORTEST_PAUSE_MS, PAUSE_PER_SAVE * (performance.now() - start));
  }

  #saveOrWarn(): void {
    this.#timer = undefined;
    try {
      this.#write();
    } catch (error) {
      if (!this.#hasWarned) console.warn(`Tendril: ${(error as Error).message} It will be tried again.`);
      this.#hasWarned = true;
      this.markChanged();
    }
  }
}
