import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { tendril } from "../cli/run.js";
import { requireConfiguredNetwork } from "./consent.js";

// This reads settings and opens no session, so nothing can reach the networks that it names.
test.each([
  [{ HEDERAS_NETWORK: "embedded" }, /Set HEDERAS_NETWORK/],
  [{ HEDERAS_NETWORK: "Mainnet" }, /TENDRIL_SPEND_ON_MAINNET=yes/],
  [{ HEDERAS_NETWORK: "customnet", HEDERAS_MIRROR_URL: "https://mainnet.invalid" }, /real HBAR/],
])("test:network refuses %j", (variables, message) => {
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const [name, value] of Object.entries({ ...variables, TENDRIL_SPEND_ON_MAINNET: "" }))
    vi.stubEnv(name, value);
  expect(requireConfiguredNetwork).toThrow(message);
});

test("test:network passes on a strict `tendril node` with a delay and a lag, and deletes what it made", async () => {
  const ports = ["grpc", "grpc-web", "mirror-grpc", "mirror-rest"].flatMap((name) => [`--${name}-port`, "0"]);
  const node = tendril("node", ...ports, "--strict", "--consensus-delay-ms", "20", "--mirror-lag-ms", "150");
  const [, grpc, mirror, id, key] = await node.printed(
    /gRPC +(\S+).*Mirror REST +(\S+).*?(0\.0\.\d+) +0x\S+ +(\S+).*Ready/s,
  );
  const env = {
    ...process.env,
    NO_COLOR: "1",
    HEDERAS_NETWORK: "customnet",
    HEDERAS_NODES: `${grpc}#3`,
    HEDERAS_MIRROR_URL: mirror,
    HEDERAS_OPERATOR_ID: id,
    HEDERAS_OPERATOR_KEY: key,
    // A developer's .env may name a settings file, which would be stronger than the environment.
    HEDERAS_ENV_PATH: process.platform === "win32" ? "NUL" : "/dev/null",
  };
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  const { error, output } = await new Promise((resolve) =>
    execFile("npm", ["run", "test:network"], { cwd, env }, (error, ...streams) =>
      resolve({ error, output: streams.join("") }),
    ),
  );
  expect(error, output).toBeNull();
  expect(output).toMatch(/Tests +5 passed/);
  expect(Number(/Spent ([\d.]+) HBAR/.exec(output)[1])).toBeLessThan(25);
  for (const kind of ["crypto", "contract", "token", "file"])
    expect(node.output.stdout).toMatch(new RegExp(`${kind}Delet\\w+ +SUCCESS`));
}, 120_000);
