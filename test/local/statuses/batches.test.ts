import { account, KEY, type Message, MISSING, NODE, pay, SHORT_KEY, STRANGER, times } from "./bodies.js";
import { child, precheck, receipt, useNetwork } from "./rules.js";
import { askForReceipt, newTransactionId, signed, statusName } from "./wire.js";

const { check, send, network } = useNetwork();

const inner = (body: Message) =>
  signed({ nodeAccountID: account(0), batchKey: KEY, ...body }).transaction.signedTransactionBytes;
const batch = (bodies: Message[]) => ({ atomicBatch: { transactions: bodies.map(inner) } });
const batchOfOne = (fields?: Message) => batch([{ ...pay(), ...fields }]);
const batchOf = (count: number) => batch(times(count, () => pay()));

function withIds(areEqual: boolean) {
  const transactionID = newTransactionId();
  return batch([
    { ...pay(), transactionID },
    { ...pay(), ...(areEqual && { transactionID }) },
  ]);
}

async function firstBefore(second: Message) {
  const transactionID = newTransactionId();
  await send(batch([{ ...pay(), transactionID }, second]));
  return child(statusName((await askForReceipt(network(), transactionID)).receipt.status));
}

check([
  ["a batch holds a transaction", precheck("BATCH_LIST_EMPTY"), batchOf, 0, 1],
  ["each transaction has its own id", precheck("BATCH_LIST_CONTAINS_DUPLICATES"), withIds, true, false],
  ["each transaction has a batch key", precheck("MISSING_BATCH_KEY"), batchOfOne, { batchKey: undefined }],
  ["a batch key is valid", receipt("INVALID_BATCH_KEY"), batchOfOne, { batchKey: SHORT_KEY }],
  ["a batch key signs the batch", receipt("INVALID_SIGNATURE"), batchOfOne, { batchKey: STRANGER.key }],
  [
    "each transaction names node 0.0.0",
    precheck("INVALID_NODE_ACCOUNT_ID"),
    batchOfOne,
    { nodeAccountID: NODE },
  ],
  [
    "a batch holds no freeze",
    receipt("BATCH_TRANSACTION_IN_BLACKLIST"),
    batch,
    [{ freeze: { freezeType: 4 } }],
    [pay()],
  ],
  [
    "each transaction succeeds",
    receipt("INNER_TRANSACTION_FAILED"),
    batch,
    [pay(), pay(MISSING)],
    [pay(), pay()],
  ],
  [
    "a transaction stands only if the later ones succeed",
    child("REVERTED_SUCCESS"),
    firstBefore,
    pay(MISSING),
    pay(),
  ],
  [
    "a transaction outside a batch has no batch key",
    receipt("BATCH_KEY_SET_ON_NON_INNER_TRANSACTION"),
    (batchKey) => ({ ...pay(), batchKey }),
    KEY,
  ],
]);
