import type { proto } from "#proto";
import type { Ledger } from "../../ledger/ledger.js";
import { usd } from "../../ledger/prices.js";
import { tokenNumber } from "../../ledger/tokens.js";

/** The price of a transfer in tinycents. Moving tokens costs more than moving HBAR, and more again with custom fees. */
export function transferPrice(
  { tokenTransfers }: proto.ICryptoTransferTransactionBody,
  ledger: Ledger,
): bigint {
  if (!tokenTransfers?.length) return usd(0.0001);
  const hasFees = tokenTransfers.some(
    ({ token }) => ledger.tokens.get(tokenNumber(token))?.customFees.length,
  );
  return usd(hasFees ? 0.002 : 0.001);
}
