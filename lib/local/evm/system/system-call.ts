import { proto } from "#proto";
import type { Authority } from "../../ledger/authority.js";
import type { ChainProfile } from "../../ledger/chain.js";
import type { Ledger } from "../../ledger/ledger.js";
import { StrictMode } from "../../ledger/strict-mode.js";
import { movementsSince } from "../../ledger/movements.js";
import type { Account } from "../../ledger/rows.js";
import type {
  ChildRecord,
  OperationResult,
  TransactionHandler,
  TransactionKind,
} from "../../services/handler.js";
import { priceOf } from "../../services/fees/bill.js";
import { nativeHandler } from "../../services/dispatch/native-handlers.js";
import type { EntityNumber } from "../../protocol/ids.js";
import type { Key } from "../../protocol/keys.js";
import { max } from "../../protocol/numbers.js";
import { asRefusal, type Status, statusCode } from "../../protocol/status.js";
import type { EvmLog, TransactionOrigin } from "../../services/execution.js";
import { SystemRevert } from "./system-revert.js";

const STRICT = new StrictMode(true);
const VIEW_GAS = 2607n;

/** Converts a native operation's price to gas, and adds a fifth. */
export function gasFor({ gasPriceInTinycents }: ChainProfile, tinycents: bigint): bigint {
  const gas = (tinycents + gasPriceInTinycents - 1n) / gasPriceInTinycents;
  return gas + gas / 5n;
}

/** The values that a system function returns. Any that are left off the end are zero. */
export type Reply = unknown[];

export interface Caller {
  ledger: Ledger;
  /**
   * The account of `msg.sender`. It takes the payer's role, so it needs no key to act for itself, and may
   * spend its allowances.
   */
  sender: Account;
  authority: Authority;
  /** The transaction's own signatures. They count for the admin key of a new token, and on a schedule. */
  signatures: Authority;
  origin?: TransactionOrigin;
  /** Whether the caller runs another contract's code, by `delegatecall`. */
  isDelegated: boolean;
  /** The records of the transaction's system calls so far, those that were undone too. */
  earlierRecords: readonly ChildRecord[];
  value: bigint;
  gasLimit: bigint;
  isStatic: boolean;
  /** The token, account or schedule whose address was called. */
  subject: EntityNumber;
}

interface DispatchOptions {
  authority?: Authority;
  /** The lowest price in tinycents, for operations that cost a contract more than a transaction. */
  leastPrice?: bigint;
  /** The handler of an operation on a schedule. The table of native handlers cannot hold it, since it uses that table. */
  handler?: TransactionHandler<unknown>;
  /** The operation's id, where it must know that before the transaction ends. */
  transactionID?: proto.ITransactionID;
  scheduleSigners?: readonly Key[];
}

/** One call of a system contract: who made it, and what it has cost, logged and recorded so far. */
export class SystemCall {
  gas = VIEW_GAS;
  status: Status = "SUCCESS";
  readonly logs: EvmLog[] = [];
  /** The records of the accounts that the call created, and then that of the operation that it ran. */
  readonly children: ChildRecord[] = [];

  constructor(readonly caller: Caller) {}

  get ledger(): Ledger {
    return this.caller.ledger;
  }

  get succeeded(): boolean {
    return this.status === "SUCCESS";
  }

  /** Builds a reply of the response code, followed by `values` unless the call has failed. */
  reply(...values: Reply): Reply {
    return [statusCode(this.status), ...(this.succeeded ? values : [])];
  }

  /** Fails with a response code and no revert, as most system functions do. */
  refuse(status: Status): Reply {
    this.status = status;
    return this.reply();
  }

  /** Reverts with the status's name and takes all of the gas, as a node does for arguments that it will not dispatch. */
  rejectArguments(status: Status): never {
    this.gas = this.caller.gasLimit;
    throw new SystemRevert(status, "name");
  }

  revertIfFailed(): void {
    if (!this.succeeded) throw new SystemRevert(this.status, "code");
  }

  /** Runs a native operation by the rules that a transaction would meet, under the caller's authority. */
  async dispatch<Kind extends TransactionKind>(
    kind: Kind,
    fields: NonNullable<proto.ITransactionBody[Kind]>,
    {
      authority = this.caller.authority,
      leastPrice = 0n,
      handler = nativeHandler(kind),
      transactionID,
      scheduleSigners,
    }: DispatchOptions = {},
  ): Promise<ChildRecord> {
    const { ledger, sender } = this.caller;
    // The handlers expect absent fields as the protobuf decoder leaves them.
    const body = proto.TransactionBody.decode(
      proto.TransactionBody.encode({ transactionID, [kind]: fields }).finish(),
    );
    const price = max(priceOf(ledger, kind, body[kind]), leastPrice);
    const now = ledger.head.consensusAt;
    const start = ledger.journal.checkpoint();
    let result: OperationResult;
    try {
      handler.check?.(body[kind], now, ledger.chain);
      const operation = { ledger, authority, payer: sender.number, now, validStart: now, strictMode: STRICT };
      result = await handler.apply(
        { ...operation, scheduleSigners, transaction: transactionID && body },
        body[kind],
      );
    } catch (error) {
      ledger.journal.revert(start);
      const { status } = asRefusal(error);
      result = {
        status: status === "INVALID_SIGNATURE" ? "INVALID_FULL_PREFIX_SIGNATURE_FOR_PRECOMPILE" : status,
      };
    }
    const { status = "SUCCESS", surcharge = 0n, children = [], ...results } = result;
    const child = { ...results, kind, body, status, movements: movementsSince(ledger, start) };
    this.status = status;
    this.gas = gasFor(ledger.chain, price + surcharge);
    this.children.push(...children, child);
    return child;
  }

  /** Runs a native operation, and replies with its response code alone. */
  async dispatchAndReply<Kind extends TransactionKind>(
    kind: Kind,
    fields: NonNullable<proto.ITransactionBody[Kind]>,
  ): Promise<Reply> {
    await this.dispatch(kind, fields);
    return this.reply();
  }
}
