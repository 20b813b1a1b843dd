import { AccountUpdateTransaction, KeyList, PrivateKey, TokenCreateTransaction } from "@hashgraph/sdk";
import { afterEach, expect, it, vi } from "vitest";
import { type Bench, HBAR, keyOf, tinybars, useBench } from "../support.js";

const [lenient, strict] = [useBench(), useBench({ strict: true })];
afterEach(() => vi.restoreAllMocks());

/** Forty further keys cost 40 cents, and 2 HBAR are worth 24. */
function manyKeys({ network }: Bench) {
  const [owner] = network.accounts;
  const others = Array.from({ length: 40 }, () => PrivateKey.generateED25519().publicKey);
  return new AccountUpdateTransaction()
    .setAccountId(owner.id)
    .setKey(new KeyList([keyOf(owner).publicKey, ...others], 1));
}

it("charges the whole price where only the extras exceed the SDK's default cap, and warns once", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  for (let round = 0; round < 2; round++) {
    const { receipt, transactionFee } = await lenient.record(manyKeys(lenient));
    expect(String(receipt.status)).toBe("SUCCESS");
    expect(tinybars(transactionFee)).toBeGreaterThan((40n * HBAR) / 12n);
  }
  expect(warn.mock.calls).toEqual([[expect.stringContaining("setMaxTransactionFee")]]);
});

it("holds any other cap, and the default where the base price exceeds it", async () => {
  expect(await lenient.status(manyKeys(lenient).setMaxTransactionFee(3))).toBe("INSUFFICIENT_TX_FEE");
  const treasuryAccountId = lenient.network.accounts[0].id;
  const token = new TokenCreateTransaction({ tokenName: "A", tokenSymbol: "A", treasuryAccountId });
  expect(await lenient.status(token.setMaxTransactionFee(2))).toBe("INSUFFICIENT_TX_FEE");
});

it("holds the default cap on a strict network", async () => {
  expect(await strict.status(manyKeys(strict))).toBe("INSUFFICIENT_TX_FEE");
});
