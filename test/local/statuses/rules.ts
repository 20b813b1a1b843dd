// Runs a table of rules. Each row is sent twice from the same ledger: once breaking its rule, and once keeping it.
// The second must succeed, which shows that the first broke no other rule and that a limit itself is allowed.
import { LocalNetwork, type LocalNetworkOptions } from "hedera-tendril/local";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import {
  ADMIN,
  associate,
  createAccount,
  createContract,
  createToken,
  deleteAccount,
  EVM,
  HBAR,
  hex,
  KEY,
  type Message,
  mintNfts,
  NFT,
  NODE,
  OWNER,
  pay,
  PAYER,
  Signer,
} from "./bodies.js";
import { ask, askForReceipt, signed, statusName, submit } from "./wire.js";

/** A status, and where the network gave it. */
export type Answer = `${"precheck" | "receipt" | "query" | "child" | "grpc"}: ${string}`;

/** A node refused the transaction before consensus. */
export const precheck = (status: string): Answer => `precheck: ${status}`;
export const receipt = (status: string): Answer => `receipt: ${status}`;
/** The status is in the header of a query's response. */
export const query = (status: string): Answer => `query: ${status}`;
/** The status is in the receipt of a system contract's call, or of a transaction inside a batch. */
export const child = (status: string): Answer => `child: ${status}`;
/** No response could hold the status, so it is the text of a gRPC failure. */
export const grpc = (status: string): Answer => `grpc: ${status}`;

const SUCCESSES = [receipt("SUCCESS"), query("OK"), child("SUCCESS"), grpc("OK")];

export type Rule = [
  words: string,
  refusal: Answer,
  /** Gives a transaction's body to send, or else sends the request itself and gives the answer. */
  request: (value: Message) => Message | Answer | Promise<Message | Answer>,
  breaking: Message,
  /** Where this is left out, the request is valid as it stands. */
  keeping?: Message,
];

/** Starts a network for the enclosing file, on which `OWNER` holds the keys of `PAYER` and `ADMIN`. */
export function useNetwork(options?: LocalNetworkOptions) {
  let network: LocalNetwork;
  let prepared: number | undefined;

  beforeAll(async () => {
    vi.setSystemTime(Math.floor(Date.now() / 1000) * 1000);
    network = await LocalNetwork.start(options);
    for (const [payer, { privateKey }] of [
      [PAYER, network.accounts[0]],
      [ADMIN, network.admin],
    ] as const) {
      const signers = [Signer.fromDer(privateKey), OWNER];
      await run({ payer, signers, cryptoUpdateAccount: { accountIDToUpdate: payer, key: KEY } });
    }
  });

  afterAll(async () => {
    vi.useRealTimers();
    await network.stop();
  });

  /** Sends a transaction, and gives its answer with its receipts. */
  async function send(body: Message): Promise<{ answer: Answer } & Message> {
    const { id, transaction } = signed(body);
    const status = await submit(network, transaction);
    if (status !== "OK") return { answer: precheck(status) };
    const response = await askForReceipt(network, id);
    return { ...response, answer: receipt(statusName(response.receipt.status)) };
  }

  /** Sends transactions that must succeed, and gives the last one's receipt. */
  async function run(...bodies: Message[]): Promise<Message> {
    let last;
    for (const body of bodies) {
      last = await send(body);
      expect(last.answer, `preparing with ${Object.keys(body)}`).toBe(receipt("SUCCESS"));
    }
    return last.receipt;
  }

  /** Sends a query. It is paid for, unless `fields` has a header of its own. */
  async function sendQuery(kind: string, fields: Message): Promise<Answer> {
    const header = { payment: signed(pay(NODE, 100 * HBAR)).transaction };
    const response = await ask(network, { [kind]: { header, ...fields } });
    return query(statusName(response.header.nodeTransactionPrecheckCode));
  }

  /** An id that a table can name at once. It is filled in before the first row runs. */
  function given(create: () => Promise<Message>): Message {
    const id = {};
    beforeAll(async () => void Object.assign(id, await create()));
    return id;
  }

  async function newAccount(fields: Message = {}, ...tokens: Message[]) {
    const { accountID } = await run(createAccount({ initialBalance: 1000 * HBAR, ...fields }));
    if (tokens.length > 0) await run(associate(accountID, ...tokens));
    return accountID;
  }

  async function newDeletedAccount() {
    const id = await newAccount();
    await run(deleteAccount(id));
    return id;
  }

  const newToken = async (fields?: Message) => (await run(createToken(fields))).tokenID;

  async function newNfts(count: number, fields: Message = {}) {
    const token = await newToken({ ...NFT, ...fields });
    for (let left = count; left > 0; left -= 10) await run(mintNfts(token, Math.min(left, 10)));
    return token;
  }

  const newContract = async (runtime = EVM.stop, fields: Message = {}) =>
    (await run(createContract({ initcode: hex(EVM.deploying(runtime)), ...fields }))).contractID;

  async function answerTo(request: Rule[2], value: Message): Promise<Answer> {
    await network.restore((prepared ??= await network.snapshot()));
    const made = await request(value);
    return typeof made === "string" ? (made as Answer) : (await send(made)).answer;
  }

  function check(rules: Rule[]) {
    for (const [words, refusal, request, breaking, keeping] of rules) {
      it(`${words} (${refusal})`, async () => {
        expect(await answerTo(request, breaking), "breaking the rule").toBe(refusal);
        expect(await answerTo(request, keeping), "keeping the rule").toBeOneOf(SUCCESSES);
      });
    }
  }

  return {
    ...{ check, given, run, send, sendQuery },
    ...{ newAccount, newDeletedAccount, newToken, newNfts, newContract },
    network: () => network,
  };
}
