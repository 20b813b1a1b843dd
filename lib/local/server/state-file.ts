import { existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { lock } from "../../disk/lock.js";
import { writeAtomically } from "../../disk/write-atomically.js";
import { ConfigurationError, TendrilError } from "../../core/errors.js";
import { readState, type SavedState, writeState } from "../state/state-format.js";

const MIN_PAUSE_MS = 100;
/** A large state is saved less often, so that saving takes a tenth of the time at most. */
const PAUSE_TO_SAVE_RATIO = 9;
/**
 * Long enough for one of two networks that start together to win the file, and short enough for the other to fail
 * fast.
 */
const LOCK_TIMEOUT_MS = 250;

/** Names the state file in an error of the file system, and leaves any other error as it is. */
function asFileError(path: string, verb: string, cause: unknown): unknown {
  const { code } = cause as NodeJS.ErrnoException;
  return code && !(cause instanceof TendrilError)
    ? new ConfigurationError(`The state file ${path} cannot be ${verb} (${code}).`, {
        code: "FILE_ACCESS",
        path,
        cause,
      })
    : cause;
}

/** A network's state file. It is locked from start to stop, and saved soon after each change. */
export class StateFile {
  #capture: (() => SavedState) | undefined;
  #isUnsaved = false;
  #hasWarned = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #pauseMs = MIN_PAUSE_MS;

  private constructor(
    readonly path: string,
    private readonly unlock: () => void,
  ) {
    // A script may end without calling stop(), since an idle network does not keep it running.
    process.on("exit", this.close);
  }

  /** Locks the file and reads it. `saved` is undefined if the file does not exist yet. */
  static async open(given: string): Promise<{ file: StateFile; saved: SavedState | undefined }> {
    // A symbolic link is followed first, or the lock and the renamed file would end up beside the link.
    const path = existsSync(given) ? realpathSync(given) : resolve(given);
    let file: StateFile | undefined;
    try {
      mkdirSync(dirname(path), { recursive: true });
      file = new StateFile(path, await lock(path, LOCK_TIMEOUT_MS));
      return { file, saved: existsSync(path) ? readState(readFileSync(path), path) : undefined };
    } catch (error) {
      file?.close();
      throw asFileError(path, "opened", error);
    }
  }

  /** From now on, saves what `capture` gives. */
  keepSaved(capture: () => SavedState): void {
    this.#capture = capture;
    if (!existsSync(this.path)) this.#write();
  }

  /** Notes a change that can wait for the next save, so that an idle network does not keep writing the whole file. */
  markUnsaved(): void {
    this.#isUnsaved = true;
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
      throw asFileError(this.path, "written", error);
    }
    this.#isUnsaved = this.#hasWarned = false;
    this.#pauseMs = Math.max(MIN_PAUSE_MS, PAUSE_TO_SAVE_RATIO * (performance.now() - start));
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
