/**
 * Counts the edits between two names. An insertion, a deletion, a replacement and a swap of neighbours each count 1.
 */
function editDistance(from: string, to: string): number {
  let before: number[] = [];
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let line = 0; line < from.length; line++) {
    const next = [line + 1];
    for (let column = 0; column < to.length; column++) {
      const replaced = row[column]! + (from[line] === to[column] ? 0 : 1);
      const isSwap = from[line] === to[column - 1] && from[line - 1] === to[column];
      const swapped = isSwap ? before[column - 1]! + 1 : Infinity;
      next.push(Math.min(replaced, swapped, row[column + 1]! + 1, next[column]! + 1));
    }
    [before, row] = [row, next];
  }
  return row[to.length]!;
}

/** The known name that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const allowed = Math.max(2, name.length / 3);
  const [nearest] = known
    // A name whose length differs too much cannot be close. This spares comparing a very long text letter by letter.
    .filter(({ length }) => Math.abs(length - name.length) <= allowed)
    .map((candidate) => ({ candidate, distance: editDistance(name.toLowerCase(), candidate.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  return nearest && nearest.distance <= allowed ? nearest.candidate : undefined;
}

/** The sentence that follows "there is no such name": a likely correction, or else the whole list. */
export function suggestName(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  if (nearest !== undefined) return `Did you mean ${nearest}?`;
  return known.length > 0 ? `The choices are: ${known.join(", ")}.` : "There are none.";
}
