import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { createProject, removeProject, REPOSITORY } from "../compiler/project.js";

interface Manifest {
  name: string;
  version: string;
  bin: { tendril: string };
  files: string[];
  dependencies: Record<string, string>;
  peerDependencies: Record<string, string>;
  peerDependenciesMeta: Record<string, { optional?: boolean }>;
}

export const manifest: Manifest = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));

/** What npm installs with the package. */
const INSTALLED_PACKAGES = Object.keys({
  ...manifest.dependencies,
  ...manifest.peerDependencies,
}).filter((name) => !manifest.peerDependenciesMeta[name]?.optional);

/**
 * Packs a copy that has no scripts. npm 10 runs `prepare` even with `--ignore-scripts`,
 * and that would rebuild dist/ while other tests read it.
 */
function pack(destination: string): void {
  const copy = createProject({ "package.json": JSON.stringify({ ...manifest, scripts: undefined }) });
  try {
    for (const name of [...manifest.files, "README.md", "LICENSE"]) {
      if (existsSync(join(REPOSITORY, name)))
        cpSync(join(REPOSITORY, name), join(copy, name), { recursive: true });
    }
    const report = execSync("npm pack --json --offline --no-update-notifier", {
      cwd: copy,
      encoding: "utf8",
    });
    renameSync(join(copy, JSON.parse(report)[0].filename), destination);
  } finally {
    removeProject(copy);
  }
}

/**
 * An empty project with the packed package in it, made without a registry. Only the declared
 * dependencies are linked in, so an undeclared one is not found. The caller removes it.
 */
export function installPacked(): { root: string; tarball: string; installed: string } {
  const root = createProject({ "package.json": "{}" }, INSTALLED_PACKAGES);
  const tarball = join(root, "package.tgz");
  const installed = join(root, "node_modules", manifest.name);
  pack(tarball);
  mkdirSync(installed);
  // Relative, since GNU tar takes a Windows drive letter for a host.
  execFileSync("tar", ["-xzf", "../../package.tgz", "--strip-components=1"], { cwd: installed });
  return { root, tarball, installed };
}
