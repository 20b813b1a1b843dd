import type { Compile } from "../compiler/compilation.js";
import { veninLayoutOf } from "../compiler/nodejs/venin-folder.js";
import { compileFromDisk } from "../compiler/platform/host.nodejs.js";
import { readVeninEnvironment } from "./environment.js";

export const compile: Compile = (request) =>
  Promise.resolve().then(() => compileFromDisk(request, veninLayoutOf(readVeninEnvironment())));
