import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const COMMAND = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export const tendril = (...args: string[]) => startCommand(COMMAND, args);

/** The process ends with the test at the latest. */
export function startCommand(command: string, args: string[]) {
  const child = spawn(process.execPath, [command, ...args]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const)
    child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
  const ended = once(child, "close").then(([status]) => ({ ...output, status }));

  /** Waits for standard output to match. */
  async function printed(pattern: RegExp): Promise<RegExpExecArray> {
    while (!pattern.test(output.stdout)) {
      const next = await Promise.race([once(child.stdout, "data"), ended]);
      if ("status" in next) throw new Error(`It ended without ${pattern}:\n${next.stdout}${next.stderr}`);
    }
    return pattern.exec(output.stdout)!;
  }

  return { child, output, ended, printed };
}
