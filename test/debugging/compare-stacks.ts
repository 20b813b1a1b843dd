/** A level of a stack, such as `Vault.deposit`, with its line if it has one. */
export interface Level {
  name: string;
  line?: number;
}

/** A level as it really is. Any line of a statement that has several is right. */
export interface TrueLevel extends Level {
  lastLine?: number;
}

export const VERDICTS = ["exact", "function only", "level left out", "wrong"] as const;

/** Reads levels such as "Cases.reason @reason", where a comment at the end of a line of `source` has the marker. */
export function markedLevels(source: string, levels: readonly string[]): Level[] {
  const lines = source.split("\n");
  return levels.map((level) => {
    const [name, marker] = level.split(" ");
    const line = marker ? lines.findIndex((text) => text.endsWith(`// ${marker}`)) + 1 : undefined;
    if (line === 0) throw new Error(`No line has the marker ${marker}.`);
    return { name, line };
  });
}

/** Reads an error's `solidityStack`. */
export function levelsIn(solidityStack: readonly string[] = []): Level[] {
  return solidityStack.map((text) => {
    const [, name, line] = /^at (\S+)(?: \(.*:(\d+)\)$)?/.exec(text) ?? [];
    return { name, line: line ? Number(line) : undefined };
  });
}

const fits = ({ name, line }: Level, truth: TrueLevel) =>
  name === truth.name && (!line || (line >= truth.line! && line <= (truth.lastLine ?? truth.line!)));

/** A stack may say less than the truth. It is wrong if it says anything else. */
export function judge(stack: readonly Level[], truth: readonly TrueLevel[]): (typeof VERDICTS)[number] {
  let matched = 0;
  for (const level of truth) if (matched < stack.length && fits(stack[matched], level)) matched++;
  if (matched < stack.length) return "wrong";
  if (stack.length < truth.length) return "level left out";
  return stack.every(({ line }, at) => line ?? !truth[at].line) ? "exact" : "function only";
}
