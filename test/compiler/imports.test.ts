import { CompileIssues, Contract } from "hedera-tendril";
import { describe, expect, test } from "vitest";
import { compileInWorker } from "./in-worker.js";
import { enterProject, failureOf, solidity } from "./project.js";

const base = (name: string) => solidity(`contract Base { function ${name}() external {} }`);
const manifest = (name: string, version: string, more = {}) => JSON.stringify({ name, version, ...more });
const app = (path: string) => solidity(`import "${path}"; contract App is Base {}`);

const OZ = "@openzeppelin/contracts";
const GITHUB = "github.com/OpenZeppelin/openzeppelin-contracts";
const FILES = {
  "package.json": JSON.stringify({ devDependencies: { oz4: `npm:${OZ}@4.9.6` } }),
  [`node_modules/${OZ}/package.json`]: manifest(OZ, "5.0.2"),
  [`node_modules/${OZ}/utils/Base.sol`]: base("five"),
  "node_modules/oz4/package.json": manifest(OZ, "4.9.6"),
  "node_modules/oz4/utils/Base.sol": base("four"),
  "node_modules/modern/package.json": manifest("modern", "1.0.0", { exports: { "./*.sol": "./src/*.sol" } }),
  "node_modules/modern/src/Base.sol": base("exported"),
  ".deps/npm/saved@2.0.0/Base.sol": base("savedTwo"),
  ".deps/npm/saved/Base.sol": base("saved"),
  "contracts/lib/Base.sol": base("own"),
};

describe("an import as Remix or Hardhat has it", () => {
  test.each([
    [`${OZ}@5.0.2/utils/Base.sol`, "five"],
    [`${OZ}@4/utils/Base.sol`, "four"],
    [`npm:${OZ}@^4.9.0/utils/Base.sol`, "four"],
    [`npm:${OZ}/utils/Base.sol`, "five"],
    [`https://unpkg.com/${OZ}@4.9.6/utils/Base.sol`, "four"],
    [`https://${GITHUB}/blob/v4.9.6/contracts/utils/Base.sol`, "four"],
    [
      "https://raw.githubusercontent.com/OpenZeppelin/openzeppelin-contracts/v5.0.2/contracts/utils/Base.sol",
      "five",
    ],
    [`.deps/npm/${OZ}/utils/Base.sol`, "five"],
    [`../node_modules/${OZ}/utils/Base.sol`, "five"],
    [`../../node_modules/${OZ}/utils/Base.sol`, "five"],
    ["saved@2.0.0/Base.sol", "savedTwo"],
    ["saved/Base.sol", "saved"],
    ["modern/Base.sol", "exported"],
    ["contracts/lib/Base.sol", "own"],
  ])("%s works", async (path, name) => {
    enterProject(FILES);
    expect((await Contract.newFrom({ code: app(path) })).abi[0].name).toBe(name);
  });

  test.each([
    [
      `${OZ}@5.1.0/utils/Base.sol`,
      `5.0.2 and 4.9.6 is installed`,
      `npm install openzeppelin-contracts-5.1.0@npm:${OZ}@5.1.0`,
    ],
    [`${OZ}@latest/utils/Base.sol`, 'the tag "latest"'],
    ["@chainlink/contracts@1.3.0/src/A.sol", "npm install @chainlink/contracts@1.3.0"],
    ["@chainlink/contracts/src/A.sol", "npm install @chainlink/contracts"],
    [`${OZ}/security/Base.sol`, `5.0.2 has it as "${OZ}/utils/Base.sol"`],
    [`${OZ}/utils/Counters.sol`, "no file of that name", `npm install ${OZ}@4`],
    [`${GITHUB}/contracts/utils/Base.sol`, "names no release", `import "${OZ}/utils/Base.sol"`],
    [
      "https://github.com/acme/kit/blob/main/src/A.sol",
      "acme/kit at main",
      ":https://github.com/acme/kit/blob/main/=lib/kit/",
    ],
    ["ipfs://QmYwAPJzv5CZsnA625s3Xf2nemtYgPpHdWEz79ojWnPbdG", "nothing is downloaded", "Save the file"],
    ["./HederaTokenService.sol", "one of Hedera's files", "hedera-tendril/contracts/hedera/Hedera.sol"],
    ["./HederaResponseCodes.sol", "hedera-tendril/contracts/hedera/HederaResponseCodes.sol"],
    [
      "@hashgraph/smart-contracts/contracts/hts-precompile/KeyHelper.sol",
      "npm install @hashgraph/smart-contracts",
    ],
    ["forge-std/Test.sol", "forge install foundry-rs/forge-std"],
    ["remix_tests.sol", "Remix's own test runner"],
  ])("%s names the cause and the remedy", async (path, ...phrases) => {
    enterProject(FILES);
    const { message } = await failureOf(CompileIssues, Contract.newFrom({ code: app(path) }));
    for (const phrase of phrases) expect(message).toContain(phrase);
  });

  test("keeps to the named version in the worker", async () => {
    enterProject({ ...FILES, "contracts/a.sol": app(`${OZ}@4/utils/Base.sol`) });
    const code = app(`${OZ}@4.9.6/utils/Base.sol`);
    expect(compileInWorker({ code }).byteCode).toBe((await Contract.newFrom({ code })).byteCode);
    expect(() => compileInWorker({ code: app(`${OZ}@4.8.0/utils/Base.sol`) })).toThrow("4.9.6 is installed");
  });

  test("of a console gets the installed one, or else Tendril's", async () => {
    enterProject({ "node_modules/hardhat/console.sol": solidity("library theirs {}") });
    const code =
      solidity(`import "hardhat/console.sol"; import "forge-std/console.sol"; import "forge-std/console2.sol";
      contract App { function f() external pure { console.log("a"); console2.log("b"); } }`);
    const { byteCode, buildInfo } = await Contract.newFrom({ code });
    expect(Object.keys(buildInfo.input.sources).slice(1)).toEqual([
      "hardhat/console.sol",
      "hedera-tendril/contracts/console.sol",
      "hedera-tendril/contracts/console2.sol",
    ]);
    expect(byteCode).toContain(Buffer.from("console.log").toString("hex"));
  });
});
