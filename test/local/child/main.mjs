// Leaves a network with open connections and a transaction that waits for consensus.
import { once } from "node:events";
import { connect as connectHttp2 } from "node:http2";
import { register } from "node:module";
import { connect } from "node:net";
import { AccountId, Client, PrivateKey, TransferTransaction } from "@hashgraph/sdk";
import { proto } from "@hiero-ledger/proto";

register("./typescript-hooks.mjs", import.meta.url);
const { LocalNetwork } = await import("../../../lib/local/index.js");

const keepAlive = process.argv[2] === "keepAlive";
const network = await LocalNetwork.start({ keepAlive, consensusDelayMs: 60_000, mirrorLagMs: 60_000 });
const { grpc, grpcWeb, mirrorRest } = network.endpoints;
const [{ id, privateKey }] = network.accounts;

// The SDK only signs here: its own deadline timers would hold the process open.
const client = Client.forNetwork({ [grpc]: new AccountId(3) }, { scheduleNetworkUpdate: false });
client.setOperator(id, PrivateKey.fromStringDer(privateKey));
const transfer = await new TransferTransaction().freezeWith(client).signWithOperator(client);
const message = proto.Transaction.encode(
  proto.TransactionList.decode(transfer.toBytes()).transactionList[0],
).finish();

const session = connectHttp2(`http://${grpc}`).on("error", () => undefined);
const call = session.request({
  ":method": "POST",
  ":path": "/proto.CryptoService/cryptoTransfer",
  "content-type": "application/grpc",
});
call.end(Buffer.concat([Buffer.of(0, 0, 0, 0, message.length), message]));
const answer = proto.TransactionResponse.decode(Buffer.concat(await call.toArray()).subarray(5));
session.unref();

await (await fetch(`${mirrorRest}/api/v1/network/fees`)).text();
const silent = connect(Number(grpcWeb.split(":")[1]), "127.0.0.1").on("error", () => undefined);
await once(silent, "connect");
silent.unref();
console.log(answer.nodeTransactionPrecheckCode === proto.ResponseCodeEnum.OK ? "served" : answer);

// This timer fires only if something else keeps the process alive.
setTimeout(
  () => {
    console.log("still running");
    void network.stop();
  },
  keepAlive ? 200 : 10_000,
).unref();
