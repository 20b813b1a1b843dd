import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { proto } from "#proto";
import { LocalNetwork } from "hedera-tendril/local";
import { describe, expect, onTestFinished } from "vitest";
import {
  account,
  ADMIN,
  bytes,
  createAccount,
  createFile,
  deleteAccount,
  fromNow,
  HBAR,
  hex,
  KEY,
  type Message,
  MISSING,
  NODE,
  OWNER,
  pay,
  PAYER,
  seconds,
  Signer,
  STRANGER,
  text,
} from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";
import { askForReceipt, newTransactionId, signed, statusName, submit } from "./wire.js";

const { check, given, run, network, newAccount, newDeletedAccount, newContract } = useNetwork();

const alice = given(newAccount);
const deleted = given(newDeletedAccount);
const contract = given(newContract);

const transfer = (fields?: Message) => ({ ...pay(), ...fields });

describe("a transaction's form", () => {
  /** Sends a valid transaction in an envelope that `change` has been at. */
  async function enveloped(change = (envelope: Message) => envelope) {
    const { id, transaction } = signed(pay());
    const status = await submit(network(), change(transaction));
    return status === "OK"
      ? receipt(statusName((await askForReceipt(network(), id)).receipt.status))
      : precheck(status);
  }
  const sized = (length: number, payer = PAYER) => {
    const transactionID = newTransactionId(payer);
    const holding = (count: number) => ({ transactionID, ...createFile({ contents: bytes(count) }) });
    const near = length - 1000;
    const overhead = proto.Transaction.encode(signed(holding(near)).transaction).finish().length - near;
    return holding(length - overhead);
  };
  const largeFrom = async (number: number) => {
    const payer = account(number);
    await run(pay(payer, 1000 * HBAR));
    const signers = [OWNER, Signer.fromDer(network().admin.privateKey)];
    return { ...sized(7000, payer), signers };
  };
  const withPrefix = (prefix: Uint8Array) =>
    transfer({ sigPairs: (pairs: Message[]) => [...pairs, { pubKeyPrefix: prefix, ed25519: bytes(64) }] });

  check([
    ["it is protobuf", precheck("INVALID_TRANSACTION"), enveloped, () => hex("ffffff")],
    [
      "its body is in one place",
      precheck("INVALID_TRANSACTION"),
      enveloped,
      (envelope: Message) => ({ ...envelope, bodyBytes: bytes(1) }),
    ],
    ["it has a body", precheck("INVALID_TRANSACTION_BODY"), enveloped, () => ({})],
    [
      "its body says what to do",
      precheck("INVALID_TRANSACTION_BODY"),
      transfer,
      { cryptoTransfer: undefined },
    ],
    [
      "the network offers what it asks for",
      precheck("NOT_SUPPORTED"),
      transfer,
      { cryptoTransfer: undefined, cryptoAddLiveHash: {} },
    ],
    [
      "no new account delegates to code",
      precheck("NOT_SUPPORTED"),
      createAccount,
      { delegationAddress: bytes(20) },
    ],
    ["it has at most 6,144 bytes", precheck("TRANSACTION_OVERSIZE"), sized, 6145, 6144],
    [
      "or 133,120 where 0.0.2 pays",
      precheck("TRANSACTION_OVERSIZE"),
      (length: number) => sized(length, ADMIN),
      133_121,
      133_120,
    ],
    ["the other payers of large ones start at 0.0.42", precheck("TRANSACTION_OVERSIZE"), largeFrom, 41, 42],
    ["and end before 0.0.800", precheck("TRANSACTION_OVERSIZE"), largeFrom, 900, 750],
    [
      "its memo has at most 100 bytes",
      precheck("MEMO_TOO_LONG"),
      transfer,
      { memo: text(101) },
      { memo: text(100) },
    ],
    ["its memo has no zero byte", precheck("INVALID_ZERO_BYTE_IN_STRING"), transfer, { memo: "a\0b" }],
    [
      "it names the node that it is sent to",
      precheck("INVALID_NODE_ACCOUNT"),
      transfer,
      { nodeAccountID: account(4) },
    ],
    [
      "no two signatures could be of one key",
      precheck("KEY_PREFIX_MISMATCH"),
      withPrefix,
      KEY.ed25519.subarray(0, 4),
      STRANGER.key.ed25519,
    ],
  ]);
});

describe("a transaction's id and lifetime", () => {
  const id = (fields?: Message) => transfer({ transactionID: { ...newTransactionId(), ...fields } });
  const validFor = (count: number) => transfer({ transactionValidDuration: seconds(count) });
  const startingIn = (count: number) => id({ transactionValidStart: fromNow(count) });
  const again = async (isSameId: boolean) => {
    const first = id();
    await run(first);
    return isSameId ? first : id();
  };

  check([
    ["it has an id", precheck("INVALID_TRANSACTION_ID"), transfer, { transactionID: undefined }],
    [
      "only the network marks an id as scheduled",
      precheck("TRANSACTION_ID_FIELD_NOT_ALLOWED"),
      id,
      { scheduled: true },
    ],
    ["only the network gives an id a nonce", precheck("TRANSACTION_ID_FIELD_NOT_ALLOWED"), id, { nonce: 1 }],
    ["an id is used once", precheck("DUPLICATE_TRANSACTION"), again, true, false],
    ["it has a start", precheck("INVALID_TRANSACTION_START"), id, { transactionValidStart: undefined }],
    ["it has started", precheck("INVALID_TRANSACTION_START"), startingIn, 1, 0],
    ["it has 10 of its 120 seconds left", precheck("TRANSACTION_EXPIRED"), startingIn, -111, -110],
    ["it is valid for 15 seconds or more", precheck("INVALID_TRANSACTION_DURATION"), validFor, 14, 15],
    ["it is valid for at most 180 seconds", precheck("INVALID_TRANSACTION_DURATION"), validFor, 181, 180],
  ]);
});

describe("a transaction's payer", () => {
  const paidBy = ({ accountNum, contractNum }: Message) =>
    transfer({ payer: account(accountNum ?? contractNum) });
  const spending = (hbars: number) => ({ payer: alice, ...pay(NODE, hbars * HBAR, alice) });
  const offering = (transactionFee: number) => ({ ...createAccount(), transactionFee });

  check([
    ["it exists", precheck("PAYER_ACCOUNT_NOT_FOUND"), paidBy, MISSING, alice],
    ["it is no contract", precheck("PAYER_ACCOUNT_NOT_FOUND"), paidBy, contract, alice],
    ["it is not deleted", precheck("PAYER_ACCOUNT_DELETED"), paidBy, deleted, alice],
    ["it signs", precheck("INVALID_SIGNATURE"), transfer, { signers: [STRANGER] }],
    ["it offers the node's and the network's fees", precheck("INSUFFICIENT_TX_FEE"), offering, 1, HBAR],
    ["it offers the service's fee too", receipt("INSUFFICIENT_TX_FEE"), offering, HBAR / 10, HBAR],
    ["it has the fee beside what it sends", precheck("INSUFFICIENT_PAYER_BALANCE"), spending, 1000, 999],
  ]);
});

describe("while a transaction waits for consensus", () => {
  /** Sends `earlier` and then a transfer to a network that holds both back until it stops and saves its state. */
  async function behind(earlier: Message) {
    const folder = mkdtempSync(join(tmpdir(), "tendril-statuses-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const statuses: string[] = [];
    const slow = await LocalNetwork.start({
      consensusDelayMs: 60_000,
      state: join(folder, "state"),
      onTransaction: ({ status }) => statuses.push(status),
    });
    try {
      const payer = Signer.fromDer(slow.accounts[0].privateKey);
      for (const body of [{ ...earlier, signers: [payer, OWNER] }, transfer({ signers: [payer] })]) {
        const { id, transaction } = signed(body);
        expect(await submit(slow, transaction)).toBe("OK");
        expect(receipt(statusName((await askForReceipt(slow, id)).receipt.status))).toBe(receipt("UNKNOWN"));
      }
    } finally {
      await slow.stop();
    }
    expect(statuses).toEqual(["SUCCESS", expect.any(String)]);
    return receipt(statuses[1]);
  }

  check([
    [
      "its payer keeps its key",
      receipt("INVALID_PAYER_SIGNATURE"),
      behind,
      { cryptoUpdateAccount: { accountIDToUpdate: PAYER, key: KEY } },
      pay(),
    ],
    ["its payer is not deleted", receipt("PAYER_ACCOUNT_DELETED"), behind, deleteAccount(PAYER, NODE), pay()],
  ]);
});
