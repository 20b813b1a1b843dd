import { readdir, readFile } from "node:fs/promises";
import { rollup } from "rollup";
import config from "./rollup.config.mjs";

const PUBLIC = new URL("public/", import.meta.url);

/** Gives the content of each file of the site by its name. Nothing is written to disk. */
export async function buildSite() {
  const files = new Map();
  for (const name of await readdir(PUBLIC)) files.set(name, await readFile(new URL(name, PUBLIC)));
  const bundle = await rollup(config);
  const { output } = await bundle.generate(config.output);
  await bundle.close();
  for (const { fileName, code, source } of output) files.set(fileName, code ?? source);
  return files;
}
