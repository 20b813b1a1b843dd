// Fails when the network's source gains a status that no table in this folder expects.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { proto } from "#proto";
import ts from "typescript";
import { expect, it } from "vitest";

const NAMES = Object.keys(proto.ResponseCodeEnum);

/** The statuses that no request can bring about, each with the reason. */
const UNREACHABLE = {
  FAIL_INVALID: "It answers a fault in the network's own code. test/local/evm.test.ts injects one.",
};

/** The functions of rules.ts that turn a status into an expected answer. */
const EXPECTATIONS = ["precheck", "receipt", "query", "child", "grpc"];

/** Every node of a file's syntax tree. Comments are not among them. */
function nodesOf(source: string) {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node) => {
    nodes.push(node);
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile("source.ts", source, ts.ScriptTarget.Latest));
  return nodes;
}

/** The statuses that a source spells out, or builds in a template from one of its other strings. */
function statusesNamedIn(source: string) {
  const nodes = nodesOf(source);
  const strings = nodes.filter(ts.isStringLiteralLike).map(({ text }) => text);
  const built = nodes
    .filter(ts.isTemplateExpression)
    .filter(({ templateSpans }) => templateSpans.length === 1)
    .flatMap(({ head, templateSpans }) =>
      strings.map((part) => head.text + part + templateSpans[0].literal.text),
    );
  return [...strings, ...built].filter((text) => NAMES.includes(text));
}

function statusesExpectedIn(source: string) {
  return nodesOf(source)
    .filter(ts.isCallExpression)
    .filter(({ expression }) => ts.isIdentifier(expression) && EXPECTATIONS.includes(expression.text))
    .flatMap((call) => call.arguments.filter(ts.isStringLiteralLike).map(({ text }) => text));
}

function collect(folder: string, statusesIn: (source: string) => string[]) {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  return new Set(files.flatMap((name) => statusesIn(readFileSync(join(folder, name), "utf8"))));
}

it("expects every status that the network can answer, and no other", () => {
  const answered = collect(join(import.meta.dirname, "../../../lib/local"), statusesNamedIn);
  const expected = collect(import.meta.dirname, statusesExpectedIn);
  expect([...expected, ...Object.keys(UNREACHABLE)].sort()).toEqual([...answered].sort());
});

it("finds a status in a string or a template, and not in a comment", () => {
  const source = `
    fail("BUSY"); // fail("MEMO_TOO_LONG");
    const check = (field: "NAME") => fail(\`MISSING_TOKEN_\${field}\`, "NO_SUCH_STATUS");`;
  expect(statusesNamedIn(source)).toEqual(["BUSY", "MISSING_TOKEN_NAME"]);
});

it("counts a status as expected only where it is made an answer", () => {
  const source = `
    const row = ["BUSY", receipt("MEMO_TOO_LONG")]; // precheck("INVALID_SIGNATURE")
    expect(status).not.toBe("FAIL_INVALID");`;
  expect(statusesExpectedIn(source)).toEqual(["MEMO_TOO_LONG"]);
});
