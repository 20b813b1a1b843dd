// Whole commands meet at a lock too seldom to show a race, so these processes do nothing else.
import { execFile } from "node:child_process";
import { readdirSync, renameSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { isLocked, lock } from "../../lib/disk/lock.js";
import { isOnLocalDisk } from "../../lib/disk/this-machine.js";
import { createProject, removeProject, REPOSITORY } from "../compiler/project.js";
import { startCommand } from "./run.js";

const RIVAL = `
  import { mkdirSync, rmdirSync } from "node:fs";
  import { lock } from "./lib/disk/lock.js";

  for (let attempts = 0, hasHeld = false; attempts < 1000 || !hasHeld; attempts++) {
    try {
      const unlock = await lock("shared/file", 0);
      hasHeld = true;
      // Fails where a second process holds the lock too.
      mkdirSync("shared/inside");
      rmdirSync("shared/inside");
      unlock();
    } catch (error) {
      if (!error.message.includes("is in use by")) throw error;
    }
  }
`;

/** Holds the lock under the host name that it is given, as a container would. */
const HOLDER = `
  import { syncBuiltinESMExports } from "node:module";
  import os from "node:os";
  import { lock } from "./lib/disk/lock.js";

  const [path, host] = process.argv.slice(2);
  os.hostname = () => host;
  syncBuiltinESMExports();
  await lock(path, 0);
  console.log("held");
  setInterval(() => {}, 1000);
`;

async function projectWith(script: string) {
  const root = createProject({ "shared/file": "" });
  onTestFinished(() => removeProject(root));
  const outfile = join(root, "script.mjs");
  await build({
    stdin: { contents: script, resolveDir: REPOSITORY },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
  });
  return { root, outfile };
}

async function heldOn(host: string) {
  const { root, outfile } = await projectWith(HOLDER);
  // Longer than the path of a socket may be.
  const path = join(root, "folder".repeat(20), "file");
  const holder = startCommand(outfile, [path, host]);
  await holder.printed(/held/);
  const folder = `${path}.lock`;
  const renameClaim = (pattern: RegExp, replacement: string) => {
    const name = readdirSync(folder).find((entry) => entry.includes("_"))!;
    expect(name).toMatch(pattern);
    renameSync(join(folder, name), join(folder, name.replace(pattern, replacement)));
  };
  const kill = () => (holder.child.kill("SIGKILL"), holder.ended);
  return { root, path, folder, holder, renameClaim, kill };
}

const onLinux = test.runIf(process.platform === "linux");

onLinux.each([
  ["another host name", "container", /^/, ""],
  ["this host's name and this process's id", hostname(), /^\d+_\d+/, `${process.pid}_1`],
  ["the id of another process", hostname(), /^\d+/, `${process.ppid}`],
])(
  "a holder with %s keeps the lock while suspended, and loses it by dying",
  async (_, host, part, claimed) => {
    const { path, folder, holder, renameClaim, kill } = await heldOn(host);
    renameClaim(part, claimed);
    holder.child.kill("SIGSTOP");
    await expect(lock(path, 0)).rejects.toThrow("is in use by process");
    await kill();
    (await lock(path, 0))();
    expect(() => readdirSync(folder)).toThrow("ENOENT");
  },
);

onLinux(
  "on a file system without sockets, a process that got the holder's id is not the holder",
  async () => {
    const { path, renameClaim, kill } = await heldOn(hostname());
    renameClaim(/-\d+(-1?_)/, "-$1");
    expect(await isLocked(path)).toBe(true);
    await kill();
    renameClaim(/^\d+/, `${process.ppid}`);
    expect(await isLocked(path)).toBe(false);
  },
);

onLinux("a claim from another kernel is abandoned on a local disk, and kept on a shared one", async () => {
  for (const wasLocal of [true, false]) {
    const { root, path, renameClaim, kill } = await heldOn("elsewhere");
    await kill();
    renameClaim(/-[\da-f]{32}-(.*)-1?_/, `-${"0".repeat(32)}-$1-${wasLocal ? 1 : ""}_`);
    expect(await isLocked(path)).toBe(!(wasLocal && isOnLocalDisk(root)));
  }
});

test("a claim of version 1 holds while its process may live", async () => {
  const { path, folder, holder, kill } = await heldOn(hostname());
  const claim = (host: string) =>
    writeFileSync(join(folder, `${holder.child.pid}_1_${crypto.randomUUID()}_${host}`), "");
  claim(encodeURIComponent(hostname()));
  await kill();
  (await lock(path, 0))();

  const unlock = await lock(path, 0);
  claim("elsewhere");
  unlock();
  await expect(lock(path, 0)).rejects.toThrow(/on elsewhere.*\n.*delete/);
});

test("processes that fight over a lock hold it one at a time, and fail only because it is in use", async () => {
  const { root, outfile } = await projectWith(RIVAL);
  const rivals = Array.from({ length: 4 }, () =>
    promisify(execFile)(process.execPath, [outfile], { cwd: root, timeout: 60_000 }).then(
      () => "ended",
      (error) => error.message,
    ),
  );
  expect(await Promise.all(rivals)).toEqual(Array(4).fill("ended"));
  expect(readdirSync(join(root, "shared"))).toEqual(["file"]);
});
