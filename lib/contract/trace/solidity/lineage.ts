import type { SourceFile } from "./source-file.js";

/** Orders a contract and its bases as Solidity does (by C3), with the most derived first. */
export function lineageOf(contract: { name: string; file: string }, files: readonly SourceFile[]): string[] {
  const lineages = new Map<string, string[]>();

  /** Two files may declare one name, so `home` is searched first. `user` imports the contract under another name. */
  function linearize(name: string, home: SourceFile | undefined, user?: SourceFile): string[] {
    const file = home?.bases.has(name)
      ? home
      : files.find((other) => other !== user && other.bases.has(name));
    const key = `${file?.name}:${name}`;
    if (lineages.has(key)) return lineages.get(key)!;
    lineages.set(key, []);
    const written = [...(file?.bases.get(name) ?? [])].reverse();
    const parents = written.map((base) =>
      file!.aliases.has(base) ? linearize(file!.aliases.get(base)!, undefined, file) : linearize(base, file),
    );
    const lineage = [name];
    for (let lists = [...parents, parents.flatMap((parent) => parent.slice(0, 1))]; ;) {
      const next = lists.find(([head]) => head && lists.every((list) => !list.includes(head, 1)))?.[0];
      if (!next) return lineages.set(key, [...new Set(lineage)]).get(key)!;
      lineage.push(next);
      lists = lists.map((list) => list.filter((other) => other !== next));
    }
  }

  return linearize(
    contract.name,
    files.find(({ name }) => name === contract.file),
  );
}
