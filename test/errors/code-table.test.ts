import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { proto } from "@hiero-ledger/proto";
import { expect, it } from "vitest";

const REPOSITORY = join(import.meta.dirname, "../..");
const TABLE = join("lib", "core", "error-codes.ts");
const read = (path) => readFileSync(join(REPOSITORY, path), "utf8");

const table = Array.from(read(TABLE).matchAll(/\/\*\* (.+) \*\/\s+(\w+): true;/g), ([, meaning, code]) => [
  code,
  meaning,
]);
const codes = table.map(([code]) => code);

it("gives every code a meaning", () => {
  expect(codes).toContain("INVALID_VALUE");
  expect(codes).toHaveLength(read(TABLE).match(/: true;/g).length);
});

it("is listed in docs/errors.md, with the same meanings and in the same order", () => {
  const rows = read("docs/errors.md")
    .split("\n## Codes\n")[1]
    .matchAll(/^\| `(\w+)` +\| (.+?) +\|$/gm);
  expect(Array.from(rows, ([, code, meaning]) => [code, meaning])).toEqual(table);
});

it("has no code that the source never gives", () => {
  const source = readdirSync(join(REPOSITORY, "lib"), { recursive: true })
    .map((name) => join("lib", name))
    .filter((path) => path.endsWith(".ts") && path !== TABLE)
    .map(read)
    .join("\n")
    // Testing for a code is no use of it.
    .replace(/[=!]== "\w+"/g, "");
  expect(codes.filter((code) => !source.includes(`"${code}"`))).toEqual([]);
});

it("has no code that could be mistaken for one of Hedera's statuses", () => {
  expect(codes.filter((code) => code in proto.ResponseCodeEnum)).toEqual([]);
});
