import {
  type ContractFunctionResult,
  Hbar,
  type PrivateKey,
  Status,
  TransferTransaction,
} from "@hashgraph/sdk";
import { FunctionFragment, getAddress, hexlify, id, Interface, Wallet, ZeroAddress } from "ethers";
import { beforeAll, expect } from "vitest";
import { type Bench, type Deployed, HBAR, longZero, useBench } from "../local/support.js";

export const system = (number: number) => getAddress(longZero(`0.0.${number}`));
export const idOf = (address: string) => `0.0.${BigInt(address)}`;
export const unusedAddress = () => Wallet.createRandom().address;
export const codeOf = (name: string) => BigInt(Status[name as "Success"].valueOf());

export const HTS = system(0x167);
export const OK = 22n;
export const NOTHING = system(999_999);
export const PERIOD = 7_776_000n;
export const GAS = 5_000_000;
export const CODE = "returns (int64)";

// Written out from Hedera's interfaces, so that a slip in the network's own tables cannot hide.
export const KEY_VALUE = "(bool,address,bytes,bytes,address)";
export const EXPIRIES = ["(uint32,address,uint32)", "(int64,address,int64)"];
const tokenType = (max: string, expiry: string) =>
  `(string,string,address,string,bool,${max},bool,(uint256,${KEY_VALUE})[],${expiry})`;
export const TOKENS = [
  tokenType("uint32", EXPIRIES[0]),
  tokenType("int64", EXPIRIES[0]),
  tokenType("int64", EXPIRIES[1]),
];
export const feeTypes = (n: string) => ({
  fixed: `(${n},address,bool,bool,address)[]`,
  fractional: `(${n},${n},${n},${n},bool,address)[]`,
  royalty: `(${n},${n},${n},address,bool,address)[]`,
});
export const LISTS = "(address,(address,int64,bool)[],(address,address,int64,bool)[])[]";
export const CREATED = "returns (int64, address)";
export const CREATE = `createFungibleToken(${TOKENS[2]},int64,int32) ${CREATED}`;
export const MINT = "mintToken(address,int64,bytes[]) returns (int64, int64, int64[])";
export const ASSOCIATE = `associateToken(address,address) ${CODE}`;
export const TRANSFER = `transferToken(address,address,address,int64) ${CODE}`;
export const TRANSFER_NFT = `transferNFT(address,address,address,int64) ${CODE}`;

export const ROLE = { admin: 1n, kyc: 2n, freeze: 4n, wipe: 8n, supply: 16n, fees: 32n, pause: 64n };
const ALL_BUT_KYC = 127n - ROLE.kyc;

export const keyValue = ({ contract = ZeroAddress, ed25519 = "0x", delegatable = ZeroAddress }) => [
  false,
  contract,
  ed25519,
  "0x",
  delegatable,
];

export function tokenStruct(
  treasury: string,
  {
    name = "Ivy",
    symbol = "IVY",
    max = 0n,
    isFrozen = false,
    keys = [[ALL_BUT_KYC, keyValue({ contract: treasury })]] as unknown[],
    expiry = [0n, treasury, PERIOD] as unknown[],
  } = {},
) {
  return [name, symbol, treasury, "a memo", max > 0n, max, isFrozen, keys, expiry];
}

export function encode(signature: string, args: unknown[]) {
  const fragment = FunctionFragment.from(signature);
  return new Interface([fragment]).encodeFunctionData(fragment, args);
}

export function decode(signature: string, data: string): unknown[] {
  const fragment = FunctionFragment.from(signature);
  return new Interface([fragment]).decodeFunctionResult(fragment, data).toArray(true);
}

const word = (value: string | bigint) => `0x${BigInt(value).toString(16).padStart(64, "0")}`;

/** A token's log, with `indexed` as its topics. */
export function logOf(token: string, event: string, indexed: (string | bigint)[], data?: bigint) {
  const signature = `${event}(address,address,${event === "ApprovalForAll" ? "bool" : "uint256"})`;
  const topics = [id(signature), ...indexed.map(word)];
  return { token: idOf(token), topics, data: data === undefined ? "0x" : word(data) };
}

export const logsOf = ({ logs }: ContractFunctionResult) =>
  logs.map(({ contractId, topics, data }) => ({
    token: contractId.toString(),
    topics: topics.map((topic) => hexlify(topic)),
    data: hexlify(data),
  }));

/** The two forms in which a system contract reverts. */
export const revertedWithCode = (name: string) => ({ ok: false, out: word(codeOf(name)) });
export const revertedWithName = (name: string) => ({ ok: false, out: hexlify(Buffer.from(name)) });
export const HALTED = { ok: false, out: "0x" };

interface CallOptions {
  via?: "forward" | "peek" | "borrow";
  value?: bigint;
  signers?: PrivateKey[];
}

/** A compiled contract that makes whatever call a test asks of it. */
export class Actor {
  readonly address: string;
  readonly id: string;

  constructor(
    readonly stage: Stage,
    readonly contract: Deployed,
  ) {
    this.address = getAddress(contract.address);
    this.id = contract.id.toString();
  }

  async raw(to: string, data: string, { via = "forward", value = 0n, signers = [] }: CallOptions = {}) {
    const transaction = this.contract.transaction(via, [to, data], { gas: GAS, value });
    const record = await this.stage.bench.record(transaction, signers);
    expect(record.receipt.status.toString()).toBe("SUCCESS");
    this.stage.calls.push({ to, selector: data.slice(0, 10) });
    const result = record.contractFunctionResult!;
    const [ok, out, gas] = this.contract.abi.decodeFunctionResult(via, result.bytes);
    return { ok: ok as boolean, out: out as string, gas: gas as bigint, logs: logsOf(result), record };
  }

  async attempt(to: string, signature: string, args: unknown[] = [], options?: CallOptions) {
    const outcome = await this.raw(to, encode(signature, args), options);
    return { ...outcome, values: outcome.ok ? decode(signature, outcome.out) : undefined };
  }

  /** What a call returns. It must not revert. */
  async call(to: string, signature: string, args: unknown[] = [], options?: CallOptions) {
    const { ok, out, values } = await this.attempt(to, signature, args, options);
    expect(ok, `${signature} reverted with ${out}`).toBe(true);
    return values!;
  }

  hts(signature: string, ...args: unknown[]) {
    return this.call(HTS, signature, args);
  }

  /** What a call of the token service returns after its code, which must be SUCCESS. */
  async does(signature: string, ...args: unknown[]) {
    const [code, ...values] = await this.hts(signature, ...args);
    expect(code, signature).toBe(OK);
    return values;
  }

  async create(signature: string, ...args: unknown[]) {
    const [code, token] = await this.call(HTS, signature, args, { value: 20n * HBAR });
    expect(code).toBe(OK);
    return token as string;
  }

  /** 1,000 units, with this contract as the treasury and, by default, as every key but KYC. */
  fungible(options?: Parameters<typeof tokenStruct>[1]) {
    return this.create(CREATE, tokenStruct(this.address, options), 1000n, 2n);
  }

  /** Serials 1 to 5, whose metadata is "a" to "e". */
  async collection() {
    const token = await this.create(
      `createNonFungibleToken(${TOKENS[2]}) ${CREATED}`,
      tokenStruct(this.address),
    );
    await this.does(MINT, token, 0n, ["0x61", "0x62", "0x63", "0x64", "0x65"]);
    return token;
  }

  async bothKinds() {
    return [await this.fungible(), await this.collection()];
  }

  async joins(...tokens: string[]) {
    for (const token of tokens) await this.does(ASSOCIATE, this.address, token);
  }
}

/** A network with three contracts on it. What they did is read from the mirror node, never through them. */
export class Stage {
  issuer!: Actor;
  holder!: Actor;
  spender!: Actor;
  readonly calls: { to: string; selector: string }[] = [];

  constructor(readonly bench: Bench) {}

  async actor() {
    return new Actor(this, await this.bench.deploy("Forwarder"));
  }

  async json(path: string) {
    return (await this.bench.mirror(path)).json;
  }

  token(token: string) {
    return this.json(`tokens/${idOf(token)}`);
  }

  nft(token: string, serial: number) {
    return this.json(`tokens/${idOf(token)}/nfts/${serial}`);
  }

  async holding(account: { id: string }, token: string) {
    return (await this.json(`accounts/${account.id}/tokens?token.id=${idOf(token)}`)).tokens[0];
  }

  balances(token: string, ...accounts: { id: string }[]) {
    return Promise.all(accounts.map(async (account) => (await this.holding(account, token))?.balance));
  }

  async owners(token: string) {
    const { nfts } = await this.json(`tokens/${idOf(token)}/nfts?order=asc`);
    return nfts.map(({ account_id }: { account_id: string }) => account_id);
  }

  async allowances(owner: { id: string }, kind: "crypto" | "tokens" | "nfts", token?: string) {
    const { allowances } = await this.json(`accounts/${owner.id}/allowances/${kind}?limit=100`);
    return allowances.filter(({ token_id }: { token_id?: string }) => token_id === (token && idOf(token)));
  }

  async fund(account: { id: string }, hbars: number) {
    const transfer = new TransferTransaction()
      .addHbarTransfer(this.bench.network.accounts[0].id, new Hbar(-hbars))
      .addHbarTransfer(account.id, new Hbar(hbars));
    expect(await this.bench.status(transfer)).toBe("SUCCESS");
  }
}

export function useStage() {
  const stage = new Stage(useBench());
  beforeAll(async () => {
    [stage.issuer, stage.holder, stage.spender] = [
      await stage.actor(),
      await stage.actor(),
      await stage.actor(),
    ];
  });
  return stage;
}
