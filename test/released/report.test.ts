import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { compareReports, readReport, renewReport } from "./guard/report.mjs";
import { describeSolidity } from "./guard/solidity.mjs";

const SOURCE = `pragma solidity ^0.8.0;
  interface IShop {
    struct Order { address buyer; uint64 amount; }
    enum Kind { Tea, Rice }
    event Sold(address indexed buyer);
    error SoldOut(uint64 left);
    function buy(Order calldata order) external payable returns (bool);
  }
  library Codes {
    int64 internal constant SUCCESS = 22;
    function isSuccess(int64 code) internal pure returns (bool) { return code > 0; }
    function helper() private {}
  }`;

const reportOf = ({ source = SOURCE, ...parts } = {}) => ({
  declarations: {},
  exports: [". (import): function open", ". (require): function open"],
  solidity: describeSolidity({ "Shop.sol": source }),
  commands: {},
  ...parts,
});
const compareAfter = (from, to) => {
  expect(SOURCE).toContain(from);
  return compareReports(reportOf(), reportOf({ source: SOURCE.replace(from, to) })).join("\n");
};

test.each([
  ["library Codes", "library Statuses", "Shop.sol exports Codes is gone"],
  ["function buy", "function sell", "function IShop.buy("],
  [" payable", "", "external payable returns (bool) is gone"],
  ["int64 code", "int32 code", "function Codes.isSuccess(int64 code)"],
  ["internal pure", "private pure", "function Codes.isSuccess("],
  ["uint64 amount;", "uint64 amount; bool isPaid;", "struct IShop.Order"],
  ["Tea, Rice", "Rice, Tea", "enum IShop.Kind.Tea = 0 is gone"],
  [" indexed", "", "event IShop.Sold(address indexed buyer) is gone"],
  ["uint64 left", "", "error IShop.SoldOut(uint64 left) is gone"],
  ["= 22", "= 23", "Codes.SUCCESS = 22 is gone"],
])("Solidity that has %j changed to %j fails", (from, to, problem) => {
  expect(compareAfter(from, to)).toContain(problem);
});

test.each([
  ["function buy", "function buy() external; function buy"],
  ["Tea, Rice", "Tea, Rice, Salt"],
  ["code > 0", "code == SUCCESS"],
  ["function helper() private {}", ""],
])("Solidity that has %j changed to %j passes", (from, to) => expect(compareAfter(from, to)).toBe(""));

test("a name that only CommonJS loses at run time fails", () => {
  const exports = [". (import): function open", ". (import): function close"];
  expect(compareReports(reportOf(), reportOf({ exports }))).toEqual([". (require): function open is gone"]);
});

test("declarations that only CommonJS narrows fail", () => {
  const declarations = { "index.d.ts": "export declare const open: string;" };
  const narrowed = { ...declarations, "index.require.d.ts": "export {};" };
  expect(compareReports(reportOf({ declarations }), reportOf({ declarations: narrowed }))).toEqual([
    "index.require.d.ts: open is gone",
  ]);
});

test("renewing a report takes an addition, and refuses to drop a name", async () => {
  const parent = mkdtempSync(join(tmpdir(), "tendril-report-"));
  onTestFinished(() => rmSync(parent, { recursive: true }));
  const folder = join(parent, "report");
  const first = reportOf({ declarations: { "index.d.ts": "export declare const a: 1;\n" } });
  const second = reportOf({
    declarations: { "index.d.ts": "export declare const a: 1;\nexport declare const b: 2;\n" },
  });
  expect(await renewReport(folder, first)).toEqual([]);
  expect(await renewReport(folder, second)).toEqual([]);
  expect(await renewReport(folder, first)).toEqual(["index.d.ts: b is gone"]);
  expect(readReport(folder)).toEqual(second);
});
