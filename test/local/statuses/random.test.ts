import { precheck, useNetwork } from "./rules.js";

const { check } = useNetwork();

check([
  [
    "a random number's range is not negative",
    precheck("INVALID_PRNG_RANGE"),
    (range: number) => ({ utilPrng: { range } }),
    -1,
    0,
  ],
]);
