import { writeFileSync } from "node:fs";
import { compileRegistry, type ContractsFolder } from "./contracts-folder.js";

/** Writes the declaration file that types the folder's contracts. */
export function writeDeclarations(folder: ContractsFolder, path: string): void {
  const registry = JSON.stringify(compileRegistry(folder));
  writeFileSync(path, `declare namespace Tendril {\n  interface Registry ${registry}\n}\n`);
}
