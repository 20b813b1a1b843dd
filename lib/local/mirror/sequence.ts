/** A list that need not have its items in memory. An array is one. */
export interface Sequence<Item> {
  readonly length: number;
  at(index: number): Item | undefined;
}

/** A view of the items from `start` up to `end`, which is left out. */
export function sliceOf<Item>(items: Sequence<Item>, start: number, end: number): Sequence<Item> {
  return { length: Math.max(end - start, 0), at: (index) => items.at(start + index) };
}

/** Finds by binary search the first index at which `isPast` holds. It must hold for every later item too. */
export function firstWhere<Item>(items: Sequence<Item>, isPast: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items.at(middle)!)) high = middle;
    else low = middle + 1;
  }
  return low;
}
