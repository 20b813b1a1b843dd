import { deepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import { Contract, ContractRegistry } from "hedera-tendril";
import tendril from "hedera-tendril/rollup";
import { Contract as VeninContract } from "hedera-tendril/venin";
import { rollup } from "rollup";
import { describe, expect, test } from "vitest";
import { folderBuilds } from "../../lib/compiler/platform/folder-builds.nodejs.js";
import { buildOf } from "../../lib/contract/build.js";
import { enterProject, solidity, TOO_DEEP } from "./project.js";

const FILES = {
  "contracts/factory.sol": solidity(`import "./parts/child.sol";
contract Factory { error Closed(); function make() external { new Child(); } }
contract Spare { error Closed(); }`),
  "contracts/parts/child.sol": solidity(`contract Child {
  address immutable maker = msg.sender; error NotMaker(); event Used();
  function use() external { if (msg.sender != maker) revert NotMaker(); emit Used(); }
}
interface IChild { error NotMaker(); }`),
};

const mapped = ({ contracts }) => contracts.filter(({ runtime }) => runtime).map(({ name }) => name);

describe("a contract's build", () => {
  test.each([
    ["main", Contract],
    ["Venin", VeninContract],
  ])("has every ABI, and maps for imported files once widened (%s entry)", async (_, Class) => {
    enterProject(FILES);
    const [factory, spare] = await Class.allFrom({ path: "factory.sol" });
    const build = buildOf(factory);
    expect(build.contracts.map(({ name }) => name)).toEqual(["Factory", "Spare", "Child", "IChild"]);
    expect(mapped(build)).toEqual(["Factory", "Spare"]);
    expect(buildOf(spare)).toBe(build);
    expect(buildOf(factory.link({}))).toBe(build);
    expect(inspect(factory)).not.toContain("sourceMap");

    const { creation, runtime } = build.contracts[0];
    expect([creation.object, runtime.object]).toEqual([factory.byteCode, factory.deployedByteCode]);
    const [start, , source] = runtime.sourceMap.split(":").map(Number);
    expect(build.sources[source].text.slice(start)).toMatch(/^contract Factory/);

    const wide = await build.widen();
    expect(mapped(wide)).toEqual(["Factory", "Spare", "Child"]);
    expect(factory.byteCode).toContain(wide.contracts[2].creation.object);
    expect(Object.values(wide.contracts[2].runtime.immutableReferences)[0][0].length).toBe(32);
  });

  test("an old solc gives every ABI without generating code for an import that cannot have any", async () => {
    const files = {
      "contracts/deep.sol": TOO_DEEP.replace("^0.8.0", "^0.6.0"),
      "contracts/a.sol": solidity('import "./deep.sol"; contract A {}', "^0.6.0"),
    };
    enterProject(files, ["solc-0.6"]);
    const build = buildOf(await Contract.newFrom({ path: "a.sol" }));
    expect(build.contracts.map(({ name }) => name)).toEqual(["A", "Deep"]);
    expect(mapped(build)).toEqual(["A"]);
  });

  test("rides unseen on an ABI of the registry", async () => {
    enterProject(FILES);
    const abi = ContractRegistry.Factory;
    deepStrictEqual(abi, JSON.parse(JSON.stringify(abi)));
    expect(abi).toStrictEqual(JSON.parse(JSON.stringify(abi)));
    expect(buildOf(abi).contracts.map(({ name }) => name)).toContain("Child");
    expect(mapped(await buildOf(abi).widen())).toContain("Child");
  });

  test("the folder's builds cover subfolders, and skip a file that fails", async () => {
    enterProject({ ...FILES, "contracts/broken.sol": "contract {" });
    expect((await folderBuilds()).map(mapped)).toEqual([["Factory", "Spare"], ["Child"]]);
  });
});

describe("a .sol import", () => {
  async function imported(options) {
    enterProject({ ...FILES, "main.js": 'export { Factory } from "./contracts/factory.sol";' });
    const bundle = await rollup({
      input: "main.js",
      external: "hedera-tendril",
      plugins: [tendril(options)],
    });
    const [{ code }] = (await bundle.generate({ format: "cjs" })).output;
    const exports = {};
    new Function("exports", "require", code)(exports, () => ({ Contract }));
    return exports.Factory;
  }

  test("carries only the errors and events that it lacks, each once", async () => {
    const factory = await imported({});
    expect(buildOf(factory)).toEqual({
      contracts: [
        {
          name: "Child",
          file: "contracts/parts/child.sol",
          isLibrary: false,
          abi: [expect.objectContaining({ name: "NotMaker" }), expect.objectContaining({ name: "Used" })],
        },
      ],
    });
    expect([factory.deployedByteCode, factory.buildInfo]).toEqual([undefined, undefined]);
  });

  test("has what Node has with includeDebugInfo", async () => {
    const factory = await imported({ includeDebugInfo: true });
    const inNode = await Contract.newFrom({ path: "factory.sol", name: "Factory" });
    expect(buildOf(factory)).toEqual(await buildOf(inNode).widen());
    expect(factory.deployedByteCode).toBe(inNode.deployedByteCode);
    expect(factory.storageLayout).toEqual(inNode.storageLayout);
    expect(factory.buildInfo).toMatchObject({
      ...inNode.buildInfo,
      input: { sources: inNode.buildInfo.input.sources },
    });
  });
});
