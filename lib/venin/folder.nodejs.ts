import type { FileView } from "../compiler/folder.js";
import { sourcesIn, viewOf } from "../compiler/platform/folder.nodejs.js";
import { compileRegistry } from "../compiler/nodejs/contracts-folder.js";
import { fileAliases } from "../compiler/nodejs/file-aliases.js";
import { layoutOf } from "../compiler/nodejs/layout.js";
import { readVeninEnvironment } from "./environment.js";
import { interfacesOf, type OpenFolder } from "./folder.js";

export const openFolder: OpenFolder = (chosen) =>
  viewOf(
    (folder) => interfacesOf(compileRegistry(folder), fileAliases(folder)),
    () => layoutOf(readVeninEnvironment(), chosen),
  );

export const files: FileView = viewOf(sourcesIn, () => layoutOf(readVeninEnvironment()));
