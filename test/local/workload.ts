// Random transactions of every kind that touches blocks, the past or traces.
import { getCreate2Address, id, Interface, keccak256, toBeHex, Wallet } from "ethers";
import type { LocalNetwork } from "hedera-tendril/local";
import { parse, parseNumberAndBigInt } from "lossless-json";
import type { Dice } from "../fuzz/dice.js";
import { compiled } from "./compile.js";
import { WEIBARS } from "./ethereum-support.js";
import { exchangeRates, write } from "./fees/support.js";
import * as bodies from "./statuses/bodies.js";
import { askForReceipt, signed, statusName, submit } from "./statuses/wire.js";

const { account, ADMIN, fromNow, HBAR, hex, KEY, longZero, PAYER, pay } = bodies;
type Message = bodies.Message;

const [SCHEDULE_SERVICE, TOKEN_SERVICE, PRNG, EXCHANGE_RATE] = [0x16b, 0x167, 0x169, 0x168].map(longZero);
const FIXTURES = ["Counter", "Probe", "Forwarder"] as const;
const functions = new Interface([
  ...["Counter", "Probe", "Child"].flatMap((name) =>
    compiled(name).abi.filter(({ type }) => type === "function"),
  ),
  "function repeat(address,bytes,uint256)",
  "function forwardAndRevert(address,bytes)",
  "function transfer(address,uint256)",
  "function scheduleCall(address,uint256,uint256,uint64,bytes)",
  "function transferToken(address,address,address,int64)",
  "function getPseudorandomSeed()",
  "function tinycentsToTinybars(uint256)",
]);
export const encode = (name: string, ...args: unknown[]) => functions.encodeFunctionData(name, args);

export class Workload {
  network!: LocalNetwork;
  readonly contracts = {} as Record<(typeof FIXTURES)[number], number>;
  token!: number;
  readonly wallets = [1, 2, 3].map((number) => new Wallet(id(`wallet ${number}`)));
  /** How far `increaseTime` has moved the ledger, in seconds. */
  offset = 0;

  constructor(private readonly dice: Dice) {}

  #now() {
    return fromNow(this.offset).seconds;
  }

  /** The mirror's answer, which may be a refusal but never a fault. */
  async ask(path: string, body?: object): Promise<Message> {
    const url = `${this.network.endpoints.mirrorRest}/api/v1/${path}`;
    const { status, text } = await this.network.transport.requestMirror({
      url,
      json: JSON.stringify(body),
      timeoutMs: 0,
    });
    if (status >= 500) throw new Error(`${path}: ${text}`);
    // Balances need exact integers. A trace has no large number, and is far quicker to read with the native parser.
    return path.includes("balances") ? parse(text, null, parseNumberAndBigInt) : JSON.parse(text);
  }

  async list(path: string): Promise<Message[]> {
    const page = await this.ask(path);
    const rest = page.links.next ? await this.list(page.links.next.replace("/api/v1/", "")) : [];
    return [...Object.values(page).find(Array.isArray)!, ...rest];
  }

  async #receiptOf(body: Message) {
    const { id: transactionId, transaction } = signed(body);
    for (let status = await submit(this.network, transaction); ;) {
      if (status !== "OK" && status !== "UNKNOWN") throw new Error(status);
      const { receipt } = await askForReceipt(this.network, transactionId);
      if ((status = statusName(receipt.status)) === "SUCCESS") return receipt;
    }
  }

  /** Gives both payers the key that signs every message, and makes the contracts and the token. */
  async setUp() {
    const owner = bodies.Signer.fromDer(this.network.accounts[0].privateKey);
    const signers = [owner, bodies.OWNER, bodies.Signer.fromDer(this.network.admin.privateKey)];
    for (const accountIDToUpdate of [ADMIN, PAYER])
      await this.#receiptOf({ signers, cryptoUpdateAccount: { accountIDToUpdate, key: KEY } });
    for (const name of FIXTURES) {
      const initcode = hex(compiled(name).bytecode + "00".repeat(32));
      // A contract with an admin key could not sign for the calls that it schedules.
      const fields = { initcode, adminKey: undefined, gas: 5_000_000, maxAutomaticTokenAssociations: -1 };
      const { contractID } = await this.#receiptOf({ payer: ADMIN, ...bodies.createContract(fields) });
      this.contracts[name] = Number(contractID.contractNum);
    }
    const { tokenID } = await this.#receiptOf(bodies.createToken({ initialSupply: 1e6 }));
    this.token = Number(tokenID.tokenNum);
    const forwarder = account(this.contracts.Forwarder);
    await this.#receiptOf(pay(forwarder, 5000 * HBAR));
    for (const { address } of this.wallets.slice(1))
      await this.#receiptOf(pay({ alias: hex(address) }, 500 * HBAR));
    await this.#receiptOf(bodies.tokenTransfer(bodies.tokenList(tokenID, PAYER, forwarder, 1e5)));
  }

  /** An address at which `Probe` can create a child. */
  #child(salt: number) {
    const initcode = `0x${compiled("Child").bytecode}`;
    return getCreate2Address(longZero(this.contracts.Probe), toBeHex(salt, 32), keccak256(initcode));
  }

  #someAddress() {
    return this.dice.pick([
      this.dice.pick(this.wallets).address,
      this.#child(this.dice.below(3)),
      longZero(1003),
    ]);
  }

  /** A contract's address and the data for it. */
  #someCall(depth = 0): [to: string, data: string] {
    const [counter, probe, forwarder] = FIXTURES.map((name) => longZero(this.contracts[name]));
    const salt = toBeHex(this.dice.below(3), 32);
    const through = (to: string, data: string): [string, string] => [
      forwarder,
      encode("repeat", to, data, 1 + this.dice.below(2)),
    ];
    const simple: (() => [string, string])[] = [
      () => [counter, encode("increment")],
      () => [counter, encode("refuse")],
      () => [probe, encode("fill", this.dice.below(4), this.dice.below(6), this.dice.below(3))],
      () => [probe, encode("blockValues")],
      () => [probe, encode("create2", salt)],
      () => [probe, encode("createAndDestroy", salt, longZero(1003))],
      () => [probe, encode("pay", this.#someAddress())],
      () => through(this.#child(this.dice.below(3)), encode("destroy", longZero(1003))),
      () => through(longZero(this.token), encode("transfer", this.#someAddress(), 1)),
      () =>
        through(
          TOKEN_SERVICE,
          encode("transferToken", longZero(this.token), forwarder, this.#someAddress(), 2),
        ),
      () => through(PRNG, encode("getPseudorandomSeed")),
      () => through(EXCHANGE_RATE, encode("tinycentsToTinybars", 1e9)),
    ];
    if (depth > 1 || this.dice.below(3) > 0) return this.dice.pick(simple)();
    const [to, data] = this.#someCall(depth + 1);
    if (this.dice.below(4) === 0) return [forwarder, encode("forwardAndRevert", to, data)];
    const expiry = this.#now() + 1 + this.dice.below(3);
    return [
      forwarder,
      encode("repeat", SCHEDULE_SERVICE, encode("scheduleCall", to, expiry, 4e6, 0, data), 1),
    ];
  }

  async #ethereumTransaction(): Promise<Message> {
    const [wallet, [to, data]] = [this.dice.pick(this.wallets), this.#someCall()];
    const { ethereum_nonce: nonce = 0 } = await this.ask(`accounts/${wallet.address}?transactions=false`);
    const fields = { to, data, chainId: 298, gasLimit: 4e6, gasPrice: 200n * WEIBARS, type: 0 };
    const raw = await wallet.signTransaction({ ...fields, nonce: Number(nonce) });
    return { ethereumTransaction: { ethereumData: hex(raw), maxGasAllowance: 20 * HBAR } };
  }

  #contractCall(): Message {
    const [to, data] = this.#someCall();
    const amount = data.startsWith(functions.getFunction("pay")!.selector) ? HBAR : 0;
    return bodies.callContract({ evmAddress: hex(to) }, { functionParameters: hex(data), gas: 5e6, amount });
  }

  #nativeTransaction(): Message {
    const [alias, tokenId] = [{ alias: hex(this.#someAddress()) }, { tokenNum: this.token }];
    const cents = () => 10 + this.dice.below(9);
    return this.dice.pick<() => Message>([
      () => pay(alias, 50 * HBAR),
      () => bodies.tokenTransfer(bodies.tokenList(tokenId, PAYER, alias, 3)),
      () => ({ tokenMint: { token: tokenId, amount: 1 + this.dice.below(9) } }),
      () => write(112, exchangeRates(cents(), cents(), this.#now() + this.dice.below(4))),
      () => ({
        scheduleCreate: {
          scheduledTransactionBody: { ...this.#contractCall(), transactionFee: 10 * HBAR },
          ...{ waitForExpiry: this.dice.below(2) === 0, expirationTime: { seconds: this.#now() + 2 } },
        },
      }),
    ])();
  }

  async #evmTransaction(): Promise<Message> {
    const kind = this.dice.below(8);
    if (kind === 0) return bodies.createContract();
    return kind < 3 ? this.#ethereumTransaction() : this.#contractCall();
  }

  /** Only a batch's last transaction may run the EVM. */
  async #batch(): Promise<Message> {
    const inner = [
      ...bodies.times(this.dice.below(4), () => this.#nativeTransaction()),
      await this.#evmTransaction(),
    ];
    const transactions = inner.map(
      (body) =>
        signed({ ...body, batchKey: KEY, nodeAccountID: account(0) }).transaction.signedTransactionBytes,
    );
    return { atomicBatch: { transactions } };
  }

  /** Sends a transaction, and gives the status of its precheck. It may fail later. */
  async sendSome() {
    const makers = [() => this.#nativeTransaction(), () => this.#evmTransaction(), () => this.#batch()];
    return submit(this.network, signed(await this.dice.pick(makers)()).transaction);
  }
}
