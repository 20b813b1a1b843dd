// The figures follow from the rules in https://docs.hedera.com/native/tokens/custom-fees.
import { CustomFixedFee, TransactionRecordQuery, TransferTransaction } from "@hashgraph/sdk";
import { expect, test } from "vitest";
import { HBAR, tinybarsOf } from "../support/network.js";
import { expectRefusal, openWorld } from "./support.js";

const { session, sent, holders, fungible, collection } = await openWorld();

async function lastAssessed() {
  const record = await session.execute(
    new TransactionRecordQuery({ transactionId: sent.at(-1).transactionId }),
  );
  return record.assessedCustomFees.map((fee) => [BigInt(`${fee.amount}`), `${fee.feeCollectorAccountId}`]);
}

const tenth = { numerator: 1, denominator: 10 };

// Alice has 1000 and sends Bob 200.
test.each([
  ["a fixed fee is the sender's", { fixed: { amount: 7, token: "self" } }, [793n, 200n, 7n]],
  ["a fraction comes out of the amount", { fractional: tenth }, [800n, 180n, 20n]],
  ["a net fraction comes on top", { fractional: { ...tenth, netOfTransfers: true } }, [780n, 200n, 20n]],
  ["a fraction has a floor", { fractional: { ...tenth, min: 30 } }, [800n, 170n, 30n]],
  ["a fraction has a ceiling", { fractional: { ...tenth, max: 5 } }, [800n, 195n, 5n]],
])("%s", async (_, fee, balances) => {
  const accounts = await holders(3);
  const [alice, bob, collector] = accounts;
  const gold = await fungible({ customFees: [{ ...fee, collector }] });
  await gold.transfer({ to: alice, amount: 1000 });
  await gold.transfer({ from: alice, to: bob, amount: 200 });
  expect(await lastAssessed()).toEqual([[balances[2], `${collector}`]]);
  expect(await Promise.all(accounts.map((holder) => gold.balanceOf(holder)))).toEqual(balances);
});

test("an HBAR fee spares collectors only when told to, and one that cannot be paid moves nothing", async () => {
  const [alice, bob, collector] = await holders(3);
  const fees = (allCollectorsAreExempt) => [
    { fixed: { amount: 1.5 }, collector, allCollectorsAreExempt },
    new CustomFixedFee({ amount: 9, feeCollectorAccountId: alice.id }),
  ];
  const gold = await fungible({ customFees: fees(false), keys: { feeSchedule: bob } });
  const send = () => gold.transfer({ from: alice, to: bob, amount: 1 });
  await gold.transfer({ to: alice, amount: 10 });
  await send();
  expect(await lastAssessed()).toEqual([[150_000_000n, `${collector}`]]);
  await gold.updateFees(fees(true));
  await send();
  expect(await lastAssessed()).toEqual([]);
  await gold.updateFees([{ fixed: { amount: 1000 }, collector }]);
  await expectRefusal(send, "INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE");
  expect([await gold.balanceOf(alice), await tinybarsOf(session, alice.id)]).toEqual([8n, 9_850_000_000n]);
  await expectRefusal((await fungible()).updateFees(fees(true)), "TOKEN_HAS_NO_FEE_SCHEDULE_KEY");
});

test("a sale pays the royalty, and a gift the fallback", async () => {
  const accounts = await holders(3);
  const [alice, bob, artist] = accounts;
  const art = await collection(2, {
    customFees: [{ royalty: { ...tenth, fallback: { amount: 1 } }, collector: artist }],
  });
  await art.transfer({ to: alice, serials: [1, 2] });
  const sale = new TransferTransaction()
    .addNftTransfer(art.id, 1, alice.id, bob.id)
    .addHbarTransfer(bob.id, -50)
    .addHbarTransfer(alice.id, 50);
  await session.execute(sale, "Receipt", { signers: [alice, bob], emitReceipt: true });
  expect(await lastAssessed()).toEqual([[5n * HBAR, `${artist}`]]);
  await expectRefusal(art.transfer({ from: alice, to: bob.id, serials: [2] }), "INVALID_SIGNATURE");
  await art.transfer({ from: alice, to: bob, serials: [2] });
  expect(await lastAssessed()).toEqual([[HBAR, `${artist}`]]);
  expect(await Promise.all(accounts.map(({ id }) => tinybarsOf(session, id)))).toEqual([
    145n * HBAR,
    49n * HBAR,
    106n * HBAR,
  ]);
});
