import { Contract } from "hedera-tendril";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { buildOf } from "../../lib/contract/build.js";
import { compileInWorker } from "./in-worker.js";
import { enterProject, solidity, writeFiles } from "./project.js";

/** solc 0.6 names its ABI coders after the ids of these types, and its optimizer takes them in the order of their hashes. */
const CHILD = `pragma experimental ABIEncoderV2;
contract Child {
  struct Item { uint id; address owner; string label; }
  struct Batch { bytes data; uint8 kind; uint[] ids; }
  enum State { Open, Closed }
  mapping(uint => Item) items; Batch last;
  event Stored(Item item, State state);
  function set(Item memory item, Batch memory batch, State state) public { items[item.id] = item; last = batch; emit Stored(item, state); }
  function get(uint id) public view returns (Item memory, Batch memory) { return (items[id], last); }
}`;
const MAKE = "function make() public { new Child(); }";

const codeOf = async (options) => (await Contract.newFrom(options)).byteCode;

let printed: string[];
beforeEach(() => {
  printed = [];
  vi.spyOn(console, "warn").mockImplementation((line) => printed.push(line));
});

describe("a child has the bytecode that its factory holds", () => {
  test("under solc 0.6, from every entry", async () => {
    const old = (body: string) => solidity(body, "^0.6.0");
    enterProject(
      {
        "contracts/child.sol": old(CHILD),
        "contracts/a/factory.sol": old(`import "../child.sol"; contract Factory { uint a; uint b; ${MAKE} }`),
        "contracts/a/router.sol": old('import "./factory.sol"; contract Router { Factory f; }'),
      },
      ["solc-0.6"],
    );
    const child = await codeOf({ path: "child.sol" });
    const factory = await Contract.newFrom({ path: "a/factory.sol" });
    expect(factory.byteCode).toContain(child);
    expect(await codeOf({ path: "a/router.sol", name: "Child" })).toBe(child);
    expect(await codeOf({ code: old(`import "./child.sol"; contract Typed { ${MAKE} }`) })).toContain(child);
    const { contracts } = await buildOf(factory).widen();
    expect(contracts.find(({ name }) => name === "Child").creation.object).toBe(child);
    expect(compileInWorker({ path: "child.sol" }).byteCode).toBe(child);
    expect(printed).toEqual([]);
  });

  test("where only the factory's pragma calls for an old solc", async () => {
    const files = {
      "contracts/child.sol": solidity("contract Child {}", ">=0.6.0"),
      "contracts/factory.sol": solidity(`import "./child.sol"; contract Factory { ${MAKE} }`, "0.6.12"),
    };
    enterProject(files, ["solc-0.6"]);
    expect(await codeOf({ path: "factory.sol" })).toContain(await codeOf({ path: "child.sol" }));
    expect(printed).toEqual([expect.stringContaining("with solc 0.6.12")]);
  });

  test.each([false, true])("where the factories have remapped imports (viaIR: %s)", async (viaIR) => {
    enterProject({
      "remappings.txt": "kit/=vendor/",
      "vendor/a.sol": solidity(""),
      "vendor/b.sol": solidity(""),
      "contracts/child.sol": solidity("contract Child {}"),
      "contracts/maker.sol": solidity(`import {Child as Kid} from "./child.sol"; import "kit/a.sol";
        abstract contract Maker { function code() public pure returns (bytes memory) { return type(Kid).creationCode; } }`),
      "contracts/heir.sol": solidity('import "./maker.sol"; import "kit/b.sol"; contract Heir is Maker {}'),
    });
    const compiler = { viaIR };
    const child = await Contract.newFrom({ path: "child.sol", compiler });
    expect(await codeOf({ path: "heir.sol", compiler })).toContain(child.byteCode);
    if (!viaIR) expect(Object.keys(child.buildInfo.input.sources)).toEqual(["contracts/child.sol"]);
  });
});

test("a factory changes nothing for its child in an ordinary project, even if it is broken", async () => {
  const child = { "contracts/child.sol": solidity(CHILD) };
  const root = enterProject(child);
  const alone = await codeOf({ path: "child.sol" });
  writeFiles(root, {
    "contracts/factory.sol": solidity(`import "./child.sol"; contract F { ${MAKE} oops }`),
  });
  expect(await codeOf({ path: "child.sol" })).toBe(alone);
  expect(printed).toEqual([]);
});

test("a factory that its child cannot know of is told when the two differ", async () => {
  enterProject({ "contracts/child.sol": solidity("contract Child {}") });
  await Contract.newFrom({ code: solidity(`import "child.sol"; contract Typed { ${MAKE} }`) });
  expect(printed).toEqual([expect.stringContaining("the bytecode of contracts/child.sol within")]);
});
