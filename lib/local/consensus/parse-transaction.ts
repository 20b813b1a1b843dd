import { proto } from "#proto";
import { Authority } from "../ledger/authority.js";
import { validMemo } from "../services/attributes.js";
import { startsWith } from "../protocol/bytes.js";
import type { TransactionKind } from "../services/handler.js";
import { sha384 } from "../protocol/crypto.js";
import { entityNumber, type EntityNumber, formatTransactionId } from "../protocol/ids.js";
import { toBigInt } from "../protocol/numbers.js";
import { decodeOr, ensure } from "../protocol/status.js";
import { type Instant, toInstant } from "../protocol/time.js";
import { SignatureSet } from "../ledger/signatures.js";
import { isGovernanceAccount } from "../ledger/system-entities.js";

const MAX_TRANSACTION_BYTES = 6144;
/** The larger limit of an Ethereum transaction (HIP-1086), and of any that a governance account pays for (HIP-1300). */
const MAX_JUMBO_BYTES = 133_120;

/** A well-formed transaction. Nothing about it has been compared with the ledger yet. */
export interface ReceivedTransaction {
  id: string;
  kind: TransactionKind;
  body: proto.ITransactionBody;
  hash: Uint8Array;
  payer: EntityNumber;
  /** The account of the consensus node that it names. State files store the field by this name. */
  node: EntityNumber;
  validStart: Instant;
  authority: Authority;
  signatures: readonly proto.ISignaturePair[];
  /** The bytes of its body and its signatures, which the node fee depends on. */
  size: number;
  /** A batch's transactions, once the precheck has passed them. */
  inner?: ReceivedTransaction[];
}

/**
 * Decodes the wrapping of a transaction, which no signature covers. A real node refuses wrong lengths and unknown
 * fields there, but protobufjs passes over them, so the message is encoded again and compared.
 */
function decodeEnvelope<Message>(
  type: { decode(bytes: Uint8Array): Message; encode(message: NoInfer<Message>): { finish(): Uint8Array } },
  bytes: Uint8Array,
): Message {
  const message = decodeOr(type, bytes, "INVALID_TRANSACTION");
  const again = type.encode(message).finish();
  ensure(again.length === bytes.length && startsWith(again, bytes), "INVALID_TRANSACTION");
  return message;
}

export function parseTransaction(bytes: Uint8Array): ReceivedTransaction {
  ensure(bytes.length <= MAX_JUMBO_BYTES, "TRANSACTION_OVERSIZE");
  const outer = decodeEnvelope(proto.Transaction, bytes);
  // The older form, with the body and signatures at the top level, is still allowed, but not both forms at once.
  const isWrapped = outer.signedTransactionBytes.length > 0;
  ensure(!isWrapped || (outer.bodyBytes.length === 0 && !outer.sigMap), "INVALID_TRANSACTION");
  const { bodyBytes, sigMap } = isWrapped
    ? decodeEnvelope(proto.SignedTransaction, outer.signedTransactionBytes)
    : outer;
  ensure(bodyBytes.length > 0 && sigMap, "INVALID_TRANSACTION_BODY");

  const body = decodeOr(proto.TransactionBody, bodyBytes, "INVALID_TRANSACTION_BODY");
  const { accountID, transactionValidStart, scheduled, nonce } = body.transactionID ?? {};
  const payer = entityNumber(accountID, accountID?.accountNum);
  const mayBeJumbo = body.ethereumTransaction || isGovernanceAccount(payer);
  ensure(bytes.length <= MAX_TRANSACTION_BYTES || mayBeJumbo, "TRANSACTION_OVERSIZE");
  ensure(body.transactionID, "INVALID_TRANSACTION_ID");
  ensure(body.data, "INVALID_TRANSACTION_BODY");
  const pairs = sigMap.sigPair ?? [];
  const authority = new Authority(new SignatureSet(bodyBytes, pairs));

  ensure(payer > 0, "PAYER_ACCOUNT_NOT_FOUND");
  ensure(!scheduled && !nonce, "TRANSACTION_ID_FIELD_NOT_ALLOWED");
  ensure(transactionValidStart, "INVALID_TRANSACTION_START");
  validMemo(body.memo);
  ensure(toBigInt(body.transactionFee) >= 0n, "INSUFFICIENT_TX_FEE");

  const validStart = toInstant(transactionValidStart);
  return {
    id: formatTransactionId(payer, validStart),
    kind: body.data,
    body,
    hash: sha384(isWrapped ? outer.signedTransactionBytes : bytes),
    payer,
    node: entityNumber(body.nodeAccountID, body.nodeAccountID?.accountNum),
    validStart,
    authority,
    signatures: pairs,
    size: bodyBytes.length + proto.SignatureMap.encode(sigMap).finish().length,
  };
}
