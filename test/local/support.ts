import {
  AccountCreateTransaction,
  AccountId,
  AccountInfoQuery,
  Client,
  ContractCreateFlow,
  ContractExecuteTransaction,
  type ContractId,
  Hbar,
  type Key,
  PrivateKey,
  type Transaction,
  type TransactionId,
  type TransactionRecord,
} from "@hashgraph/sdk";
import { Interface } from "ethers";
import { type DevelopmentAccount, LocalNetwork, type LocalNetworkOptions } from "hedera-tendril/local";
import { parse, parseNumberAndBigInt, stringify } from "lossless-json";
import { afterAll, beforeAll } from "vitest";
import { compiled } from "./compile.js";

export const HBAR = 100_000_000n;
export const GAS_PRICE = 71n;

export const keyOf = (account: DevelopmentAccount) => PrivateKey.fromStringDer(account.privateKey);
export const tinybars = (amount: Hbar) => BigInt(amount.toTinybars().toString());
export const toBytes = (hex: string) => Buffer.from(hex.replace(/^0x/, ""), "hex");
export const longZero = (id: { toString(): string }) =>
  `0x${Number(id.toString().split(".")[2]).toString(16).padStart(40, "0")}`;
export const mirrorId = ({ accountId, validStart }: TransactionId) =>
  `${accountId}-${validStart!.seconds}-${validStart!.nanos.toString().padStart(9, "0")}`;

// The mirror's JSON is checked by the assertions, not by types.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Json = any;

/** A network, and the plain SDK pointed at it. */
export class Bench {
  network!: LocalNetwork;
  client!: Client;
  readonly #clients: Client[] = [];

  async start(options?: LocalNetworkOptions) {
    this.network = await LocalNetwork.start(options);
    this.client = this.clientOf(this.network.accounts[0]);
    return this;
  }

  async stop() {
    for (const client of this.#clients) client.close();
    await this.network.stop();
  }

  clientOf(account: DevelopmentAccount) {
    return this.clientWith(account.id, keyOf(account));
  }

  clientWith(id: string | AccountId, key: PrivateKey) {
    const nodes = this.network.params.network.nodes.split(",").map((node) => node.split("#"));
    const book = Object.fromEntries(
      nodes.map(([address, number]) => [address, new AccountId(Number(number))]),
    );
    const client = Client.forNetwork(book, { scheduleNetworkUpdate: false }).setOperator(id, key);
    this.#clients.push(client);
    return client;
  }

  async #submit(transaction: Transaction, signers: PrivateKey[], client: Client) {
    if (!transaction.isFrozen()) transaction.freezeWith(client);
    for (const signer of signers) await transaction.sign(signer);
    return transaction.execute(client);
  }

  /** The receipt's status. A precheck failure rejects. */
  async status(transaction: Transaction, signers: PrivateKey[] = [], client = this.client) {
    const response = await this.#submit(transaction, signers, client);
    return (await response.getReceiptQuery().setValidateStatus(false).execute(client)).status.toString();
  }

  /** The record, of a failure too. 0.0.2 fetches it for free, so that no balance moves. */
  async record(
    transaction: Transaction,
    signers: PrivateKey[] = [],
    client = this.client,
  ): Promise<TransactionRecord> {
    const response = await this.#submit(transaction, signers, client);
    const query = response.getRecordQuery().setValidateReceiptStatus(false).setQueryPayment(new Hbar(1));
    return query.execute(this.#admin);
  }

  #adminClient?: Client;
  get #admin() {
    return (this.#adminClient ??= this.clientOf(this.network.admin));
  }

  accountInfo(id: string | AccountId) {
    return new AccountInfoQuery().setAccountId(id).setQueryPayment(new Hbar(1)).execute(this.#admin);
  }

  async createAccount(key: Key, hbars = 10) {
    const create = new AccountCreateTransaction().setKeyWithoutAlias(key).setInitialBalance(hbars);
    return (await this.record(create)).receipt.accountId!;
  }

  /** GETs a mirror route, or POSTs `body` to it. Integers come back as bigints. */
  async mirror(path: string, body?: object): Promise<{ status: number; json: Json }> {
    const [type, payload] =
      body instanceof Uint8Array ? ["protobuf", new Uint8Array(body)] : ["json", stringify(body)];
    const post = { method: "POST", headers: { "content-type": `application/${type}` }, body: payload };
    const response = await fetch(`${this.network.endpoints.mirrorRest}/api/v1/${path}`, body && post);
    return { status: response.status, json: parse(await response.text(), null, parseNumberAndBigInt) };
  }

  /** Every item of a mirror list, page by page. */
  async walk(path: string): Promise<Json[]> {
    const { json } = await this.mirror(path);
    const rest = json.links.next ? await this.walk(json.links.next.replace("/api/v1/", "")) : [];
    return [...Object.values(json).find(Array.isArray)!, ...rest];
  }

  async balance(id: { toString(): string }): Promise<bigint> {
    return (await this.mirror(`accounts/${id}?transactions=false`)).json.balance.balance;
  }

  async deploy(name: string, customize = (flow: ContractCreateFlow) => flow) {
    const { abi, bytecode } = compiled(name);
    const response = await customize(
      new ContractCreateFlow().setBytecode(bytecode).setGas(3_000_000),
    ).execute(this.client);
    return new Deployed(this, (await response.getReceipt(this.client)).contractId!, new Interface(abi));
  }
}

export class Deployed {
  readonly address: string;

  constructor(
    readonly bench: Bench,
    readonly id: ContractId,
    readonly abi: Interface,
  ) {
    this.address = longZero(id);
  }

  transaction(name: string, args: unknown[] = [], { gas = 1_000_000, value = 0n } = {}) {
    return new ContractExecuteTransaction()
      .setContractId(this.id)
      .setGas(gas)
      .setPayableAmount(Hbar.fromTinybars(value.toString()))
      .setFunctionParameters(toBytes(this.abi.encodeFunctionData(name, args)));
  }

  async send(
    name: string,
    args: unknown[] = [],
    options: { gas?: number; value?: bigint; client?: Client } = {},
  ) {
    const record = await this.bench.record(this.transaction(name, args, options), [], options.client);
    const result = record.contractFunctionResult!;
    const status = record.receipt.status.toString();
    const values = status === "SUCCESS" ? [...this.abi.decodeFunctionResult(name, result.bytes)] : [];
    return { status, values, result, record };
  }

  mirrorCall(name: string, args: unknown[] = [], fields: object = {}) {
    return this.bench.mirror("contracts/call", {
      to: this.address,
      data: this.abi.encodeFunctionData(name, args),
      ...fields,
    });
  }

  async read(name: string, args: unknown[] = [], fields: object = {}) {
    return this.abi.decodeFunctionResult(name, (await this.mirrorCall(name, args, fields)).json.result)[0];
  }
}

/** A bench that lives as long as the enclosing file or suite. */
export function useBench(options?: LocalNetworkOptions): Bench {
  const bench = new Bench();
  beforeAll(() => bench.start(options).then(() => undefined));
  afterAll(() => bench.stop());
  return bench;
}

/** The status with which a node refused to take a transaction or a query. */
export async function precheckOf(attempt: Promise<unknown>): Promise<string> {
  return attempt.then(
    () => "accepted",
    (error) => (error.name === "StatusError" || error.status ? String(error.status) : String(error)),
  );
}
