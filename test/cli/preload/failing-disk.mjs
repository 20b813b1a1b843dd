// Makes writes fail with the code in DISK_ERROR, to files whose path matches DISK_PATHS and whose text matches DISK_TEXT.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const { DISK_ERROR: code, DISK_PATHS: paths, DISK_TEXT: text = "" } = process.env;
const { openSync, writeFileSync } = fs;
const opened = new Map();

fs.openSync = (path, ...rest) => {
  const descriptor = openSync(path, ...rest);
  opened.set(descriptor, path);
  return descriptor;
};
fs.writeFileSync = (file, data, ...rest) => {
  if (new RegExp(paths).test(opened.get(file) ?? file) && new RegExp(text).test(data))
    throw Object.assign(new Error(`${code}: write`), { code });
  return writeFileSync(file, data, ...rest);
};
syncBuiltinESMExports();
