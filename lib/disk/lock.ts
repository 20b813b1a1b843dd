// A lock that is free the moment its holder dies. Libraries wait for a lock to grow stale, which would refuse a restart.
import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ConfigurationError } from "../errors.js";

const CLAIM = /^(\d+)_(\d+)_[\da-f-]+_(.*)$/;
const thisHost = (): string => encodeURIComponent(hostname());
/** In seconds. Unlike `performance.timeOrigin`, it is the same in every worker thread. */
const startedAt = (): number => Math.round(Date.now() / 1000 - process.uptime());
const START_TOLERANCE = 5;
const STAKE_ATTEMPTS = 100;

function isAlive(pid: number, started: number): boolean {
  // In a container, the process that died had this one's id.
  if (pid === process.pid) return Math.abs(started - startedAt()) <= START_TOLERANCE;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Who else has a claim. Those of dead processes are cleared. */
function otherHolder(folder: string, own: string): string | undefined {
  for (const name of readdirSync(folder)) {
    const [, pid, started, host] = CLAIM.exec(name) ?? [];
    if (name === own || pid === undefined) continue;
    if (host !== thisHost()) return `process ${pid} on ${host}`;
    if (isAlive(Number(pid), Number(started))) return `process ${pid}`;
    rmSync(join(folder, name), { force: true });
  }
  return undefined;
}

function withdraw(folder: string, own: string): void {
  rmSync(join(folder, own), { force: true });
  try {
    rmdirSync(folder);
  } catch {
    // Another process has a claim in it, or has removed it.
  }
}

/**
 * Whoever withdraws last removes the folder, which can fail either step here: Node's recursive mkdir looks again
 * at a folder that it found. So a failure counts only when it lasts.
 */
function stake(folder: string, own: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      mkdirSync(folder, { recursive: true });
      return writeFileSync(join(folder, own), "");
    } catch (error) {
      if (attempt === STAKE_ATTEMPTS) throw error;
    }
  }
}

/**
 * Takes the lock on `path`, waiting up to `patienceMs`, and gives the function that frees it. Each process
 * puts a claim in `<path>.lock` and then looks for others, so two can both back off, but never both go on.
 */
export async function lock(path: string, patienceMs: number): Promise<() => void> {
  const folder = `${path}.lock`;
  const own = `${process.pid}_${startedAt()}_${randomUUID()}_${thisHost()}`;
  for (const deadline = performance.now() + patienceMs; ; await sleep(10 + Math.random() * 60)) {
    stake(folder, own);
    const holder = otherHolder(folder, own);
    if (holder === undefined) return () => withdraw(folder, own);
    withdraw(folder, own);
    if (performance.now() >= deadline) {
      throw new ConfigurationError(`${path} is in use by ${holder}.\n  If that has ended, delete ${folder}.`);
    }
  }
}
