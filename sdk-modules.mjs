// The part of the build that lets one package run on either name of the Hedera SDK.
//
// The source imports the SDK as `#sdk`. In dist/ that becomes `#tendril-sdk/sdk`, and the client's import of the
// protobufs becomes `#tendril-sdk/proto`. package.json's `imports` leads these to one of three folders of dist/sdk:
//
// - `chosen` loads the app's SDK. It is for Node itself, which is known by the condition `node-addons`, since no bundler
//   sets that. An import also needs `module-sync`, which says that this Node can load an ES module synchronously.
// - `hashgraph` re-exports @hashgraph/sdk. It is for bundlers, where Tendril's plugins put the app's SDK in its place.
// - `traced` does the same for every other tool, and also mentions `chosen`. A tool that copies only the files that a
//   server imports, such as @vercel/nft, then copies the ones that Node will ask for.
//
// The declarations import dist/sdk/types instead.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

const SDK = "#tendril-sdk/sdk";
const PROTO = "#tendril-sdk/proto";
const TYPES = "#tendril-sdk/types";

/** The SDK's generic classes that Tendril's declarations may name, with their type parameters. */
const TYPE_PARAMETERS = { Query: "<Result>" };

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    const path = `dist/sdk/${name}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${text}\n`);
  }
}

const importedNames = (bundle, id) =>
  Object.values(bundle).flatMap(({ importedBindings }) => importedBindings?.[id] ?? []);

/** Gives the SDK and the client's protobufs the specifiers that they have in dist/. */
export const sdkSpecifiers = {
  name: "sdk-specifiers",
  resolveId(id) {
    if (id === "#sdk") return { id: SDK, external: true };
    return id === "@hiero-ledger/proto" ? { id: PROTO, external: true } : null;
  },
};

/** Writes each form of one module. `loaders` names the functions of lib/sdk/module/load-sdk.ts that find its package. */
function writeModules(name, fallback, exports, loaders) {
  const names = exports.join(", ");
  write({
    [`hashgraph/${name}.js`]: `export * from "${fallback}";`,
    [`traced/${name}.js`]: `export * from "${fallback}";
function neverCalled() { return import("../chosen/${name}.js"); }`,
    [`traced/${name}.cjs`]: `module.exports = require("${fallback}");
function neverCalled() { return require("../chosen/${name}.cjs"); }`,
    [`chosen/${name}.js`]: `import { createRequire } from "node:module";
import { ${loaders.esm} } from "../../load-sdk.js";
const require = createRequire(import.meta.url);
export let { ${names} } = ${loaders.esm}((late) => ({ ${names} } = late)) ?? require("${fallback}");`,
    [`chosen/${name}.cjs`]: `module.exports = require("../../load-sdk.cjs").${loaders.commonJs}() ?? require("${fallback}");`,
  });
}

/** Writes the modules behind those specifiers. It belongs in the build of Node's ES modules. */
export const sdkModules = {
  name: "sdk-modules",
  writeBundle(_, bundle) {
    const names = [...new Set(importedNames(bundle, SDK))].sort();
    if (names.includes("*"))
      this.error('Import from "#sdk" by name, since dist/sdk has to list each export.');
    writeModules("sdk", "@hashgraph/sdk", names, { esm: "importSdk", commonJs: "requireSdk" });
    writeModules("proto", "@hiero-ledger/proto", ["proto"], {
      esm: "requireProtobufs",
      commonJs: "requireProtobufs",
    });
  },
};

/**
 * The rule of lib/sdk/module/choose-sdk.ts, as far as types can follow it. An import that does not resolve has the
 * type `any`, whose keys are all strings.
 */
const CHOICE_OF_TYPES = `// Only one of the SDKs need be installed.
// @ts-ignore
import type * as hashgraph from "@hashgraph/sdk";
// @ts-ignore
import type * as hiero from "@hiero-ledger/sdk";

// TypeScript reads these under \`resolveJsonModule\`. Each path is tried in every node_modules folder on the way up,
// from the place of a package that has no \`exports\` to refuse it. The first finds the package.json beside the nearest
// node_modules. That is Tendril's own if Tendril has packages nested inside it, and then the second finds the app's.
// @ts-ignore
type NearestJson = typeof import("solc/../../package.json");
// @ts-ignore
type OuterJson = typeof import("solc/../../../../package.json");

declare global {
  /** Give this a \`name\`, "@hashgraph/sdk" or "@hiero-ledger/sdk", to say whose classes Tendril's types refer to. */
  interface TendrilSdk {}
}

type KeysOf<Module> = string extends keyof Module ? never : keyof Module;
type KeysIn<Json, Field> = Field extends KeysOf<Json> ? KeysOf<Json[Field]> : never;
type FieldsOf<Json> = "default" extends KeysOf<Json> ? Json["default" & keyof Json] : Json;
type Field = "dependencies" | "devDependencies" | "peerDependencies" | "optionalDependencies";
type NamesIn<Json, Fields> = [KeysOf<Json>] extends [never] ? never : KeysIn<FieldsOf<Json>, Fields>;

/** The packages that the app lists. A linked Tendril has no app around it, and goes by its own package.json. */
type Listed = "#tendril-sdk/*" extends NamesIn<NearestJson, "imports">
  ? [KeysOf<OuterJson>] extends [never] ? NamesIn<NearestJson, Field> : NamesIn<OuterJson, Field>
  : NamesIn<NearestJson, Field>;

type IsHiero = TendrilSdk extends { name: infer Name } ? (Name extends "@hiero-ledger/sdk" ? true : false)
  : [KeysOf<typeof hiero>] extends [never] ? false
  : [KeysOf<typeof hashgraph>] extends [never] ? true
  : "@hashgraph/sdk" extends Listed ? false
  : "@hiero-ledger/sdk" extends Listed ? true
  : "hedera-tendril" extends Listed ? false
  : true;
`;

const typeNames = new Set();

/** Leads a declaration file to dist/sdk/types, and writes that with every name that has been asked of it so far. */
export const sdkTypes = {
  name: "sdk-types",
  resolveId: (id) => (id === "#sdk" ? { id: TYPES, external: true } : null),
  // The path is relative, since TypeScript's `node10` resolution knows no `imports`.
  renderChunk: (code, { fileName }) =>
    code.replaceAll(TYPES, fileName.endsWith(".cts") ? "./sdk/types.cjs" : "./sdk/types.js"),
  writeBundle(_, bundle) {
    const inferred = Object.values(bundle).flatMap(({ code }) => code.match(/(?<=\b_sdk\.)\w+/g) ?? []);
    for (const name of [...importedNames(bundle, TYPES), ...inferred]) if (name !== "*") typeNames.add(name);
    const aliases = [...typeNames].sort().map((name) => {
      const type = name + (TYPE_PARAMETERS[name] ?? "");
      return `export type ${type} = IsHiero extends true ? hiero.${type} : hashgraph.${type};`;
    });
    const text = [CHOICE_OF_TYPES, ...aliases, "export {};"].join("\n");
    write({ "types.d.ts": text, "types.d.cts": text });
  },
};
