// A lock on a file that is free the moment its holder dies. Lock libraries wait for a lock to grow stale instead.
// That would refuse a quick restart, and would take the lock from a holder that is only suspended.
import { randomBytes } from "node:crypto";
import { readdirSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ConfigurationError } from "../core/errors.js";
import { openBeacon } from "./beacon.js";
import { beaconName, type Claim, claimName, describeHolder, isAbandoned, readClaim } from "./claim.js";
import { makeFolder } from "./make-folder.js";

const MAX_CLAIM_ATTEMPTS = 100;

/** A claim of this process. */
interface OwnClaim {
  name: string;
  withdraw(this: void): void;
}

const folderOf = (path: string): string => `${path}.lock`;

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // Another process has a claim in it, or has removed it.
  }
}

/** Finds a living process's claim other than `own`, and removes the claims of dead processes on the way. */
async function otherHolder(folder: string, own?: string): Promise<Claim | undefined> {
  for (const name of readdirSync(folder)) {
    const claim = name === own ? undefined : readClaim(name);
    if (!claim) continue;
    if (!(await isAbandoned(folder, claim))) return claim;
    if (claim.origin) rmSync(join(folder, beaconName(claim.origin.id)), { force: true });
    rmSync(join(folder, name), { force: true });
  }
  return undefined;
}

/**
 * Puts a claim of this process in `folder`. The last process to withdraw its claim removes the folder, which can make
 * any step here fail, so a failure is retried. Each attempt uses a new name, since another process that found the
 * last claim withdrawn may be about to remove it.
 */
async function addClaim(folder: string): Promise<OwnClaim> {
  for (let attempt = 1; ; attempt++) {
    const id = randomBytes(8).toString("hex");
    let closeBeacon: (() => void) | undefined;
    try {
      makeFolder(folder);
      // The beacon comes first, since a claim whose beacon does not answer is taken for abandoned.
      closeBeacon = await openBeacon(folder, beaconName(id));
      const name = claimName(folder, id, closeBeacon !== undefined);
      writeFileSync(join(folder, name), "");
      const withdraw = (): void => {
        closeBeacon?.();
        rmSync(join(folder, name), { force: true });
        removeIfEmpty(folder);
      };
      return { name, withdraw };
    } catch (error) {
      closeBeacon?.();
      if (attempt === MAX_CLAIM_ATTEMPTS) throw error;
    }
  }
}

/** Another process held a lock for longer than the caller would wait. */
export class LockedError extends ConfigurationError {}

/**
 * Takes the lock on `path`, waiting up to `timeoutMs`, and gives the function that frees it. Each process
 * puts a claim in `<path>.lock` and then looks for others, so two can both back off, but never both go on.
 */
export async function lock(path: string, timeoutMs: number): Promise<() => void> {
  const folder = folderOf(path);
  for (const deadline = performance.now() + timeoutMs; ; await sleep(10 + Math.random() * 60)) {
    const { name, withdraw } = await addClaim(folder);
    const holder = await otherHolder(folder, name).catch((error: unknown) => {
      withdraw();
      throw error;
    });
    if (holder === undefined) return withdraw;
    withdraw();
    if (performance.now() >= deadline) {
      throw new LockedError(`${path} is in use by ${describeHolder(holder)}.`, {
        code: "FILE_LOCKED",
        path,
        advice: `If that has ended, delete ${folder}.`,
      });
    }
  }
}

/** Whether a living process holds the lock on `path`. Asking makes no claim, so it delays no other process. */
export async function isLocked(path: string): Promise<boolean> {
  const folder = folderOf(path);
  try {
    if (await otherHolder(folder)) return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
  }
  removeIfEmpty(folder);
  return false;
}
