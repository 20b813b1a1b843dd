import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "../compiler/project.js";

export interface Sample {
  page: string;
  /** The line of its opening fence, from 1. */
  line: number;
  language: string;
  code: string;
}

const FENCE = /^```(\w*)\n([^]*?)^```$/gm;

/** Paths from the repository's root. */
export const PAGES = [
  "README.md",
  "examples/dapp/README.md",
  ...readdirSync(join(REPOSITORY, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const textOf = (page: string): string =>
  readFileSync(join(REPOSITORY, page), "utf8").replaceAll("\r\n", "\n");

export const proseOf = (page: string): string => textOf(page).replace(FENCE, "");

export const SAMPLES: Sample[] = PAGES.flatMap((page) =>
  [...textOf(page).matchAll(FENCE)].map(({ 1: language, 2: code, index, input }) => ({
    page,
    line: input.slice(0, index).split("\n").length,
    language,
    code,
  })),
);
