import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { BUNDLED_COMMAND } from "./bundled.js";

/** Variables that make the command load a file of preload/ first. */
export const preloading = (name: string) => ({
  NODE_OPTIONS: `--import=${new URL(`preload/${name}.mjs`, import.meta.url).href}`,
});

/** A line's words. Double quotes keep spaces. */
const wordsOf = (line: string) => line.match(/"[^"]*"|[^ ]+/g)!.map((word) => word.replaceAll('"', ""));

/** An empty folder that lasts for the test, and the command run there with only these variables. */
export function project(variables = {}, command = BUNDLED_COMMAND) {
  const cwd = mkdtempSync(join(tmpdir(), "tendril-cli-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const home = join(cwd, ".tendril");

  function start(line: string, more = {}) {
    let resolve;
    const ended = new Promise<{ status: number | null; stdout: string; stderr: string }>(
      (done) => (resolve = done),
    );
    const child = execFile(
      process.execPath,
      [command, ...wordsOf(line)],
      { cwd, env: { ...variables, ...more } },
      (_error, stdout, stderr) => resolve({ status: child.exitCode, stdout, stderr }),
    );
    onTestFinished(() => void child.kill("SIGKILL"));
    return { child, ended };
  }
  const run = (line: string, more?) => start(line, more).ended;

  /** The result of a command that succeeds. */
  async function json(line: string, more?) {
    const { status, stdout, stderr } = await run(`${line} --format json`, more);
    expect(status, `${line}\n${stderr}`).toBe(0);
    return JSON.parse(stdout);
  }

  /** Expects a failure with one line of cause, and no result. */
  async function refuses(line: string, cause: RegExp, more?) {
    const { status, stdout, stderr } = await run(line, more);
    expect({ status, stdout, stderr }, line).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^error: .*\n$/),
    });
    expect(stderr, line).toMatch(cause);
  }

  /** The text of every file in the home, by path. */
  function files(): Record<string, string> {
    const paths = existsSync(home) ? readdirSync(home, { recursive: true, encoding: "utf8" }) : [];
    return Object.fromEntries(
      paths
        .filter((path) => statSync(join(home, path)).isFile())
        .map((path) => [path, readFileSync(join(home, path), "utf8")]),
    );
  }

  const keyFiles = () => Object.keys(files()).filter((path) => path.startsWith("keys"));
  const names = async () => (await json("account list")).accounts.map(({ name }) => name).sort();

  return { cwd, home, start, run, json, refuses, files, keyFiles, names };
}

/** The mirror's view of an account. */
export async function onLedger(network, id: string) {
  return (await fetch(`${network.endpoints.mirrorRest}/api/v1/accounts/${id}`)).json();
}

export const balanceOn = async (network, id: string) => (await onLedger(network, id)).balance.balance;
