import { AccountId, type PrivateKey, Transaction, type TransactionId } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { ArgumentError } from "../../core/errors.js";
import { MAX_TRANSACTION_BYTES } from "../../core/limits.js";
import { messageOf } from "../../core/text/describe-value.js";
import { grpcPathOf } from "../../sdk/internals.js";
import { accountIdIn, protoAccountId, protoTransactionId, transactionIdIn } from "../../sdk/proto-ids.js";
import { methodInPath } from "../../sdk/request-kinds.js";
import { signBody } from "../../sdk/sign-body.js";
import { type Context, operatorOf } from "../context.js";
import { refuseForeignIds } from "../foreign-ids.js";
import type { Outgoing } from "../signer.js";
import { assignId } from "./assign-id.js";
import type { Draft } from "./write.js";

export interface Prepared extends Outgoing {
  /** The same transaction under another id. Absent where the id is the caller's, or other transactions depend on it. */
  withNewId?(this: void, transactionId: TransactionId): Prepared;
}

/** A frozen transaction's body for one node, with the signatures that it has so far. */
export interface Copy {
  signed: proto.SignedTransaction;
  body: proto.TransactionBody;
}

/** Only an Ethereum transaction may be larger than the usual limit, and it may be this large. */
const MAX_JUMBO_BYTES = 133_120;

/** A transaction may grow by this much when it gets another id or goes to another node. */
const ID_VARIATION_BYTES = 8;

/** The size of an ECDSA signature with its public key and framing. An ED25519 one is a byte shorter. */
const SIGNATURE_BYTES = 105;

/** The frozen transaction's bodies, one for each node, grouped by id: a chunked transaction has several. */
export async function copiesOf(transaction: Transaction): Promise<Copy[][]> {
  const byId = new Map<string, Copy[]>();
  for (const entry of proto.TransactionList.decode(await transaction.toBytesAsync()).transactionList) {
    const signed = proto.SignedTransaction.decode(entry.signedTransactionBytes!);
    const body = proto.TransactionBody.decode(signed.bodyBytes);
    const id = transactionIdIn(body.transactionID!).toString();
    byId.set(id, [...(byId.get(id) ?? []), { signed, body }]);
  }
  return [...byId.values()];
}

function underNewId({ body }: Copy, transactionId: TransactionId): Copy {
  const transactionID = protoTransactionId(transactionId);
  const message = body.consensusSubmitMessage;
  const bodyBytes = proto.TransactionBody.encode({
    ...body,
    transactionID,
    // A message of one chunk names its own transaction as the first.
    ...(message?.chunkInfo && {
      consensusSubmitMessage: {
        ...message,
        chunkInfo: { ...message.chunkInfo, initialTransactionID: transactionID },
      },
    }),
  }).finish();
  return {
    signed: proto.SignedTransaction.create({ bodyBytes }),
    body: proto.TransactionBody.decode(bodyBytes),
  };
}

function outgoingOf(
  copies: Copy[],
  path: string,
  keys: PrivateKey[],
  isPinned: boolean,
  isIdOurs: boolean,
): Prepared {
  const { body } = copies[0]!;
  const byNode = new Map(copies.map((copy) => [accountIdIn(copy.body.nodeAccountID ?? {}), copy.signed]));
  const encoded = new Map<string, Uint8Array>();
  const readdressed = (nodeId: string): { bodyBytes: Uint8Array } => ({
    bodyBytes: proto.TransactionBody.encode({ ...body, nodeAccountID: protoAccountId(nodeId) }).finish(),
  });
  return {
    transactionId: transactionIdIn(body.transactionID!),
    path,
    nodeIds: isPinned ? [...byNode.keys()] : undefined,
    validDuration: Number(body.transactionValidDuration?.seconds?.toString()),
    ...(isIdOurs &&
      !body.atomicBatch && {
        withNewId: (id) =>
          outgoingOf(
            copies.map((copy) => underNewId(copy, id)),
            path,
            keys,
            isPinned,
            true,
          ),
      }),
    encode(nodeId) {
      if (!encoded.has(nodeId)) {
        const signed = signBody(byNode.get(nodeId) ?? readdressed(nodeId), keys);
        encoded.set(nodeId, proto.Transaction.encode(signed).finish());
      }
      return encoded.get(nodeId)!;
    },
  };
}

/**
 * The transaction is frozen for one node and readdressed should that node fail, unless the caller chose
 * its nodes or froze it, when it may carry signatures that cannot be redone.
 */
async function freeze(context: Context, { subject, transaction, signers = [] }: Draft): Promise<Prepared[]> {
  const operator = operatorOf(context, subject);
  const {
    nodes: { preferredId },
    clockOffsetMs,
  } = context.connection;
  if (transaction.batchKey)
    throw new ArgumentError(`${subject} has a batch key, so it runs only in a batch.`, {
      code: "CONFLICTING_OPTIONS",
      subject,
    });
  refuseForeignIds(transaction, context.connection.network);
  const isPinned = transaction.nodeAccountIds !== null;
  const isIdOurs = !transaction.isFrozen() && !transaction.transactionId;
  let parts: Copy[][];
  try {
    if (!transaction.isFrozen()) {
      if (isIdOurs) assignId(transaction, operator.id, clockOffsetMs);
      if (!isPinned) transaction.setNodeAccountIds([AccountId.fromString(preferredId)]);
      transaction.freeze();
    }
    parts = await copiesOf(transaction);
  } catch (cause) {
    throw new ArgumentError(`${subject} cannot be built: ${messageOf(cause)}`, { subject, cause });
  }

  const keys = [...operator.signer.localKeys(), ...signers];
  return parts.map((copies) =>
    outgoingOf(copies, grpcPathOf(transaction), keys, isPinned, isIdOurs && parts.length === 1),
  );
}

function signedSize({ connection, operator }: Context, outgoing: Outgoing): number {
  const toCome = (operator?.signer.remoteSignatureCount() ?? 0) * SIGNATURE_BYTES;
  return outgoing.encode(outgoing.nodeIds?.[0] ?? connection.nodes.preferredId).length + toCome;
}

/** The SDK's object for a transaction, addressed to its own first node or else to `preferredNodeId`. */
export function toSdkTransaction(outgoing: Outgoing, preferredNodeId: string): Transaction {
  return fromSigned(proto.Transaction.decode(outgoing.encode(outgoing.nodeIds?.[0] ?? preferredNodeId)));
}

export function fromSigned(signed: proto.ITransaction): Transaction {
  return Transaction.fromBytes(proto.TransactionList.encode({ transactionList: [signed] }).finish());
}

/** Freezes a transaction for sending, and refuses one that is too large. */
export async function prepare(context: Context, draft: Draft): Promise<Prepared[]> {
  const parts = await freeze(context, draft);
  for (const outgoing of parts) {
    const size = signedSize(context, outgoing);
    const limit = methodInPath(outgoing.path) === "callEthereum" ? MAX_JUMBO_BYTES : MAX_TRANSACTION_BYTES;
    if (size > limit) {
      throw new ArgumentError(
        `${draft.subject} is ${size} bytes when signed, and Hedera's limit is ${limit} bytes.`,
        { code: "TOO_LARGE", subject: draft.subject },
      );
    }
  }
  return parts;
}

/**
 * Whether a transaction like this one is within the size limit once signed. Measuring freezes the draft, so do not
 * send it.
 */
export async function fitsOneTransaction(context: Context, draft: Draft): Promise<boolean> {
  const parts = await freeze(context, draft);
  return parts.every(
    (outgoing) => signedSize(context, outgoing) + ID_VARIATION_BYTES <= MAX_TRANSACTION_BYTES,
  );
}
