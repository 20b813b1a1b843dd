import fc from "fast-check";

/** `FUZZ_SEED` and `FUZZ_SCALE` give other and longer runs than the suite's. */
export const SEED = Number(process.env.FUZZ_SEED ?? 8);
export const runs = (count: number) => count * Number(process.env.FUZZ_SCALE ?? 1);

/** Seeded choices, for inputs that go to a network with a memory and so cannot be shrunk. */
export class Dice {
  #batch = 0;
  #rolls: number[] = [];

  below(bound: number): number {
    if (this.#rolls.length === 0)
      this.#rolls = fc.sample(fc.noBias(fc.nat()), { seed: SEED * 1e6 + this.#batch++, numRuns: 4096 });
    return this.#rolls.pop()! % bound;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  some<Item>(most: number, make: () => Item): Item[] {
    return Array.from({ length: this.below(most + 1) }, make);
  }

  bytes(length: number): Buffer {
    return Buffer.from(Array.from({ length }, () => this.below(256)));
  }

  /** A copy with a stretch cut out, replaced or put in. */
  damage(original: Uint8Array | string, insert: Uint8Array | string = this.bytes(this.below(3))): Buffer {
    const bytes = Buffer.from(original);
    const at = this.below(bytes.length + 1);
    const cut = this.pick([0, 1, 1, Buffer.from(insert).length, this.below(20), bytes.length]);
    return Buffer.concat([bytes.subarray(0, at), Buffer.from(insert), bytes.subarray(at + cut)]);
  }
}
