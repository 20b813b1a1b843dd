// The same write, `Counter.add(1)` with fixed gas up to its receipt, through Tendril and through the SDK.
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { createPrivateKey, sign } from "node:crypto";
import {
  AccountId,
  Client,
  ContractExecuteTransaction,
  ContractFunctionParameters,
  PrivateKey,
} from "@hashgraph/sdk";
import { ApiSession, Contract } from "hedera-tendril";
import { nextMessage } from "./children.mjs";
import { COUNTER } from "./measure.mjs";

const GAS = 100_000;

/** Calls `use` with the parameters of a network that runs in another process. */
export async function withNetworkProcess(options, use) {
  const child = fork(new URL("network-process.mjs", import.meta.url), [JSON.stringify(options)]);
  try {
    return await use(await nextMessage(child));
  } finally {
    if (child.connected) child.disconnect();
  }
}

export async function deployCounter(params) {
  const { session } = await ApiSession.default(params);
  const contract = await Contract.newFrom({ path: COUNTER });
  return { session, contract, counter: await session.upload(contract) };
}

export const tendrilWriter = (counter) => async () => {
  const receipt = await counter.add({ gas: GAS, onlyReceipt: true }, 1);
  assert.equal(receipt.status.toString(), "SUCCESS");
};

function clientOf({ network }) {
  const nodes = network.nodes.split(",").map((node) => node.split("#"));
  const addresses = Object.fromEntries(nodes.map(([address, number]) => [address, `0.0.${number}`]));
  // The one default that is changed: the update would ask a mirror that this client does not have.
  return Client.forNetwork(addresses, { scheduleNetworkUpdate: false });
}

function sdkWriter(client, counter, tune = (transaction) => transaction) {
  const contractId = counter.id.toString();
  return async () => {
    const transaction = new ContractExecuteTransaction()
      .setContractId(contractId)
      .setGas(GAS)
      .setFunction("add", new ContractFunctionParameters().addUint256(1));
    const receipt = await (await tune(transaction).execute(client)).getReceipt(client);
    assert.equal(receipt.status.toString(), "SUCCESS");
  };
}

/** The SDK as its examples use it. */
export function plainWriter(params, counter) {
  const { operatorId, operatorKey } = params.wallet.sdk;
  return sdkWriter(clientOf(params).setOperator(operatorId, PrivateKey.fromStringDer(operatorKey)), counter);
}

/** The SDK with OpenSSL's signer and one node, which gives up failover. */
export function tunedWriter(params, counter) {
  const { operatorId, operatorKey } = params.wallet.sdk;
  const key = PrivateKey.fromStringDer(operatorKey);
  const native = createPrivateKey({ key: Buffer.from(key.toBytesDer()), format: "der", type: "pkcs8" });
  const client = clientOf(params).setOperatorWith(operatorId, key.publicKey, async (bytes) =>
    sign(null, bytes, native),
  );
  const node = AccountId.fromString("0.0.3");
  return sdkWriter(client, counter, (transaction) => transaction.setNodeAccountIds([node]));
}
