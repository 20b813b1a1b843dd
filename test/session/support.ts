import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { Client } from "@grpc/grpc-js";
import { TransferTransaction } from "@hashgraph/sdk";
import { ApiSession } from "hedera-tendril";
import { expect, onTestFinished, vi } from "vitest";

/** Tests name public networks. Should a fault make one send a request, it fails here and stays on this machine. */
function keepToLoopback() {
  const refused = [];
  const check = (target) => {
    if (/^(?:dns:|http:\/\/)127\.0\.0\.1:/.test(target)) return;
    refused.push(target);
    throw new Error(`${target} is not loopback`);
  };
  const { fetch } = globalThis;
  // Tendril and the SDK each have a copy of the gRPC client.
  const sdkGrpc = createRequire(createRequire(import.meta.url).resolve("@hashgraph/sdk"))("@grpc/grpc-js");
  for (const { prototype } of new Set([Client, sdkGrpc.Client])) {
    const { getChannel } = prototype;
    vi.spyOn(prototype, "getChannel").mockImplementation(function () {
      const channel = getChannel.call(this);
      check(channel.getTarget());
      return channel;
    });
  }
  vi.spyOn(globalThis, "fetch").mockImplementation(async (url, init) => {
    check(String(url));
    return fetch(url, init);
  });
  return refused;
}

/** Runs the current test in an empty working folder, with no `HEDERAS_*` variable. */
export function isolate() {
  const [home, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), "tendril-session-"))];
  process.chdir(folder);
  vi.stubEnv("HEDERAS_NETWORK", undefined);
  const refused = keepToLoopback();
  onTestFinished(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
    expect(refused).toEqual([]);
  });
}

/** Sets variables, named without `HEDERAS_`, until the test ends. */
export function setVariables(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(`HEDERAS_${name}`, value);
}

/** Writes a settings file of variables named without `HEDERAS_`, and gives its path. */
export function writeVariables(path, variables) {
  const lines = Object.entries(variables).map(([name, value]) => `HEDERAS_${name}=${value}\n`);
  writeFileSync(path, lines.join(""));
  return path;
}

export const networkVariables = ({ params }, name = "customnet") => ({
  NETWORK: name,
  NODES: params.network.nodes,
  MIRROR_URL: params.network.mirrorUrl,
});

export const operatorVariables = ({ id, privateKey }) => ({ OPERATOR_ID: id, OPERATOR_KEY: privateKey });

export const walletOf = ({ id, privateKey }, more = {}) => ({
  sdk: { operatorId: id, operatorKey: privateKey, ...more },
});

export const open = async (...args) => (await ApiSession.default(...args)).session;

export const payerOf = (session) => session.wallet.account?.id.toString();

export const rawKeyOf = ({ privateKey }) => String(privateKey).slice(-64);

export const transfer = (from, to, hbar = 1) =>
  new TransferTransaction().addHbarTransfer(String(from), -hbar).addHbarTransfer(String(to), hbar);

/** Who the network charges for a transaction that the session sends now. */
export async function chargedBy(session) {
  const record = await session.execute(new TransferTransaction(), "Record");
  return record.transfers.find(({ amount }) => amount.isNegative()).accountId.toString();
}

/** Collects what is written through `console[method]`. */
export function capture(method) {
  const lines = [];
  vi.spyOn(console, method).mockImplementation((...parts) => void lines.push(parts.join(" ")));
  return lines;
}

/** All that a log of `value` can show, without the spaces that part the bytes of a buffer or an array. */
export const dumpOf = (value) =>
  inspect(value, { depth: 12, showHidden: true, maxArrayLength: null, maxStringLength: null }).replace(
    /\s/g,
    "",
  );

export function expectNoKey(text, rawKey) {
  expect(text.toLowerCase()).not.toContain(rawKey.slice(8, 32));
  expect(text).not.toContain(Buffer.from(rawKey, "hex").subarray(0, 12).join(","));
}
