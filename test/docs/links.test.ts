import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { REPOSITORY } from "../compiler/project.js";
import { PAGES, proseOf, textOf } from "./manual.js";

const exists = (path: string) => existsSync(join(REPOSITORY, path));
const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

/** As GitHub makes them. */
const anchorsOf = (page: string) =>
  found(proseOf(page), /^#+ (.*)$/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function linksOf(page: string) {
  return found(proseOf(page), /\]\((?!https?:)([^)]+)\)/g).map((link) => {
    const [path, anchor] = link.split("#");
    return { page, link, target: path ? posix.join(posix.dirname(page), path) : page, anchor };
  });
}

/** What `pattern` finds in any page and `holds` refuses. */
const wrong = (pattern: RegExp, holds: (text: string) => boolean) =>
  PAGES.filter((page) => !page.startsWith("examples/")).flatMap((page) =>
    found(textOf(page), pattern).flatMap((text) => (holds(text) ? [] : `${page}: ${text}`)),
  );

test("every link leads to a file, and to a heading in it", () => {
  const links = PAGES.flatMap(linksOf);
  expect(links.length).toBeGreaterThan(100);
  expect(
    links.filter(({ target, anchor }) => !exists(target) || (anchor && !anchorsOf(target).includes(anchor))),
  ).toEqual([]);
});

test("the README leads to every page", () => {
  const linked = linksOf("README.md").map(({ target }) => target);
  expect(PAGES.filter((page) => page.startsWith("docs/") && !linked.includes(page))).toEqual([]);
});

test("the source paths that are named exist", () => {
  expect(wrong(/`((?:lib|test|examples|rollup-plugins|worker)\/[\w./-]+)`/g, exists)).toEqual([]);
});

test("the npm scripts that are named exist", () => {
  // `test:file` is the TCK's own.
  const scripts = [...Object.keys(JSON.parse(textOf("package.json")).scripts), "test:file"];
  expect(wrong(/npm run ([\w:]+)/g, (name) => scripts.includes(name))).toEqual([]);
});
