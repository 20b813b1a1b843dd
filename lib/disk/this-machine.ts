// Facts that tell processes apart where a host's name and a process id do not. Each is "" if the system does not
// give it.
import { execFileSync } from "node:child_process";
import { readFileSync, readlinkSync, statfsSync } from "node:fs";

/** Linux's numbers for ext4, XFS, Btrfs, ZFS, F2FS, tmpfs and overlayfs, which one kernel mounts at a time. */
const LOCAL_FILE_SYSTEMS = [0xef53, 0x58465342, 0x9123683e, 0x2fc12fc1, 0xf2f52010, 0x01021994, 0x794c7630];
/** Where `starttime` is in /proc/<pid>/stat, counted from the field after the command's name. */
const START_TIME_FIELD = 19;

function orUnknown(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

/** An id that changes when the machine restarts, and that all of its containers share. */
export function bootId(): string {
  return orUnknown(() => readFileSync("/proc/sys/kernel/random/boot_id", "utf8").replace(/[^\da-f]/g, ""));
}

/** The id of the PID namespace, within which a process id means one process. Each container has its own. */
export function processNamespace(): string {
  return orUnknown(() => readlinkSync("/proc/self/ns/pid").replace(/\D/g, ""));
}

/** When a process began, as the system noted it then, so that a step of the clock does not change it. */
export function startTimeOf(pid: number): string {
  if (process.platform === "win32") return "";
  return orUnknown(() => {
    if (process.platform === "linux") {
      const status = readFileSync(`/proc/${pid}/stat`, "utf8");
      return status.slice(status.lastIndexOf(")") + 2).split(" ")[START_TIME_FIELD] ?? "";
    }
    const options = { encoding: "utf8", env: { LC_ALL: "C", TZ: "UTC" }, stdio: "pipe" } as const;
    return execFileSync("/bin/ps", ["-o", "lstart=", "-p", String(pid)], options).replace(/\D/g, "");
  });
}

export function isOnLocalDisk(folder: string): boolean {
  return process.platform === "linux" && LOCAL_FILE_SYSTEMS.includes(statfsSync(folder).type);
}
