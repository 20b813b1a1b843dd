import { type Frame, type FrameResult, type FrameType, transfersValue } from "../../evm/engine/frame.js";
import type { Tracer } from "../../evm/engine/tracer.js";
import { LedgerState } from "../../evm/ledger-state.js";
import { redirectedInput } from "../../evm/system-targets.js";
import { accountByAlias } from "../../ledger/accounts.js";
import type { Ledger } from "../../ledger/ledger.js";
import { NO_BYTES, utf8 } from "../../protocol/bytes.js";
import { type EntityNumber, type EvmAddress, longZeroNumber, NO_ENTITY } from "../../protocol/ids.js";
import { answererOf, type BuiltIn, isCreation } from "./built-ins.js";
import { refuseTrace } from "./replay.js";

export interface Party {
  number: EntityNumber;
  type: "ACCOUNT" | "CONTRACT";
}

/** One call or creation, as a consensus node reports it to the mirror (HIP-513). */
export interface Action {
  index: number;
  depth: number;
  type: "CALL" | "CREATE" | BuiltIn["type"];
  operation: FrameType;
  caller: Party;
  /** It is an address where nothing is there, and is absent for a creation that failed. */
  recipient?: Party | EvmAddress;
  input: Uint8Array;
  value: bigint;
  gas: bigint;
  gasUsed: bigint;
  ending: FrameResult["ending"];
  /** The output, the revert data, or the name of the reason for a halt. */
  result: Uint8Array;
}

const CODE_DEPOSIT_GAS = 200n;
/** A loop can pass the same large input to many calls for little gas. */
const MAX_DATA_MEGABYTES = 64;

const contract = (number: EntityNumber): Party => ({ number, type: "CONTRACT" });

/** Lists a run's actions in the order in which they began. */
export class ActionTracer implements Tracer {
  readonly actions: Action[] = [];
  readonly #open: { action: Action; builtIn: BuiltIn | undefined }[] = [];
  readonly #state: LedgerState;
  #bytes = 0;

  constructor(private readonly ledger: Ledger) {
    this.#state = new LedgerState(ledger);
  }

  enter(frame: Frame): void {
    const { type, parent, codeAddress } = frame;
    const action = this.#add({
      depth: frame.depth,
      type: isCreation(frame) ? "CREATE" : "CALL",
      operation: type,
      // The caller is the contract whose code made the call, even where that code was borrowed.
      caller: parent
        ? contract(this.#numberAt(parent.codeAddress))
        : { number: this.#numberAt(frame.caller), type: "ACCOUNT" },
      recipient: isCreation(frame) ? undefined : this.#recipientAt(codeAddress),
      // Initcode is a creation's code, and not its input.
      input: isCreation(frame) ? NO_BYTES : this.#kept(frame.input),
      value: transfersValue(frame) ? frame.value : 0n,
      gas: frame.gas,
      gasUsed: 0n,
      ending: "success",
      result: NO_BYTES,
    });
    this.#open.push({ action, builtIn: answererOf(this.ledger, frame) });
  }

  exit(frame: Frame, { ending, output, gasUsed, haltReason = "" }: FrameResult): void {
    const { action, builtIn } = this.#open.pop()!;
    action.ending = ending;
    if (isCreation(frame) && ending === "success") {
      const type = frame.input.length > 0 ? "CONTRACT" : "ACCOUNT";
      action.recipient = { number: this.#numberAt(frame.address), type };
      // A node closes the action when the initcode returns, before it charges for the code.
      action.gasUsed = gasUsed - CODE_DEPOSIT_GAS * BigInt(output.length);
      return;
    }
    action.gasUsed = ending === "halt" ? frame.gas : gasUsed;
    action.result = ending === "halt" ? utf8(haltReason) : this.#kept(output);
    // A built-in contract never runs if the value that is sent to it is refused.
    if (builtIn && haltReason !== "INVALID_CONTRACT_ID") this.#showBuiltIn(action, builtIn, frame);
    // The call may have made a hollow account.
    else if (typeof action.recipient === "string" && ending === "success")
      action.recipient = this.#recipientAt(frame.codeAddress);
  }

  #showBuiltIn(action: Action, { type, number }: BuiltIn, { codeAddress }: Frame): void {
    const redirected = redirectedInput(number, codeAddress, action.input);
    if (!redirected) return void Object.assign(action, { type, recipient: contract(number) });
    const proxy = contract(this.#numberAt(codeAddress));
    action.recipient = proxy;
    this.#add({
      ...action,
      depth: action.depth + 1,
      type,
      operation: "DELEGATECALL",
      caller: proxy,
      recipient: contract(number),
      input: this.#kept(redirected),
      value: 0n,
    });
  }

  #add(fields: Omit<Action, "index">): Action {
    const action = { ...fields, index: this.actions.length };
    this.actions.push(action);
    return action;
  }

  /** Copies bytes that may be a view of a frame's memory. */
  #kept(data: Uint8Array): Uint8Array {
    this.#bytes += data.length;
    if (this.#bytes > MAX_DATA_MEGABYTES * 2 ** 20)
      refuseTrace(`its calls pass more than ${MAX_DATA_MEGABYTES} MB of data`);
    return data.length > 0 ? Uint8Array.from(data) : NO_BYTES;
  }

  #numberAt(address: EvmAddress): EntityNumber {
    return accountByAlias(this.ledger, address)?.number ?? longZeroNumber(address) ?? NO_ENTITY;
  }

  /** Whatever has no code counts as an account, even a contract whose constructor is still running. */
  #recipientAt(address: EvmAddress): Party | EvmAddress {
    if (!this.#state.account(address)) return address;
    return {
      number: this.#numberAt(address),
      type: this.#state.code(address).length > 0 ? "CONTRACT" : "ACCOUNT",
    };
  }
}
