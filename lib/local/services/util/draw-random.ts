import type { proto } from "#proto";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";

/** The random number transaction (HIP-351). */
export const drawRandom: TransactionHandler<proto.IUtilPrngTransactionBody> = {
  check({ range }) {
    ensure((range ?? 0) >= 0, "INVALID_PRNG_RANGE");
  },

  apply({ ledger }, { range }) {
    const seed = ledger.head.runningHash;
    if (!range) return { entropy: { prngBytes: seed } };
    const drawn = new DataView(seed.buffer, seed.byteOffset).getInt32(0);
    return { entropy: { prngNumber: ((drawn % range) + range) % range } };
  },
};
