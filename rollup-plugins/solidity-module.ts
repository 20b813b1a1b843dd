import type { Compilation } from "../lib/compiler/compilation.js";
import { literalOf } from "./literal.js";

/** The package that a `.sol` module imports. It is resolved from the app, since the file may lie outside the app. */
export const LIBRARY = "hedera-tendril";

/** Writes a module that exports a `Contract` for each contract of the file. A bundler can drop the unused ones. */
export function solidityModule({ entry, contracts }: Compilation): string {
  const definitions = contracts
    .filter(({ file }) => file === entry)
    .map(({ name, abi, byteCode, linkReferences }, index) => {
      const artifact = literalOf({ contractName: name, abi, bytecode: byteCode, linkReferences });
      // A contract may have a name that no variable can, such as `class`.
      return `const contract${index} = /* @__PURE__ */ Contract.fromArtifact(${artifact});\nexport { contract${index} as ${name} };`;
    });
  return [`import { Contract } from "${LIBRARY}";`, ...definitions].join("\n");
}
