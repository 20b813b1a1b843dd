import { AccountInfoQuery, Hbar } from "@hashgraph/sdk";
import { proto } from "@hiero-ledger/proto";
import { NetworkError } from "hedera-tendril";
import { beforeAll, beforeEach, expect, it, vi } from "vitest";
import { behindProxies } from "../support/faults";
import { failureOf, solidity } from "../support/network";

let Slow;
beforeAll(async () => {
  Slow = await solidity(`contract Slow {
    function sum(uint256 n) external pure returns (uint256 total) { for (uint256 i; i < n; i++) total += i; }
  }`);
});
beforeEach(
  () =>
    void vi
      .spyOn(console, "error")
      .mockImplementation(() => {})
      .mockClear(),
);

function paymentIn(request) {
  const query = proto.Query.decode(request);
  const { payment } = query[query.query].header;
  if (!payment) return 0n;
  const { bodyBytes } = proto.SignedTransaction.decode(payment.signedTransactionBytes);
  return BigInt(
    proto.TransactionBody.decode(bodyBytes).cryptoTransfer.transfers.accountAmounts[1].amount.toString(),
  );
}

/** Nodes that meet the first `count` paid queries with `fault`. `payments` lists what each paid query offered. */
async function nodesThat(fault, count = Infinity, settings = {}) {
  const rig = await behindProxies({ nodes: 4, ...settings });
  const slow = await rig.session.upload(Slow);
  const payments = [];
  rig.intercept = async ({ request, forward }) => {
    const payment = paymentIn(request);
    if (payment === 0n || payments.push(payment) > count) return forward();
    if (fault === "reset") return forward().then(() => "reset");
    const { query } = proto.Query.decode(request);
    const header = { nodeTransactionPrecheckCode: proto.ResponseCodeEnum[fault] };
    return proto.Response.encode({ [query]: { header } }).finish();
  };
  return {
    session: rig.session,
    slow,
    payments,
    total: () => payments.reduce((sum, each) => sum + each, 0n),
  };
}

it.each(["BUSY", "reset"])("payments stay within maxQueryPayment in total, on %s", async (fault) => {
  const { slow, payments, total } = await nodesThat(fault);
  const error = await failureOf(slow.sum({ maxQueryPayment: 0.45 }, 3n));
  expect(error).toBeInstanceOf(NetworkError);
  expect(error.message).toMatch(/may have been charged.*cap of 0.45 ℏ/);
  expect(payments).toHaveLength(2);
  expect(total()).toBeLessThanOrEqual(45_000_000n);
});

it("a payment that the caller fixed is made once, unless the cap allows more", async () => {
  const { session, slow, payments } = await nodesThat("BUSY", 3);
  await expect(slow.sum({ queryPayment: 0.3 }, 3n)).rejects.toThrow(NetworkError);
  const query = new AccountInfoQuery({ accountId: "0.0.2" }).setQueryPayment(new Hbar(0.1));
  await expect(session.execute(query)).rejects.toThrow(NetworkError);
  expect(await slow.sum({ queryPayment: 0.3, maxQueryPayment: 0.6 }, 3n)).toBe(3n);
  expect(payments).toEqual([30_000_000n, 10_000_000n, 30_000_000n, 30_000_000n]);
});

it("a read with no cap of the caller's stops at one HBAR", async () => {
  const { slow, total } = await nodesThat("BUSY", Infinity, { defaults: { contractReads: "consensus" } });
  await expect(slow.sum(3n)).rejects.toThrow(/may have been charged/);
  expect(total()).toBeLessThanOrEqual(100_000_000n);
  expect(console.error).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/paying [\d.]+ ℏ again/));
});

it("paidFallbacks forbids the second payment", async () => {
  const { slow, payments } = await nodesThat("BUSY", 1, { defaults: { paidFallbacks: false } });
  await expect(slow.sum({ maxQueryPayment: 1 }, 3n)).rejects.toThrow(/forbids paying [\d.]+ ℏ again/);
  expect(payments).toHaveLength(1);
});

it("a node that cannot have taken the payment does not count", async () => {
  const { slow, payments } = await nodesThat("PLATFORM_NOT_ACTIVE", 3);
  expect(await slow.sum({ queryPayment: 0.3 }, 3n)).toBe(3n);
  expect(payments).toHaveLength(4);
});

it("both gas limits of a read count against one cap", async () => {
  const { slow, payments, total } = await nodesThat("BUSY", 0);
  await slow.sum({ maxQueryPayment: 10 }, 2000n);
  const cap = total() - 1n;
  expect(payments.splice(0)).toHaveLength(2);
  const error = await failureOf(slow.sum({ maxQueryPayment: Hbar.fromTinybars(`${cap}`) }, 2000n));
  expect(error.message).toMatch(/on top of [\d.]+ ℏ, and was not sent/);
  expect(payments).toHaveLength(1);
});
