import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { PrivateKey } from "@hashgraph/sdk";
import { TransactionError, UnknownOutcomeError } from "hedera-tendril";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import {
  errorText,
  hashScanLink,
  summary,
  table,
  toJson,
  withoutSpinner,
  withSpinner,
} from "../../lib/cli/terminal";
import { tendril } from "./run";

const CONTROLS = "\0\u0007\b\r\n\u001b\u007f\u0085\u009b\u061c\u200e\u200f\u2028\u202e\u2066";
const ID = "0.0.1001@1700000000.000000007";

describe("text from outside", () => {
  it("stays on its line, with every control written as an escape", () => {
    for (const shown of [table([[CONTROLS]]), summary(CONTROLS), errorText(new Error(`a${CONTROLS}`))])
      expect(shown).toMatch(/^[ -~]+$/);
    expect(summary("Done", { Memo: "a\nb", Absent: undefined, Balance: 0n })).toBe(
      "Done\n  Memo     a\\u000ab\n  Balance  0",
    );
  });

  it("survives in JSON, beside exact integers", () => {
    const written = toJson({ memo: CONTROLS, large: 2n ** 64n });
    expect(written).toMatch(/^[ -~]+$/);
    expect(JSON.parse(written)).toEqual({ memo: CONTROLS, large: "18446744073709551616" });
  });
});

it("links to HashScan on public networks only", () => {
  expect(hashScanLink("testnet", "transaction", ID)).toBe(
    "https://hashscan.io/testnet/transaction/0.0.1001-1700000000-000000007",
  );
  expect(hashScanLink("mainnet", "contract", "0.0.7")).toBe("https://hashscan.io/mainnet/contract/0.0.7");
  for (const network of ["embedded", "localnet", "customnet"])
    expect(hashScanLink(network, "account", "0.0.7")).toBeUndefined();
});

it("spins on a terminal, keeps off a prompt, and leaves the line empty after a failure", async () => {
  let screen = "";
  const stderr = { isTTY: true, write: (text) => (screen += text) };
  const spy = vi.spyOn(process, "stderr", "get").mockReturnValue(stderr);
  vi.stubEnv("TERM", "xterm").useFakeTimers();
  onTestFinished(() => {
    spy.mockRestore();
    vi.unstubAllEnvs().useRealTimers();
  });
  const line = () => screen.split("\r\u001b[2K").at(-1);
  const failing = withSpinner("Sending \u001b", async () => {
    expect(line()).toContain("Sending \\u001b");
    await withoutSpinner(() => vi.advanceTimersByTimeAsync(500));
    expect(line()).toBe("");
    await vi.advanceTimersByTimeAsync(500);
    expect(line()).toContain("Sending");
    throw new Error("refused");
  });
  await expect(failing).rejects.toThrow("refused");
  expect(line()).toBe("");
});

describe("an error", () => {
  it("keeps the transaction's id on its one line, with advice that a terminal can follow", () => {
    expect(
      errorText(new TransactionError("It failed.", { status: "X", transactionId: ID, advice: "Pay." })),
    ).toBe(`It failed. (transaction ${ID}) Pay.`);
    expect(
      errorText(new UnknownOutcomeError("It was sent.", { transactionId: ID, resume: async () => {} })),
    ).toBe(`It was sent. (transaction ${ID}) It may have run: look it up before you send it again.`);
  });

  it("never repeats a key, wherever it was typed", async () => {
    const key = PrivateKey.generateECDSA();
    const [der, raw] = [key.toStringDer(), key.toStringRaw()];
    const mistakes = [
      [der],
      ["call", "a", "b", `--kye=0x${raw}`],
      ["call", "a", "b", "--gas", `0.0.7:${der}`],
      ["compile", raw],
    ];
    for (const { status, stdout, stderr } of await Promise.all(
      mistakes.map((args) => tendril(...args).ended),
    )) {
      expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
      expect(stderr).toMatch(/^error: .*\[hidden\].*\n$/);
      expect(stderr).not.toContain(raw.slice(-16));
    }
  });

  it("hides a key that was read as an integer, but not an integer", () => {
    const [key, large] = [`0x${PrivateKey.generateECDSA().toStringRaw()}`, String(2n ** 255n)];
    const spy = vi.spyOn(process, "argv", "get").mockReturnValue(["node", "tendril", key, large]);
    onTestFinished(() => spy.mockRestore());
    expect(errorText(`${BigInt(key)} or ${large}`)).toBe(`[hidden] or ${large}`);
  });

  it("has no stack trace where nobody expected it", async () => {
    const { status, stderr } = await tendril("compile", "counter.sol", "--out", "package.json/out").ended;
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error: ENOTDIR.*\n$/);
  });
});

it.each(["compile", "deploy", "call", "events"])(
  "%s --help has an example, and loads no other package than commander",
  async (command) => {
    const hook = `export function resolve(name, context, next) {
    if (/^(?!node:|file:|commander$)[@a-z]/.test(name)) throw new Error("Loaded " + name);
    return next(name, context);
  }`;
    const asUrl = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
    const preload = asUrl(
      `import { register } from "node:module"; register(${JSON.stringify(asUrl(hook))});`,
    );
    const { stdout } = await promisify(execFile)(process.execPath, [
      "--import",
      preload,
      "dist/cli.js",
      command,
      "--help",
    ]);
    expect(stdout).toContain(`Examples:\n  tendril ${command} `);
  },
);
