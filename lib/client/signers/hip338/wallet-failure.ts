import { WalletError } from "../../../core/errors.js";
import { printable } from "../../../core/text/describe-value.js";
import { isObject } from "../../../core/shapes.js";
import { refusal } from "../../../core/status-advice.js";
import { isNodeTrouble, statusName } from "../../../sdk/status.js";

interface WalletFailure {
  error: Error;
  /** Whether the wallet's words mean that no node took the transaction. */
  isFinal: boolean;
}

/** EIP-1193's code for a user's refusal, and WalletConnect's. */
const REFUSAL_CODES: unknown[] = [4001, 5000];
const REFUSAL =
  /user.{0,12}(?:reject|declin|denied|cancel)|(?:rejected|declined|denied|cancell?ed) by (?:the )?user|^(?:request )?(?:rejected|declined)\.?$|^session no longer exists/i;

/** `DAppSigner` puts the wallet's message in JSON, beside stack traces and the error of a query that it tries next. */
function wordsOf(error: unknown): string {
  const message = isObject(error) ? error.message : error;
  if (typeof message !== "string") return "no reason given";
  try {
    const { txError } = JSON.parse(message.slice(message.indexOf("{"))) as { txError?: unknown };
    return txError ? wordsOf(txError) : message;
  } catch {
    return message;
  }
}

/** HIP-820's error for a node's refusal at precheck has this code, the status number as its data, and any message. */
const PRECHECK_CODE = 9000;

function precheckStatusIn(error: unknown): string | undefined {
  const data = isObject(error) && error.code === PRECHECK_CODE ? error.data : undefined;
  const isStatus =
    (typeof data === "number" || typeof data === "string") && /^[1-9]\d{0,3}$/.test(String(data));
  return isStatus ? statusName(Number(data)) : undefined;
}

/** Reads what a signer threw. Signers share no error type, so what is not recognised leaves the outcome open. */
export function readWalletFailure(subject: string, transactionId: string, cause: unknown): WalletFailure {
  const words = wordsOf(cause);
  const status = precheckStatusIn(cause) ?? /failed precheck with status ([A-Z_\d]+)/.exec(words)?.[1];
  if (status && !["DUPLICATE_TRANSACTION", "SUCCESS"].includes(status) && !isNodeTrouble(status))
    return { error: refusal(subject, { status, transactionId, cause }), isFinal: true };
  const isFinal = REFUSAL.test(words) || (isObject(cause) && REFUSAL_CODES.includes(cause.code));
  const summary = `${subject} ${isFinal ? "was refused" : "failed"} in the wallet: ${printable(words)}`;
  return { error: new WalletError(summary, { cause, subject }), isFinal };
}
