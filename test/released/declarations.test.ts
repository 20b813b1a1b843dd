import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { compareDeclarations } from "./guard/compare-declarations.mjs";
import { describeDeclarations } from "./guard/describe-declarations.mjs";
import { REPOSITORY } from "./guard/program.mjs";

const SAMPLE = `
import { Hbar } from "@hashgraph/sdk";
declare global { interface Registry {} }
declare const KEY: unique symbol;
declare class State { #private; count: number }
interface Context { state: State }
interface Parts { shop: Shop; id: string }
interface Options { gas?: number | bigint; memo: string; tags?: readonly string[]; onDone?(receipt: Receipt): void }
interface Receipt { readonly id: string; fee: Hbar; status: "ok" | "failed"; logs: string[]; pair: [string, number] }
interface Progress { bytes: number }
interface Page<Row = string> { rows: Row[] }
interface Loose { [name: string]: any }
type Amount = Hbar | string | { tinybars: bigint };
type Decoded<Kind> = Kind extends "int" ? bigint : boolean;
/** A doc comment. */
declare class Shop {
  #private;
  private secret;
  constructor(name?: string);
  static open(): Promise<Shop>;
  get name(): string;
  readonly extra: Loose;
  buy(amount: Amount, options?: Options): Promise<Receipt>;
  find(id: number): Item;
  find(name: string): Item[];
  sell(item: Item, ...notes: string[]): void;
  watch(handler: (receipt: Receipt, position: number) => string | undefined): void;
  keep<Data extends object>(data: Data): Promise<Data>;
  read<Kind extends "int" | "bool">(kind: Kind): Decoded<Kind>;
  [KEY](): Context;
}
declare class Item { #private; constructor(parts: Parts); price: number }
declare class RareItem extends Item { rarity: number }
declare class Controller { constructor(state: State); stop(): void }
declare class Box<Value> { constructor(value: Value); get(): Value }
declare class ShopError extends Error {}
declare class SoldOut extends ShopError {}
declare const VERSION: string;
export { Box, Controller, Item, RareItem, Shop, ShopError, SoldOut, VERSION };
export type { Amount, Loose, Options, Page, Progress, Receipt };`;

/** Each row has a name, a piece of the sample, what replaces it, and the problem that must be found. */
const BREAKS = [
  ["an export goes", ", VERSION }", " }", "VERSION is gone"],
  ["an exported type goes", "{ Amount, ", "{ ", "Amount is gone"],
  [
    "a class is exported as a type only",
    "VERSION };\nexport type {",
    "};\nexport type { VERSION,",
    "VERSION is no longer a value",
  ],
  ["a global goes", "interface Registry {}", "", "the global Registry is gone"],
  ["a method goes", "stop(): void", "", "Controller.stop is gone"],
  ["a method becomes protected", "stop()", "protected stop()", "Controller.stop is gone"],
  ["a static goes", "static open(): Promise<Shop>;", "", "Shop.open is gone"],
  ["a getter goes", "get name(): string;", "", "Shop.name is gone"],
  ["an overload goes", "find(name: string): Item[];", "", "Shop.find has nothing that fits (name: string)"],
  [
    "a constructor becomes private",
    "constructor(name?",
    "private constructor(name?",
    "new Shop can no longer be called",
  ],
  ["a class becomes abstract", "class Shop {", "abstract class Shop {", "new Shop is now abstract"],
  [
    "a class leaves its base",
    "SoldOut extends ShopError",
    "SoldOut extends Error",
    "SoldOut no longer extends ShopError",
  ],
  ["a method's parameter takes less", "amount: Amount", "amount: string", "Shop.buy(amount) no longer takes"],
  ["a union loses a type of the SDK", "Hbar | string", "string", "no longer takes Hbar"],
  ["a union loses an object", " | { tinybars: bigint }", "", "no longer takes { tinybars"],
  [
    "a parameter takes only a subclass",
    "item: Item",
    "item: RareItem",
    "Shop.sell(item) no longer takes Item",
  ],
  [
    "a rest parameter takes less",
    "notes: string[]",
    'notes: "a"[]',
    "Shop.sell(notes) no longer takes string",
  ],
  ["a parameter becomes required", "options?:", "options:", "Shop.buy needs more arguments"],
  ["a required parameter comes", "stop()", "stop(now: boolean)", "Controller.stop needs more arguments"],
  ["a parameter goes", ", options?: Options", "", "Shop.buy takes fewer arguments"],
  ["an option goes", "gas?: number | bigint;", "", "Options.gas is gone"],
  ["an option takes less", "number | bigint", "number", "Options.gas no longer takes bigint"],
  ["an option becomes required", "gas?:", "gas:", "Options.gas is now required"],
  [
    "a required option comes",
    "memo: string;",
    "memo: string; payer: string;",
    "Options.payer is new and required",
  ],
  [
    "an option refuses a read-only array",
    "readonly string[]",
    "string[]",
    "Options.tags no longer takes readonly string[]",
  ],
  ["a result loses a property", "fee: Hbar;", "", "Receipt.fee is gone"],
  ["a result's property becomes optional", "fee:", "fee?:", "Receipt.fee may now be missing"],
  ["a result's property becomes read-only", "fee:", "readonly fee:", "Receipt.fee is now read-only"],
  ["a result's union grows", '"failed"', '"failed" | "lost"', 'may now give "lost"'],
  [
    "a result's array becomes read-only",
    "logs: string[]",
    "logs: readonly string[]",
    "Receipt.logs gave string[]",
  ],
  ["a result's tuple shrinks", "[string, number]", "[string]", "Receipt.pair gave [string, number]"],
  ["a result may be undefined", "Promise<Shop>", "Promise<Shop | undefined>", "may now give undefined"],
  ["a result is no longer a promise", "Promise<Receipt>", "Receipt", "Shop.buy() gave Promise<Receipt>"],
  ["any becomes unknown", ": any", ": unknown", "Loose[string] gave any"],
  ["an index signature goes", "[name: string]: any", "", "Loose[string] is gone"],
  ["a callback is given fewer arguments", ", position: number", "", "is given fewer arguments"],
  [
    "a callback is given a wider argument",
    "position: number",
    "position: number | null",
    "may now give null",
  ],
  ["a callback must return more", "string | undefined)", "string)", "no longer takes undefined"],
  [
    "a method of an option is given less",
    "onDone?(receipt: Receipt)",
    "onDone?(receipt: { id: string })",
    "Receipt.fee is gone",
  ],
  [
    "a constraint narrows",
    "Data extends object",
    "Data extends { id: string }",
    "Shop.keep<Data> no longer takes object",
  ],
  ["a result forgets its type argument", "Promise<Data>", "Promise<object>", "Shop.keep() gave"],
  ["a conditional type gives another result", "? bigint", "? number", "may now give number"],
  ["a generic class forgets its argument", "get(): Value", "get(): unknown", "Box.get() gave"],
  ["a type argument loses its default", "Row = string", "Row", "Page needs more type arguments"],
  ["a default type argument changes", "Row = string", "Row = number", "Page.rows[] gave string"],
  ["a type that no signature names loses a member", "bytes: number", "", "Progress.bytes is gone"],
  ["a constant changes its type", "VERSION: string", "VERSION: number", "VERSION gave string"],
].map(([name, from, to, problem]) => ({ name, from, to, problem }));

const ADDITIONS = [
  ["nothing changes", "", ""],
  ["an export comes", "export {", "export declare function help(): void;\nexport {"],
  ["a class that is also a parameter gains a member", "price: number", "price: number; weigh(): number"],
  ["a class gains private members", "stop(): void", "#private; private timer; stop(): void"],
  ["a static comes", "static open()", "static close(): void; static open()"],
  ["an overload comes", "find(id: number)", "find(): Item[]; find(id: number)"],
  [
    "a base class comes between two",
    "class SoldOut extends ShopError",
    "class Late extends ShopError {} declare class SoldOut extends Late",
  ],
  ["an optional parameter comes", "stop()", "stop(now?: boolean)"],
  ["a parameter becomes optional", "item: Item", "item?: Item"],
  ["a parameter takes more", "Hbar | string", "Hbar | number | string"],
  ["a parameter takes a plain shape", "item: Item", "item: { price: number }"],
  ["an option comes", "memo: string;", "memo: string; payer?: string;"],
  ["an option becomes optional", "memo:", "memo?:"],
  ["a result gains a property", "fee: Hbar;", "fee: Hbar; gasUsed: bigint;"],
  ["a result becomes more exact", "readonly id: string", "readonly id: `0.0.${number}`"],
  ["a method gains a result", "stop(): void", "stop(): boolean"],
  ["a callback is given more", "position: number", "position: number, all: Receipt[]"],
  ["a constraint widens", '"int" | "bool"', '"int" | "bool" | "text"'],
  [
    "a conditional type is written in another way",
    'Kind extends "int" ? bigint : boolean',
    'Kind extends "bool" ? boolean : bigint',
  ],
  ["a type gains an argument with a default", "Progress {", "Progress<Unit = number> { unit?: Unit;"],
  ["a type that no signature names gains a member", "bytes: number", "bytes: number; total: number"],
  ["a type that is not exported is renamed", /Decoded/g, "Output"],
].map(([name, from, to]) => ({ name, from, to }));

/** These must not show in the report at all. */
const INTERNAL_CHANGES = [
  ["a comment", "A doc comment.", "Another one."],
  ["a private member", "private secret;", "protected other: Context;"],
  ["a member with a symbol for its key", "[KEY](): Context;", "[KEY]: number;"],
  ["a type that only such a member reaches", "{ state: State }", "{ other: string }"],
  ["a constructor that takes an internal class", "state: State)", "state: State, more: Context)"],
  ["a constructor that takes internal parts", "shop: Shop; id: string", "owner: Shop"],
  ["the bundler's number on a name", /Decoded/g, "Decoded$$1"],
  ["the SDK's other name", "@hashgraph/sdk", "@hiero-ledger/sdk"],
  ["the SDK through a module of the package", "@hashgraph/sdk", "./sdk.js"],
  ["the SDK through a type that chooses one", "@hashgraph/sdk", "./chosen.js"],
  [
    "the SDK as a namespace",
    /import \{ Hbar \}([^]*)/,
    (_, rest) => `import * as sdk${rest.replaceAll("Hbar", "sdk.Hbar")}`,
  ],
  [
    "the SDK in an import type",
    /import .*([^]*)/,
    (_, rest) => rest.replaceAll("Hbar", 'import("@hashgraph/sdk").Hbar'),
  ],
  ["a type in another file", /type Decoded.*/, 'import { Decoded } from "./decoded.js";'],
].map(([name, from, to]) => ({ name, from, to }));

const fileOf = (name: string) => `${name.replaceAll(/\W/g, "-")}.d.ts`;
let reports, problems;

// One program holds every case, since each program loads the standard library and the SDK.
beforeAll(() => {
  const folder = join(REPOSITORY, "sample");
  const cases = [...BREAKS, ...ADDITIONS, ...INTERNAL_CHANGES];
  for (const { from } of cases) expect(SAMPLE).toMatch(from);
  const texts = new Map([
    ...cases.map(({ name, from, to }) => [join(folder, fileOf(name)), SAMPLE.replace(from, to)]),
    [join(folder, "sdk.d.ts"), 'export * from "@hashgraph/sdk";'],
    [
      join(folder, "chosen.d.ts"),
      `import type * as old from "@hashgraph/sdk";
      import type * as next from "@hiero-ledger/sdk";
      export type Hbar = "Hbar" extends keyof typeof next ? next.Hbar : old.Hbar;`,
    ],
    [join(folder, "decoded.d.ts"), `export ${/type Decoded.*/.exec(SAMPLE)}`],
  ]);
  reports = describeDeclarations(
    Object.fromEntries(cases.map(({ name }) => [fileOf(name), join(folder, fileOf(name))])),
    texts,
  );
  const released = [...BREAKS, ...ADDITIONS].map(({ name }) => [
    fileOf(name),
    reports[fileOf("nothing changes")],
  ]);
  problems = compareDeclarations(Object.fromEntries(released), reports);
});

const problemsOf = (name: string) =>
  problems.filter((problem) => problem.startsWith(`${fileOf(name)}: `)).join("\n");

describe("the check", () => {
  test.each(BREAKS)("fails when $name", ({ name, problem }) => expect(problemsOf(name)).toContain(problem));
  test.each(ADDITIONS)("passes when $name", ({ name }) => expect(problemsOf(name)).toBe(""));
  test("fails when an entry goes", () => {
    expect(compareDeclarations({ "reader.d.ts": "export {};" }, {})).toEqual(["reader.d.ts is gone"]);
  });
  test("fails when a report names a type that does not exist", () => {
    const [released, current] = ["string", "Missing"].map((type) => ({
      "a.d.ts": `export declare function f(a: ${type}): void;`,
    }));
    expect(compareDeclarations(released, current)).toEqual([
      "a.d.ts: f(a) has a type that cannot be resolved",
    ]);
  });
});

test.each(INTERNAL_CHANGES)("the report does not change with $name", ({ name }) => {
  expect(reports[fileOf(name)]).toBe(reports[fileOf("nothing changes")]);
});
