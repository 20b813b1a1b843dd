import { proto } from "@hiero-ledger/proto";
import { ApiSession } from "hedera-tendril";
import { expect, onTestFinished } from "vitest";
import { DAppSigner, sdk } from "./dapp-signer.js";

export function clientOf(network, copy = sdk) {
  const nodes = network.params.network.nodes.split(",").map((node) => node.split("#"));
  const client = new copy.Client({
    network: Object.fromEntries(nodes.map(([address, id]) => [address, id.includes(".") ? id : `0.0.${id}`])),
    scheduleNetworkUpdate: false,
  });
  onTestFinished(() => client.close());
  return client;
}

/**
 * The far end of WalletConnect: a wallet that holds `account`'s key. `prompts` lists what its user was asked,
 * and `answer({ approve, transaction })` is that user.
 */
export function remoteWallet(network, account, ledger = "local-node") {
  const client = clientOf(network).setOperator(account.id, sdk.PrivateKey.fromStringDer(account.privateKey));
  const wallet = {
    prompts: [],
    answer: ({ approve }) => approve(),
    async run(bytes) {
      const transaction = sdk.Transaction.fromBytes(bytes);
      const { transactionList } = proto.TransactionList.decode(bytes);
      const { bodyBytes } = proto.SignedTransaction.decode(transactionList[0].signedTransactionBytes);
      wallet.prompts.push(proto.TransactionBody.decode(bodyBytes).data);
      expect(transactionList).toHaveLength(1);
      const approve = async (approved = transaction) => (await approved.execute(client)).toJSON();
      return wallet.answer({ approve, transaction });
    },
  };
  const signClient = {
    session: { get: () => ({}) },
    request({ request: { method, params } }) {
      if (method === "hedera_signAndExecuteTransaction")
        return wallet.run(Buffer.from(params.transactionList, "base64"));
      wallet.prompts.push(method);
      throw new Error("Unsupported method");
    },
  };
  const id = sdk.AccountId.fromString(account.id);
  const signer = new DAppSigner(id, signClient, "topic", sdk.LedgerId.fromString(ledger), undefined, "off");
  return Object.assign(wallet, { signer });
}

export const reject = () => Promise.reject({ code: 5000, message: "User rejected." });

export async function openWith(network, signer, endpoints = {}, more = {}) {
  const opened = await ApiSession.default({
    network: { ...network.params.network, name: "customnet", mirrorCaches: false, ...endpoints },
    wallet: { signer },
    ...more,
  });
  onTestFinished(() => opened.session.close());
  return opened;
}

export const COUNTER = `contract Counter {
  uint public count;
  event Added(address by, uint count);
  error TooMuch(uint most);
  constructor(uint start) { count = start; emit Added(msg.sender, start); }
  function add(uint more) external returns (uint) {
    if (more > 9) revert TooMuch(9);
    emit Added(msg.sender, count += more);
    return count;
  }
  function me() external view returns (address) { return msg.sender; }
}`;
