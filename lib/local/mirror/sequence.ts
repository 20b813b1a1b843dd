/** A list that need not have its items in memory. An array is one. */
export interface Sequence<Item> {
  readonly length: number;
  at(index: number): Item | undefined;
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
