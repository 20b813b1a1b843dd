// What real nodes and mirrors do, and the embedded ones do not.
import { proto } from "@hiero-ledger/proto";
import { Account, TransactionError } from "hedera-tendril";
import { describe, expect, it } from "vitest";
import { behindProxies, RECEIPTS } from "../support/faults";
import { failureOf, sessionOn, solidity, startNetwork } from "../support/network";

const STATUSES = [
  [527, "TRANSFER_TO_FEE_COLLECTION_ACCOUNT_NOT_ALLOWED"],
  [535, "MAX_REGISTERED_NODES_EXCEEDED"],
  [9999, "STATUS_9999"],
];

const ECHO = "contract Echo { uint256 n; function next() external returns (uint256) { return ++n; } }";

describe("a status that the SDK does not know", () => {
  it.each(STATUSES)("is a known failure in a receipt: %i", async (code, status) => {
    const rig = await behindProxies({ nodes: 1 });
    const answer = { transactionGetReceipt: { header: {}, receipt: { status: code } } };
    rig.intercept = ({ method, forward }) =>
      method === RECEIPTS ? proto.Response.encode(answer).finish() : forward();
    const error = await failureOf(rig.session.create(new Account()));
    expect(error).toBeInstanceOf(TransactionError);
    expect(error.status).toBe(status);
  });

  it("is named at precheck, and in the mirror's account of a transaction", async () => {
    const rig = await behindProxies({ nodes: 1 });
    const [[code, status]] = STATUSES;
    rig.intercept = () => proto.TransactionResponse.encode({ nodeTransactionPrecheckCode: code }).finish();
    expect(await failureOf(rig.session.create(new Account()))).toMatchObject({ status });
    rig.intercept = ({ method, forward }) => (method === RECEIPTS ? "reset" : forward());
    rig.mirror.intercept = () => [
      200,
      JSON.stringify({ transactions: [{ name: "CRYPTOTRANSFER", result: status }] }),
    ];
    expect(await failureOf(rig.session.create(new Account()))).toMatchObject({ status });
  });

  it("does not hide a call's result when one of its operations has it", async () => {
    const rig = await behindProxies({ nodes: 1 });
    const echo = await rig.session.upload(await solidity(ECHO));
    rig.intercept = async ({ method, forward }) => {
      if (method !== "getTxRecordByTxID") return forward();
      const response = proto.Response.decode(await forward());
      const { transactionRecord, childTransactionRecords } = response.transactionGetRecord;
      if (transactionRecord) childTransactionRecords.push({ ...transactionRecord, receipt: { status: 528 } });
      return proto.Response.encode(response).finish();
    };
    const { result, failedOperations } = await echo.next.send();
    expect([result, failedOperations[0].status]).toEqual([1n, "TOO_MANY_HOOK_INVOCATIONS"]);
  });
});

it("a contract result with HTTP 206 is a result", async () => {
  const { session, mirror } = await behindProxies({ nodes: 1, defaults: { paidFallbacks: false } });
  const quiet = await session.upload(
    await solidity("contract Quiet { uint256 n; function run() external { n++; } }"),
  );
  mirror.intercept = async (path, pass) =>
    path.includes("/contracts/results/")
      ? [206, JSON.stringify({ ...JSON.parse((await pass())[1]), call_result: null })]
      : undefined;
  expect((await quiet.run.send()).gasUsed).toBeGreaterThan(21_000n);
});

it("a receiver signs once another session has made it sign for what it receives", async () => {
  const network = await startNetwork();
  const [session, other] = [await sessionOn(network), await sessionOn(network)];
  const payer = await session.create(new Account({ initialBalance: 5 }));
  const receiver = await session.create(new Account());
  await payer.transferHbar({ to: receiver, amount: 1 });
  const seen = await other.getLiveAccount({ id: receiver.id, privateKey: receiver.privateKey });
  await seen.updateEntity({ receiverSignatureRequired: true });
  expect((await payer.transferHbar({ to: receiver, amount: 1 })).toString()).toBe("SUCCESS");
});

it("a receiver signs where the mirror does not answer, or trails this session's change", async () => {
  const { session, mirror } = await behindProxies({ nodes: 1, timeouts: {} });
  const receiver = await session.create(new Account());
  const stale = JSON.stringify(await session.mirror.get(`/api/v1/accounts/${receiver.id}`));
  const other = await session.create(new Account({ receiverSignatureRequired: true }));
  await receiver.updateEntity({ receiverSignatureRequired: true });
  mirror.intercept = () => [200, stale];
  expect((await receiver.transferHbarToLiveEntity(1)).toString()).toBe("SUCCESS");
  await other.updateEntity({ receiverSignatureRequired: false });
  mirror.intercept = () => new Promise(() => {});
  expect((await other.transferHbarToLiveEntity(1)).toString()).toBe("SUCCESS");
});
