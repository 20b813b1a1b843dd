import { Token } from "hedera-tendril";
import { beforeAll, describe, expect, it } from "vitest";
import { HBAR, sessionOn, solidity, startNetwork, tinybarsOf } from "../support/network";
import { openWith, remoteWallet } from "../wallets/support";

let Till, Quiet, Large;

beforeAll(async () => {
  Till = await solidity(
    `interface Named { function name() external view returns (string memory); }
    contract Till {
      event Paid(uint256 value);
      constructor() payable { emit Paid(msg.value); }
      function pay() external payable { emit Paid(msg.value); }
      function ask(Named token) external { token.name(); token.name(); emit Paid(0); }
    }`,
    "Till",
  );
  Quiet = await solidity("contract Quiet { uint256 public count; function add() external { count++; } }");
  Large = await solidity(
    `contract Large { function text() external pure returns (string memory) { return "${"x".repeat(6500)}"; } }`,
  );
});

/** What `action` gives, and by how much the payer's balance fell, as `observer` sees it. */
async function measure(observer, action, payer = observer.wallet.account.id) {
  const before = await tinybarsOf(observer, payer);
  const result = await action();
  return [result, before - (await tinybarsOf(observer, payer))];
}

const SESSIONS = {
  "a key": (network) => sessionOn(network),
  "a key and no paid fall-backs": (network) => sessionOn(network, { defaults: { paidFallbacks: false } }),
  "a wallet": async (network) =>
    (await openWith(network, remoteWallet(network, network.accounts[0]).signer)).session,
};

describe.each(Object.keys(SESSIONS))("with %s", (kind) => {
  it("a fee is what the payer lost, apart from the amount", async () => {
    const network = await startNetwork();
    const session = await SESSIONS[kind](network);
    const [till, uploaded] = await measure(session, () =>
      session.upload(Till, { _contract: { initialBalance: 2 } }),
    );
    expect(till.deployment.fee).toBe(uploaded - 2n * HBAR);
    const [large, throughFile] = await measure(session, () => session.upload(Large));
    expect(large.deployment.fee).toBe(throughFile);

    const [paid, withAmount] = await measure(session, () => till.pay.send({ amount: 3 }));
    expect(paid.fee).toBe(withAmount - 3n * HBAR);
    const token = await session.create(new Token({ name: "Gold", symbol: "GLD" }));
    const [asked, withChildren] = await measure(session, () => till.ask.send(token));
    expect(asked.fee).toBe(withChildren);

    const [event] = await till.getEvents({ name: "Paid" }).then((events) => events.slice(-1));
    expect(asked.transactionHash).toBe(event.transactionHash);
    const shown = await session.mirror.get(`/api/v1/contracts/results/${asked.transactionHash}`);
    expect(BigInt(shown.gas_used)).toBe(asked.gasUsed);
  });
});

it("an upload that needs no record buys none, and `connect` keeps its deployment", async () => {
  const session = await sessionOn(await startNetwork());
  const [quiet, spent] = await measure(session, () => session.upload(Quiet));
  const path = quiet.deployment.transactionId.replace(/@(\d+)\./, "-$1-");
  const { transactions } = await session.mirror.get(`/api/v1/transactions/${path}`);
  const { gas_used } = await session.mirror.get(`/api/v1/contracts/results/${path}`);
  expect(spent).toBe(BigInt(transactions[0].charged_tx_fee));
  expect({ ...quiet.deployment }).toEqual({
    transactionId: expect.any(String),
    gasUsed: BigInt(gas_used),
    fee: spent,
  });
  expect(quiet.connect(session).deployment).toBe(quiet.deployment);
  expect((await session.getLiveContract({ id: quiet, abi: Quiet.abi })).deployment).toBeUndefined();
});

it("with no mirror, an upload buys the records, or does without the figures where it may not", async () => {
  const network = await startNetwork();
  const [observer, session] = [await sessionOn(network), await sessionOn(network, { mirrorUrl: undefined })];
  const [large, spent] = await measure(observer, () => session.upload(Large));
  expect(large.deployment.fee).toBe(spent);

  const frugal = await session.upload(Quiet, { _contract: { emitConstructorLogs: false } });
  expect(frugal.deployment.transactionId).toMatch(/^0\.0\.1001@/);
  expect(() => frugal.deployment.fee).toThrow(expect.objectContaining({ code: "MIRROR_REQUIRED" }));
});

it("calls that run at the same time each count only their own payments", async () => {
  const session = await sessionOn(await startNetwork());
  const quiet = await session.upload(Quiet);
  const [results, spent] = await measure(session, () =>
    Promise.all([1, 2, 3].map(() => quiet.add.send({ gas: 100_000 }))),
  );
  expect(results.reduce((sum, { fee }) => sum + fee, 0n)).toBe(spent);
});
