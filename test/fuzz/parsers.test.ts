// The parsers of files and answers: damaged input is read or refused with a proper error, never with a crash.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { ArgumentError, CompileIssues, ConfigurationError, Contract } from "hedera-tendril";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { buildImportGraph } from "../../lib/compiler/import-graph.js";
import { DiskProject } from "../../lib/compiler/nodejs/disk-project.js";
import { layoutOf } from "../../lib/compiler/nodejs/layout.js";
import { parseRemapping, readRemappingLines } from "../../lib/compiler/remappings.js";
import { scanSource } from "../../lib/compiler/scan-source.js";
import { parseEnvFile } from "../../lib/config/environment/parse-env-file.js";
import { readState } from "../../lib/local/state/state-format.js";
import { openChannel } from "../../lib/client/transport/open-channel.browser.js";
import { decodeText } from "../../lib/core/text/decode-text.js";
import { parseExactly } from "../../lib/core/text/exact-json.js";
import { enterProject, failureOf } from "../compiler/project.js";
import { Dice, runs, SEED } from "./dice.js";

const soupOf = (...words: string[]) =>
  fc.array(fc.constantFrom(...words), { maxLength: 30, size: "max" }).map((chosen) => chosen.join(""));
const forAll = <Value>(values: fc.Arbitrary<Value>, check: (value: Value) => void, count = 1000) =>
  fc.assert(fc.property(values, check), { seed: SEED, numRuns: runs(count) });

/** What `read` gives, or its refusal, which must be a `Class`. */
function outcomeOf<Value>(Class: new (...args: never[]) => Error, read: () => Value): Value | Error {
  try {
    return read();
  } catch (error) {
    if (error instanceof Class) return error;
    throw error;
  }
}

it("a settings file is read, or refused by line without its text", () => {
  const signs = ["=", ":", '"', "'", "`", "#", " ", "\t", "\n", "\r", "\0", "\uFFFD", "\u2028", "\\"];
  forAll(soupOf("\nHEDERAS_A=", "HEDERAS_", "export ", "OTHER=", "secret", "__proto__", ...signs), (text) => {
    const outcome = outcomeOf(ConfigurationError, () => parseEnvFile(decodeText(Buffer.from(text)), ".env"));
    if (outcome instanceof Error) expect(outcome.message).toMatch(/^\.env, line \d+: (?!.*secret)/);
    else for (const name of Object.keys(outcome)) expect(name).toMatch(/^HEDERAS_/);
  });
});

it("remappings are read, or refused by line", () => {
  forAll(
    soupOf("a/=b/", "a", "/", "=", ":", "\n", " ", "#", "//", '"', ",", "\\", "\0", "\uFFFD"),
    (text) => {
      const outcome = outcomeOf(ConfigurationError, () => readRemappingLines(text, "remappings.txt"));
      if (outcome instanceof Error) expect(outcome.message).toMatch(/^remappings\.txt, line \d+: /);
      else for (const line of outcome) expect(parseRemapping(line)).toBeDefined();
    },
  );
});

describe("Solidity text", () => {
  const noise = soupOf(
    "import ",
    '"./x.sol"',
    "contract X ",
    ";",
    "\\",
    "\\x",
    "\\u",
    '"',
    "'",
    "/",
    "*",
    "\n",
  );

  it("shows the same imports whatever its comments and strings hold", () => {
    forAll(noise, (text) => {
      const hidden = `/* ${text.replaceAll("*/", "* /")} */ // ${text.replaceAll("\n", "")}\n${JSON.stringify(text)};`;
      const { imports, declarations } = scanSource(`${hidden} import "a.sol"; contract A {}`);
      expect([...imports, ...declarations].map(({ value }) => value)).toEqual(["a.sol", "A"]);
    });
  });

  it("reaches no file outside the project by any path, and is refused with issues", () => {
    enterProject({ "outside.sol": "", "app/contracts/x.sol": "", "app/node_modules/kit/x.sol": "" });
    process.chdir("app");
    const project = new DiskProject(layoutOf([]));
    const steps = soupOf(
      "../",
      "../",
      "./",
      "/",
      "kit/",
      "lib/",
      "node_modules/",
      "..\\\\",
      "\\x2e\\x2e/",
      "\\x00",
      "@a/",
    );
    const imports = fc
      .tuple(steps, fc.constantFrom("outside", "x"))
      .map(([way, file]) => `import "${way}${file}.sol";`);
    const check = (text: string) => {
      const graph = outcomeOf(CompileIssues, () =>
        buildImportGraph(project, project.inline(text), ["lib/=contracts/"]),
      );
      if (!(graph instanceof Error)) expect([...graph.nodes.keys()].join()).not.toContain("outside");
    };
    forAll(fc.oneof(noise, imports), check, 500);
  });

  // Each would overflow a stack, or take minutes, in a careless pattern.
  it.each(["\r", " ", '\\"', "/*", "import ", "pragma solidity ", "contract "])(
    "of a million characters of %j is scanned",
    (piece) => {
      const text = decodeText(Buffer.from(`import "a.sol";${piece.repeat(1_000_000 / piece.length)}`));
      expect(scanSource(text).imports[0].value).toBe("a.sol");
    },
  );
});

it("exact JSON accepts just what JSON.parse does", () => {
  const large = "12345678901234567890";
  const rounded = (value: unknown) =>
    JSON.stringify(value, (_, item) => (typeof item === "bigint" ? Number(item) : item));
  const dice = new Dice();
  const whole = `{"a":[${large},-${large},${large}.5,1e${large},"\\"${large}"],"${large}":null}`;
  const damaged = Array.from({ length: runs(2000) }, () =>
    String(dice.damage(whole, dice.pick([...'"\\{}[],:-.e0 ', large]))),
  );
  for (const text of [...damaged, `{${large} :1}`, `"${'\\"'.repeat(500_000)}`]) {
    const [ours, theirs] = [parseExactly, JSON.parse].map((parse) =>
      outcomeOf(SyntaxError, () => rounded(parse(text))),
    );
    expect(ours instanceof Error ? "refused" : ours, text.slice(0, 200)).toBe(
      theirs instanceof Error ? "refused" : theirs,
    );
  }
});

it("a damaged artifact is read or refused", () => {
  const dice = new Dice();
  const inputs = [{ name: "a", type: "tuple[]", components: [{ name: "b", type: "uint8" }] }];
  const whole = JSON.stringify({
    abi: [{ type: "function", name: "f", stateMutability: "view", inputs, outputs: [] }],
    bytecode: `0x73__$${"a".repeat(34)}$__`,
    linkReferences: { "a.sol": { A: [{ start: 1, length: 20 }] } },
  });
  const tokens = [...whole.matchAll(/(?<=:)(?:"[^"]*"|\d+|\[])/g)];
  for (let run = 0; run < runs(300); run++) {
    const { 0: token, index } = dice.pick(tokens);
    const other = dice.pick(["null", "-1", "1e9", '""', "[]", "{}", "[null]", '"tuple"', '{"toString":1}']);
    const text = dice.oneIn(4)
      ? dice.damage(whole)
      : whole.slice(0, index) + other + whole.slice(index + token.length);
    const outcome = outcomeOf(ArgumentError, () => Contract.fromArtifact(text));
    if (!(outcome instanceof Error)) expect(outcome.interface.fragments.length).toBeLessThan(2);
  }
});

it("a damaged state file is refused, unless it still says the same", () => {
  const dice = new Dice();
  const whole = readFileSync(new URL("../local/state/version-1.jsonl", import.meta.url));
  const { rows, transactions } = readState(whole, "state");
  for (let run = 0; run < runs(100); run++) {
    // The first and the last line are read before the checksum can vouch for them.
    const [from, to] = dice.pick([
      [0, 60],
      [whole.length - 80, whole.length],
      [0, whole.length],
    ]);
    const bytes = Buffer.concat([
      whole.subarray(0, from),
      dice.damage(whole.subarray(from, to)),
      whole.subarray(to),
    ]);
    const outcome = outcomeOf(ConfigurationError, () => readState(bytes, "state"));
    if (outcome instanceof Error) expect(outcome.message).toContain("It has not been changed");
    else
      expect([outcome.rows.length, outcome.transactions.length]).toEqual([rows.length, transactions.length]);
  }
});

it("a page takes a damaged gRPC-web answer whole, or says what is wrong with it", async () => {
  const dice = new Dice();
  const whole = Buffer.from("\0\0\0\0\x03abc\x80\0\0\0\x0fgrpc-status:0\r\n", "latin1");
  onTestFinished(() => void vi.unstubAllGlobals());
  const answerTo = (body: Buffer) => {
    vi.stubGlobal("fetch", async () => new Response(body));
    return openChannel("127.0.0.1:1").call("/", Uint8Array.of(), 1000);
  };
  expect(Buffer.from(await answerTo(whole)).toString()).toBe("abc");
  expect((await failureOf(Error, answerTo(Buffer.from("<html>Sign in</html>")))).message).toContain(
    "not gRPC-web",
  );
  for (let run = 0; run < runs(300); run++) {
    const body = dice.damage(whole);
    await answerTo(body).then(
      (message) => expect(body.includes(Buffer.from([0, 0, 0, message.length, ...message]))).toBe(true),
      (error) => expect(error.message).toMatch(/gRPC/),
    );
  }
});
