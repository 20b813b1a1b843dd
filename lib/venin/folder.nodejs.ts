import type { FileView } from "../compiler/folder.js";
import { registryFiles, veninLayoutOf } from "../compiler/nodejs/venin-folder.js";
import { sourcesIn, viewOf } from "../compiler/platform/folder.nodejs.js";
import { readVeninEnvironment } from "./environment.js";
import { interfacesOf, type OpenFolder } from "./folder.js";

export const openFolder: OpenFolder = (chosen) =>
  viewOf(
    (layout) => interfacesOf(registryFiles(layout)),
    () => veninLayoutOf(readVeninEnvironment(), chosen),
  );

export const files: FileView = viewOf(sourcesIn, () => veninLayoutOf(readVeninEnvironment()));
