import { AccountId, EthereumTransaction, PrivateKey, TransactionId } from "@hashgraph/sdk";
import { proto } from "#proto";
import { Interface, Wallet } from "ethers";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { defineChain } from "../../lib/local/ledger/chain.js";
import { answerRest } from "../../lib/local/mirror/routes/rest-api.js";
import { portlessAddresses } from "../../lib/local/network/addresses.js";
import { NetworkCore } from "../../lib/local/network/network-core.js";
import { signed, WEIBARS } from "./ethereum-support.js";
import { keyOf, toBytes } from "./support.js";

/** An HBAR is worth 5 cents here, so gas costs 200 tinybars. */
const chain = defineChain({
  id: 295,
  fork: "cancun",
  exchangeRate: { hbars: 1, cents: 5, expiry: 4_000_000_000 },
  gasPriceInTinycents: 1000n,
});
/** Initcode that returns CHAINID and GASPRICE as the new contract's code. */
const READ_CHAIN = "0x465f523a60205260405ff3";
const CHAIN_WORDS = `0x${[295, 200].map((value) => value.toString(16).padStart(64, "0")).join("")}`;

let core: NetworkCore;
beforeAll(async () => void (core = await NetworkCore.start({ addresses: portlessAddresses(1), chain })));
afterAll(() => core.stop());

async function mirror(path: string, body?: object) {
  const { json } = await answerRest(core.mirror, {
    method: body ? "POST" : "GET",
    url: `${core.params.network.mirrorUrl}/api/v1/${path}`,
    contentType: "application/json",
    body: async () => Buffer.from(JSON.stringify(body)),
  });
  return JSON.parse(json);
}

/** Relays a creation that an ECDSA development account signed for `chainId`, and gives its receipt and mirror entry. */
async function relay(chainId: number) {
  const [relayer, sender] = core.accounts;
  const wallet = new Wallet(PrivateKey.fromStringDer(sender.privateKey).toStringRaw());
  const raw = await signed(wallet, { chainId, data: READ_CHAIN, gasPrice: 200n * WEIBARS });
  const transaction = await new EthereumTransaction()
    .setEthereumData(toBytes(raw))
    .setTransactionId(TransactionId.generate(relayer.id))
    .setNodeAccountIds([new AccountId(3)])
    .freeze()
    .sign(keyOf(relayer));
  const [sent] = proto.TransactionList.decode(transaction.toBytes()).transactionList;
  await core.node(0).submit(proto.Transaction.encode(sent).finish());
  const { bodyBytes } = proto.SignedTransaction.decode(sent.signedTransactionBytes!);
  const { transactionID } = proto.TransactionBody.decode(bodyBytes);
  const query = proto.Query.encode({ transactionGetReceipt: { transactionID } }).finish();
  const { receipt } = proto.Response.decode(await core.node(0).query(query)).transactionGetReceipt!;
  return { receipt: receipt!, entry: (await mirror("transactions?limit=1")).transactions[0] };
}

describe("a network with another chain profile", () => {
  it("shows contracts its chain id, gas price and exchange rate", async () => {
    expect(await mirror("contracts/call", { data: READ_CHAIN })).toEqual({ result: CHAIN_WORDS });
    const data = new Interface(["function tinycentsToTinybars(uint256)"]).encodeFunctionData(
      "tinycentsToTinybars",
      [1000],
    );
    const { result } = await mirror("contracts/call", { to: `0x${"168".padStart(40, "0")}`, data });
    expect(BigInt(result)).toBe(200n);
  });

  it("keeps to Cancun, with no floor on call data and no BLS precompiles", async () => {
    const call = { to: `0x${"ab".repeat(20)}`, data: `0x${"ff".repeat(1000)}`, gas: 21_000 + 1000 * 16 };
    expect(await mirror("contracts/call", call)).toEqual({ result: "0x" });
    // Prague would answer this sum of two points at infinity with 128 bytes.
    const addition = { to: `0x${"0b".padStart(40, "0")}`, data: `0x${"00".repeat(256)}` };
    expect(await mirror("contracts/call", addition)).toEqual({ result: "0x" });
  });

  it("lists its prices on the mirror", async () => {
    expect((await mirror("network/fees")).fees.map(({ gas }) => gas)).toEqual([200, 200, 200]);
    const { current_rate } = await mirror("network/exchangerate");
    expect(current_rate).toEqual({ hbar_equivalent: 1, cent_equivalent: 5, expiration_time: 4_000_000_000 });
  });

  it("takes only the Ethereum transactions that are signed for it, at its own gas price", async () => {
    expect((await relay(298)).entry.result).toBe("WRONG_CHAIN_ID");

    const { receipt, entry } = await relay(295);
    expect(entry.result).toBe("SUCCESS");
    expect(receipt.exchangeRate?.currentRate).toMatchObject({ hbarEquiv: 1, centEquiv: 5 });
    const [result] = (await mirror("contracts/results?limit=1")).results;
    expect(result).toMatchObject({ chain_id: "0x127", call_result: CHAIN_WORDS });
    expect(entry.charged_tx_fee).toBe(result.gas_used * 200);
  });
});
