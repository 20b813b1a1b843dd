// A claim on a lock is an empty file whose name says who made it: `<pid>_<start>_<token>_<host>`. In version 1 the
// token is a UUID. In version 2 it is "2" and the fields of `ClaimOrigin`, joined by "-", which version 1 reads as
// a UUID.
import { statSync } from "node:fs";
import { hostname } from "node:os";
import { isBeaconClosed } from "./beacon.js";
import { startTimeOf, bootId, isOnLocalDisk, processNamespace } from "./this-machine.js";

const CLAIM = /^(\d+)_(\d+)_([\da-f-]+)_(.*)$/;
const VERSION = "2";
const FIELDS = ["id", "boot", "namespace", "startTime", "beaconDevice", "localDisk"] as const;
const START_TOLERANCE_SECONDS = 5;

/**
 * Where a claim was made. `startTime` is what `startTimeOf` gave for its process. `beaconDevice` is the file system
 * of its beacon, and "" where it has none.
 */
type ClaimOrigin = Record<(typeof FIELDS)[number], string>;

export interface Claim {
  pid: number;
  /** When its process started, in seconds since 1970. */
  started: number;
  host: string;
  /** A claim of version 1 has none. */
  origin: ClaimOrigin | undefined;
}

let ownStartTime: string | undefined;

const thisHost = (): string => encodeURIComponent(hostname());
/** When this process started, in seconds. Unlike `performance.timeOrigin`, it is the same in every worker thread. */
const startedAt = (): number => Math.round(Date.now() / 1000 - process.uptime());
const deviceOf = (folder: string): string => String(statSync(folder, { bigint: true }).dev);

export const beaconName = (id: string): string => `${id}.sock`;

/** The file name of a claim by this process. `id` is hex. */
export function claimName(folder: string, id: string, hasBeacon: boolean): string {
  const origin: ClaimOrigin = {
    id,
    boot: bootId(),
    namespace: processNamespace(),
    startTime: (ownStartTime ??= startTimeOf(process.pid)),
    beaconDevice: hasBeacon ? deviceOf(folder) : "",
    localDisk: isOnLocalDisk(folder) ? "1" : "",
  };
  const token = [VERSION, ...FIELDS.map((field) => origin[field])].join("-");
  return `${process.pid}_${startedAt()}_${token}_${thisHost()}`;
}

export function readClaim(name: string): Claim | undefined {
  const [, pid, started, token, host] = CLAIM.exec(name) ?? [];
  if (token === undefined || host === undefined) return undefined;
  const [version, ...values] = token.split("-");
  const origin = Object.fromEntries(FIELDS.map((field, at) => [field, values[at] ?? ""])) as ClaimOrigin;
  return {
    pid: Number(pid),
    started: Number(started),
    host,
    origin: version === VERSION ? origin : undefined,
  };
}

export function describeHolder({ pid, host }: Claim): string {
  return host === thisHost() ? `process ${pid}` : `process ${pid} on ${host}`;
}

/** Holds only for a claim that was made in this process's namespace, where its process id means the same. */
function hasProcessEnded({ pid, started, origin }: Claim): boolean {
  const startTime = origin?.startTime && startTimeOf(pid);
  if (startTime) return startTime !== origin.startTime;
  // In a container that was restarted, this process can have the id of the one that died.
  if (pid === process.pid) return Math.abs(started - startedAt()) > START_TOLERANCE_SECONDS;
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "EPERM";
  }
}

/** Whether the process that made a claim has ended. Where that cannot be known, it counts as living. */
export async function isAbandoned(folder: string, claim: Claim): Promise<boolean> {
  const { origin } = claim;
  const boot = bootId();
  if (boot && origin?.boot === boot) {
    if (origin.beaconDevice === deviceOf(folder)) return isBeaconClosed(folder, beaconName(origin.id));
    return origin.namespace === processNamespace() && hasProcessEnded(claim);
  }
  // One kernel at a time mounts a local disk, so the kernel under which the claim was made is no longer running.
  if (boot && origin?.boot && origin.localDisk && isOnLocalDisk(folder)) return true;
  return claim.host === thisHost() && hasProcessEnded(claim);
}
