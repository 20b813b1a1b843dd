// lib/local/evm/engine/ethereumjs-internals.ts relies on what ethereumjs keeps private, which any release may change.
// When a fingerprint differs, read what changed in that method, mend that file, and only then update the fingerprint.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { createEVM, EVM } from "@ethereumjs/evm";
import { describe, expect, it } from "vitest";

const fingerprints = (owner: object, names: string[]) =>
  Object.fromEntries(
    names.map((name) => [
      name,
      owner[name] && createHash("sha256").update(String(owner[name])).digest("hex").slice(0, 12),
    ]),
  );

describe("ethereumjs's private members", () => {
  it("are the methods of the EVM that were read when the overrides were written", () => {
    const names = ["runCall", "_executeCall", "_executeCreate", "_generateAddress", "_reduceSenderBalance"];
    expect(fingerprints(EVM.prototype, [...names, "_addToBalance", "runInterpreter"])).toMatchInlineSnapshot(`
      {
        "_addToBalance": "35b85f923684",
        "_executeCall": "f2358d2eeecc",
        "_executeCreate": "de31936523cb",
        "_generateAddress": "fd02a551e63a",
        "_reduceSenderBalance": "b638ae8f2001",
        "runCall": "c46762f3f53e",
        "runInterpreter": "1f4905264075",
      }
    `);
  });

  it("are the methods of the interpreter that open frames and call the replaced handlers", async () => {
    const { runState } = await (await createEVM()).runCode({ code: Uint8Array.of(0) });
    const names = ["run", "runStep", "lookupOpInfo", "_baseCall", "create", "_selfDestruct", "finish"];
    expect(fingerprints(runState!.interpreter, names)).toMatchInlineSnapshot(`
      {
        "_baseCall": "e90a6c380bed",
        "_selfDestruct": "937307643706",
        "create": "6b96bab5d223",
        "finish": "dd8051dfc159",
        "lookupOpInfo": "e968e6184feb",
        "run": "8e769d9b5ec2",
        "runStep": "cc2ccda2341c",
      }
    `);
    expect(runState!.interpreter._result.selfdestruct).toBeInstanceOf(Map);
  });

  it("include a table of opcodes that belongs to one EVM, so that replacing a handler affects no other", async () => {
    const [one, other] = [(await createEVM())["_opcodeMap"], (await createEVM())["_opcodeMap"]];
    expect(one).toHaveLength(256);
    expect(Object.keys(one[0x5a]).sort()).toEqual(["gasHandler", "opHandler", "opcodeInfo"]);
    expect(one.filter((entry) => other.includes(entry))).toEqual([]);
  });

  it("include the journal's own reference to the state", async () => {
    const evm = await createEVM();
    const holders = Object.entries(evm).filter(([, part]) => part?.stateManager === evm.stateManager);
    expect(holders.map(([name]) => name).sort()).toEqual(["_optsCached", "journal"]);
  });

  it("are used in one file, of a pinned version", () => {
    const root = new URL("../../", import.meta.url);
    const read = (path: string) => readFileSync(new URL(path, root), "utf8");
    const users = readdirSync(new URL("lib", root), { recursive: true, encoding: "utf8" })
      .map((name) => `lib/${name.replaceAll("\\", "/")}`)
      .filter((path) => path.endsWith(".ts") && read(path).includes('"@ethereumjs/evm"'))
      .filter((path) => /extends EVM\b|[.{]\s*_[a-z]|\["_/.test(read(path)));
    expect(users).toEqual(["lib/local/evm/engine/ethereumjs-internals.ts"]);
    expect(JSON.parse(read("package.json")).dependencies["@ethereumjs/evm"]).toMatch(/^\d+\.\d+\.\d+$/);
  });
});
