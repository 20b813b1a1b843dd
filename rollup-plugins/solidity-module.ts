import type { Compilation } from "../lib/compiler/compilation.js";
import { literalOf } from "./literal.js";

/** What a `.sol` module imports. It is looked for from the app, since the file may lie outside it. */
export const LIBRARY = "hedera-tendril";

/** A module with one `Contract` for each that the file declares. Those that an app leaves unused are dropped. */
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
