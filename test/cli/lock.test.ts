// Whole commands meet at a lock too seldom to show a race, so these processes do nothing else.
import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { createProject, removeProject, REPOSITORY } from "../compiler/project.js";

const RIVAL = `
  import { mkdirSync, rmdirSync } from "node:fs";
  import { lock } from "./lib/disk/lock.js";

  for (let attempts = 0, hasHeld = false; attempts < 3000 || !hasHeld; attempts++) {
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

test("processes that fight over a lock hold it one at a time, and fail only because it is in use", async () => {
  const root = createProject({ "shared/file": "" });
  onTestFinished(() => removeProject(root));
  const outfile = join(root, "rival.mjs");
  await build({
    stdin: { contents: RIVAL, resolveDir: REPOSITORY },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
  });

  const rivals = Array.from({ length: 4 }, () =>
    promisify(execFile)(process.execPath, [outfile], { cwd: root, timeout: 60_000 }).then(
      () => "ended",
      (error) => error.message,
    ),
  );
  expect(await Promise.all(rivals)).toEqual(Array(4).fill("ended"));
  expect(readdirSync(join(root, "shared"))).toEqual(["file"]);
});
