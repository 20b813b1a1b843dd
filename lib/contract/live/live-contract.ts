import {
  ContractDeleteTransaction,
  type ContractId,
  type ContractInfo,
  ContractInfoQuery,
  ContractUpdateTransaction,
  KeyList,
  type PrivateKey,
  type Status,
} from "#sdk";
import type { FunctionFragment } from "ethers/abi";
import { type ContractEvent, decodeEvent } from "../../abi/decode-event.js";
import type { ParsedAbi } from "../../abi/read-abi.js";
import { CONTEXT, type Context, operatorOf } from "../../client/context.js";
import type { KnownContract } from "../../client/known-contracts.js";
import { queryInfo } from "../../client/queries/ask-query.js";
import { contractInfoOnMirror } from "../../client/queries/mirror-info.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { writeStatus } from "../../client/submit/transact.js";
import { TRANSACTION_OPTIONS, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { ArgumentError } from "../../core/errors.js";
import type { Subscription } from "../../core/listeners.js";
import { readDate, readOptions, refuse } from "../../core/options.js";
import { type EntityLike, longZeroAddress } from "../../core/reference.js";
import { isObject } from "../../core/shapes.js";
import { refusal } from "../../core/status-advice.js";
import { type HolderParts, LiveHolder } from "../../entities/base/live-holder.js";
import type { Session } from "../../entities/base/session.js";
import { findContract } from "../../mirror/look-ups.js";
import { defineMethods, functionsOf, overloadsOf } from "../../reader/contract-functions.js";
import type { EventQuery, WatchEventsOptions } from "../../reader/event-options.js";
import { EventReader, type LoggedEvent } from "../../reader/event-reader.js";
import type { Watcher } from "../../reader/watch.js";
import { readAccountId, readContractId } from "../../sdk/values/read-id.js";
import { signersOf } from "../../sdk/values/read-key.js";
import { SIGNERS } from "../../sdk/values/read-party.js";
import type { TransactionLog } from "../known/decode-logs.js";
import { functionTarget, handlerTarget } from "./call-target.js";
import { CONTRACT_FEATURES, type ContractFeatures } from "./contract-features.js";
import { type ContractMethod, contractMethod, type MethodOwner } from "./contract-method.js";
import type { Deployment } from "./deployment.js";
import { type EventHandler, EventHandlers } from "./event-handlers.js";
import { eventSource } from "./event-source.js";

export interface LiveContractParts extends HolderParts<ContractId> {
  abi: ParsedAbi;
  name?: string;
  /** The private keys that sign for the admin key, if the caller gave them. */
  adminSigners?: PrivateKey[];
  deployment?: Deployment;
  /** What a session learns of the contract when it is used through that session. */
  known?: KnownContract;
  /** Whether the contract was deleted through this object, or through another that `connect` links it to. */
  deletion?: { isDeleted: boolean };
}

/** The options of a contract's `deleteEntity`. */
export interface DeleteContractOptions extends TransactionOptions {
  /** The account that gets the contract's HBAR. The default is the session's account. */
  transferAccountId?: EntityLike;
  /** The contract that gets the HBAR, in place of `transferAccountId`. */
  transferContractId?: EntityLike;
}

/** The result of `upload` has properties with these names, so no function of the ABI gets a method under them. */
const RESERVED_NAMES = ["logs", "liveContract"];

/**
 * The members that give way to a contract's own function of the same name. Every new member belongs here, so that it
 * hides no function that a program already calls, and in `YieldingMembers`, which gives it its type.
 */
const YIELDING_NAMES = ["receive", "fallback", "deployment", "eventsIn"] as const;
export type YieldingName = (typeof YIELDING_NAMES)[number];

/**
 * A contract on the network, with one method for each function of its ABI.
 *
 * @example
 * const counter = await session.getLiveContract({ id: "0.0.1043", abi: ContractRegistry.Counter });
 * await counter.increment();
 */
export class LiveContract extends LiveHolder<ContractId> {
  readonly #parts: LiveContractParts & Required<Pick<LiveContractParts, "deletion" | "known">>;
  readonly #owner: MethodOwner;
  readonly #history: EventReader;
  readonly #functions: FunctionFragment[];

  constructor(parts: LiveContractParts) {
    super(parts);
    const { name, address } = parts;
    const abi = { fragments: parts.abi.fragments, dialect: parts.session.dialect };
    const id = parts.id.toString();
    this.#parts = { deletion: { isDeleted: false }, known: { id, address, name, abi }, ...parts };
    this.#owner = {
      name,
      id,
      address,
      abi,
      events: new EventHandlers(abi, id),
      context: () => this.#callContext(),
    };
    this.#history = new EventReader(id, abi, eventSource(this));
    this.#functions = functionsOf(abi);
    defineMethods(this, this.#functions, { reserved: RESERVED_NAMES, yielding: YIELDING_NAMES });
  }

  /**
   * Sends HBAR with no call data, which runs the contract's `receive`, or its `fallback` if it has none. A plain
   * transfer on Hedera runs neither. It has the forms of any method, such as `send` and `simulate`.
   *
   * @throws `ArgumentError` if the ABI has neither (`NOT_IN_ABI`), or the fallback is not payable (`NOT_PAYABLE`).
   * @example
   * await jar.receive({ amount: 1.5 });
   */
  get receive(): ContractMethod {
    return contractMethod(this.#owner, handlerTarget(this.#owner.abi, "receive"));
  }

  /**
   * Runs the contract's `fallback` with this call data, and gives the bytes that it returns. It has the forms of any
   * method, such as `send` and `simulate`.
   *
   * @throws `ArgumentError` if the ABI has no fallback (`NOT_IN_ABI`), if that takes no `amount` (`NOT_PAYABLE`), or if
   * the data would run another function (`INVALID_VALUE`).
   * @example
   * const answer = await router.fallback({ amount: 1 }, "0xc0ffee00");
   */
  get fallback(): ContractMethod {
    return contractMethod(this.#owner, handlerTarget(this.#owner.abi, "fallback"));
  }

  /** The transaction that created the contract, and its cost. Only a contract that came from `upload` has it. */
  get deployment(): Deployment | undefined {
    return this.#parts.deployment;
  }

  /**
   * Gives this contract's events in the result of any call, or in a past transaction.
   *
   * @throws `ArgumentError` if `result` has no `logs`, as what a call gives without `send` has none.
   * @example
   * const [transfer] = coin.eventsIn(await vault.deposit.send(5n));
   */
  eventsIn(result: { readonly logs: readonly TransactionLog[] }): ContractEvent[] {
    const isLog = (log: unknown): boolean => isObject(log) && typeof log.address === "string";
    if (!isObject(result) || !Array.isArray(result.logs) || !result.logs.every(isLog))
      refuse("The argument of eventsIn", "what send or getTransaction gives", result, {
        subject: "eventsIn",
        argument: "result",
      });
    const { abi, address, id } = this.#owner;
    // A log has the long-zero address where the mirror could not tell the alias.
    const own = [address, longZeroAddress(id)].map((spelling) => spelling.toLowerCase());
    return (result.logs as readonly TransactionLog[]).flatMap((log) => {
      const event = own.includes(log.address.toLowerCase()) ? decodeEvent(abi, log) : undefined;
      return event ? { name: event.name, payload: event.payload } : [];
    });
  }

  /**
   * Gives the method for a function's name or signature. Use it to pick one overload, or to reach a function whose name
   * this class uses itself.
   *
   * @throws `ArgumentError` (`NOT_IN_ABI`) if the ABI has no such function.
   * @example
   * await nft.getFunction("safeTransferFrom(address,address,uint256)")(from, to, 1n);
   */
  getFunction(nameOrSignature: string): ContractMethod {
    return contractMethod(
      this.#owner,
      functionTarget(this.#owner.abi, overloadsOf(this.#functions, nameOrSignature)),
    );
  }

  /**
   * Gives an object for the same contract that calls it through another session. Event handlers do not carry over.
   *
   * @throws `ArgumentError` if `session` is not a session.
   * @example
   * await token.connect(session.as(alice)).transfer(bob, 5n);
   */
  connect(session: Session): LiveContract {
    if (!isObject(session) || !(CONTEXT in session && "wallet" in session)) {
      refuse("The argument of connect", "a session, such as session.as(account)", session, {
        subject: "connect",
        argument: "session",
      });
    }
    return new LiveContract({ ...this.#parts, adminSigners: [], session });
  }

  /**
   * Calls `handler` for each event of this name or signature that a call through this object emits. Passing `undefined`
   * removes the event's handlers. For other callers' events, use `watchEvents`.
   *
   * @throws `ArgumentError` if the ABI has no such event (`NOT_IN_ABI`), or `handler` is not a function.
   * @example
   * counter.onEvent("Incremented", ({ value }) => console.log(value));
   */
  onEvent(name: string, handler: EventHandler | undefined): Subscription {
    return this.#owner.events.on(name, handler);
  }

  /**
   * Calls `handler` for each event that has no `onEvent` handler. Passing `undefined` removes these handlers.
   *
   * @throws `ArgumentError` if `handler` is not a function.
   */
  onUnhandledEvents(handler: EventHandler | undefined): Subscription {
    return this.#owner.events.onUnhandled(handler);
  }

  /**
   * Gives the contract's past events from anyone's calls, oldest first. They include those of this session's earlier
   * writes.
   *
   * @throws `ArgumentError` if the query does not fit the ABI, `ConfigurationError` if the session has no mirror, and
   * `NetworkError` if the mirror fails.
   * @example
   * const received = await token.getEvents({ name: "Transfer", where: { to: alice } });
   */
  getEvents(query?: EventQuery): Promise<LoggedEvent[]> {
    return this.#history.get(query);
  }

  /**
   * Yields the events of `getEvents`, and fetches them a page at a time as the loop asks for them.
   *
   * @throws The errors of `getEvents`, from the loop.
   */
  iterateEvents(query?: EventQuery): AsyncGenerator<LoggedEvent, void> {
    return this.#history.iterate(query);
  }

  /**
   * Calls `handler` for each new event from anyone's calls, once and in order. The watcher keeps Node.js running until
   * it is stopped.
   *
   * @throws `ArgumentError` if the options do not fit the ABI.
   * @example
   * const watcher = token.watchEvents({ name: "Transfer" }, ({ payload }) => console.log(payload.value));
   * watcher.unsubscribe();
   */
  watchEvents(options: WatchEventsOptions | undefined, handler: (event: LoggedEvent) => unknown): Watcher {
    return this.#history.watch(options, handler);
  }

  /**
   * Gives the contract's info, such as its admin key and its balance. A session with a key pays a node for it, and a
   * session with a wallet reads the mirror.
   *
   * @throws `ConfigurationError` (`READ_ONLY`) if the session has neither, `TransactionError` if the network refuses
   * the query, and `NetworkError` if it cannot be reached.
   */
  async getLiveEntityInfo(): Promise<ContractInfo> {
    const query = new ContractInfoQuery({ contractId: this.id });
    return queryInfo(await this[CONTEXT](), this.#owner.id, query, contractInfoOnMirror);
  }

  /**
   * Changes the contract's settings. Its admin key has to sign, and so does a new admin key.
   *
   * @throws `ArgumentError` if a setting is bad, `ConfigurationError` (`READ_ONLY`) if the session cannot sign,
   * `TransactionError` if the network refuses, as it does for an immutable contract, and `UnknownOutcomeError` if no
   * answer comes.
   * @example
   * await counter.updateEntity({ contractMemo: "v2" });
   */
  async updateEntity(features: ContractFeatures & { expirationTime?: Date }): Promise<Status> {
    const checked = readOptions({ ...CONTRACT_FEATURES, expirationTime: readDate }, features, "updateEntity");
    const { adminKey } = checked;
    // An empty key list is how Hedera is told to drop a key.
    const update = new ContractUpdateTransaction({
      ...checked,
      contractId: this.id,
      adminKey: adminKey === null ? new KeyList() : adminKey?.key,
    });
    const signers = [...(checked.signers ?? []), ...(this.#parts.adminSigners ?? []), ...signersOf(adminKey)];
    // The new key is kept before the update is sent, so that it is not lost if the outcome stays unknown.
    this.#parts.adminSigners = [...(this.#parts.adminSigners ?? []), ...signersOf(adminKey)];
    const context = await this[CONTEXT]();
    capped(update, CENTS.contractUpdate);
    const status = await writeStatus(context, `The update of ${this.#owner.id}`, update, {
      ...checked,
      signers,
    });
    if (adminKey !== undefined) this.#parts.adminSigners = signersOf(adminKey);
    return status;
  }

  /**
   * Deletes the contract, and sends its HBAR to the session's account unless another is named. Its admin key has to
   * sign.
   *
   * @throws `ArgumentError` if an option is bad, `ConfigurationError` (`READ_ONLY`) if the session cannot sign,
   * `TransactionError` if the network refuses, and `UnknownOutcomeError` if no answer comes.
   * @example
   * await counter.deleteEntity({ transferAccountId: alice });
   */
  async deleteEntity(options?: DeleteContractOptions): Promise<Status> {
    const spec = {
      ...TRANSACTION_OPTIONS,
      transferAccountId: readAccountId,
      transferContractId: readContractId,
    };
    const checked = readOptions(spec, options, "deleteEntity");
    const { transferAccountId, transferContractId } = checked;
    if (transferAccountId && transferContractId) {
      throw new ArgumentError("deleteEntity takes transferAccountId or transferContractId, not both.", {
        code: "CONFLICTING_OPTIONS",
        subject: "deleteEntity",
        choices: ["transferAccountId", "transferContractId"],
      });
    }
    const context = await this[CONTEXT]();
    const subject = `The deletion of ${this.#owner.id}`;
    const transaction = new ContractDeleteTransaction({ contractId: this.id });
    if (transferContractId) transaction.setTransferContractId(transferContractId);
    else transaction.setTransferAccountId(transferAccountId ?? operatorOf(context, subject).id);
    const signers = [...(checked.signers ?? []), ...(this.#parts.adminSigners ?? [])];
    const status = await writeStatus(context, subject, transaction, { ...checked, signers });
    this.#parts.deletion.isDeleted = true;
    return status;
  }

  [SIGNERS](): PrivateKey[] {
    return [...(this.#parts.adminSigners ?? [])];
  }

  /**
   * Gives the context for a call, or throws if this object has deleted the contract. Hedera would let the call succeed
   * and do nothing, which the caller could mistake for a real success.
   */
  async #callContext(): Promise<Context> {
    const [{ deletion }, { id }] = [this.#parts, this.#owner];
    const context = await this[CONTEXT]();
    context.known.add(this.#parts.known);
    if (!deletion.isDeleted) return context;
    // A local network may have been restored to before the deletion.
    const mirror = await context.connection.currentMirror();
    deletion.isDeleted = (mirror && (await findContract(mirror, id)))?.deleted !== false;
    if (deletion.isDeleted) throw refusal("The call", { status: "CONTRACT_DELETED", contractId: id });
    return context;
  }
}
