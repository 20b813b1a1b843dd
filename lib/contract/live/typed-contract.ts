// A class cannot take its members from a type argument, so the public `LiveContract` is declared twice: as a generic
// type, and as a value that holds the class.
import type { ContractEvent } from "../../abi/decode-event.js";
import type { AbiValue } from "../../abi/decode-values.js";
import type { Abi } from "../../abi/read-abi.js";
import type { EntriesOf, IsConstant, KeyOf, Named, NameOf } from "../../abi/types/entries.js";
import type { Decoded, EventsIn, PayloadOf } from "../../abi/types/events.js";
import type { ConstructorIn, FunctionsIn, HandlersIn, ObjectMembers } from "../../abi/types/functions.js";
import type { Subscription } from "../../core/listeners.js";
import type { Session } from "../../entities/base/session.js";
import type { TypedHistory } from "../../reader/typed-events.js";
import type { TransactionLog } from "../known/decode-logs.js";
import type { ContractMethod } from "./contract-method.js";
import type { Deployment } from "./deployment.js";
import {
  LiveContract as Implementation,
  type LiveContractParts,
  type YieldingName,
} from "./live-contract.js";
import type { Arguments, FallbackMethod, ReceiveMethod, TypedMethod } from "./typed-method.js";
import type { UploadOptions } from "./upload-options.js";

type AbiMembers = "getFunction" | "connect" | "onEvent" | "onUnhandledEvents" | keyof TypedHistory<never>;

/** A `LiveContract` whose ABI is known only at run time. Its type allows any method, with any arguments. */
export interface UntypedContract extends Omit<Implementation, "connect" | YieldingName> {
  [method: string]: AbiValue;
  /**
   * Gives an object for the same contract that calls it through another session. Event handlers do not carry over.
   *
   * @throws `ArgumentError` if `session` is not a session.
   * @example
   * await token.connect(session.as(alice)).transfer(bob, 5n);
   */
  connect(session: Session): UntypedContract;
}

/** The members that every typed contract has. The type arguments are unions of its ABI's entries. */
export interface ContractMembers<Functions, Events, Handlers = never>
  extends Omit<Implementation, AbiMembers | YieldingName>, TypedHistory<Events> {
  /**
   * Gives the method for a function's name or signature. Use it to pick one overload, or to reach a function whose name
   * this class uses itself.
   *
   * @throws `ArgumentError` (`NOT_IN_ABI`) if the ABI has no such function.
   * @example
   * await nft.getFunction("safeTransferFrom(address,address,uint256)")(from, to, 1n);
   */
  getFunction<Key extends KeyOf<Functions>>(nameOrSignature: Key): TypedMethod<Named<Functions, Key>, Events>;
  /** A name that is known only at run time gives a loosely typed method. */
  getFunction<Key extends string>(
    nameOrSignature: string extends Key ? Key : KeyOf<Functions>,
  ): ContractMethod;
  /**
   * Gives an object for the same contract that calls it through another session. Event handlers do not carry over.
   *
   * @throws `ArgumentError` if `session` is not a session.
   * @example
   * await token.connect(session.as(alice)).transfer(bob, 5n);
   */
  connect(session: Session): TypedContract<Functions, Events, Handlers>;
  /**
   * Calls `handler` for each event of this name or signature that a call through this object emits. Passing `undefined`
   * removes the event's handlers. For other callers' events, use `watchEvents`.
   *
   * @throws `ArgumentError` if the ABI has no such event (`NOT_IN_ABI`), or `handler` is not a function.
   * @example
   * counter.onEvent("Incremented", ({ value }) => console.log(value));
   */
  onEvent<Key extends KeyOf<Events>>(
    name: Key,
    handler:
      ((payload: PayloadOf<Named<Events, Key>>, event: Decoded<Named<Events, Key>>) => unknown) | undefined,
  ): Subscription;
  /**
   * Calls `handler` for each event that has no `onEvent` handler. Passing `undefined` removes these handlers.
   *
   * @throws `ArgumentError` if `handler` is not a function.
   */
  onUnhandledEvents(
    handler: ((payload: PayloadOf<Events>, event: Decoded<Events>) => unknown) | undefined,
  ): Subscription;
}

type FallbackIn<Handlers> = Extract<Handlers, { readonly type: "fallback" }>;

/** The members that give way to a contract's own function of the same name. */
interface YieldingMembers<Events, Handlers> extends Record<YieldingName, unknown> {
  /**
   * Sends HBAR with no call data, which runs the contract's `receive`, or its `fallback` if it has none. A plain
   * transfer on Hedera runs neither. It has the forms of any method, such as `send` and `simulate`.
   *
   * @throws `ArgumentError` if the ABI has neither (`NOT_IN_ABI`), or the fallback is not payable (`NOT_PAYABLE`).
   * @example
   * await jar.receive({ amount: 1.5 });
   */
  readonly receive: ReceiveMethod<Handlers, Events>;
  /**
   * Runs the contract's `fallback` with this call data, and gives the bytes that it returns. It has the forms of any
   * method, such as `send` and `simulate`.
   *
   * @throws `ArgumentError` if the ABI has no fallback (`NOT_IN_ABI`), if that takes no `amount` (`NOT_PAYABLE`), or if
   * the data would run another function (`INVALID_VALUE`).
   * @example
   * const answer = await router.fallback({ amount: 1 }, "0xc0ffee00");
   */
  readonly fallback: FallbackMethod<FallbackIn<Handlers>, Events>;
  /** The transaction that created the contract, and its cost. Only a contract that came from `upload` has it. */
  readonly deployment: Deployment | undefined;
  /**
   * Gives this contract's events in the result of any call, or in a past transaction.
   *
   * @throws `ArgumentError` if `result` has no `logs`, as what a call gives without `send` has none.
   * @example
   * const [transfer] = coin.eventsIn(await vault.deposit.send(5n));
   */
  eventsIn(result: { readonly logs: readonly TransactionLog[] }): Decoded<Events>[];
}

/** The members for which the ABI has nothing to run. */
type Lacking<Handlers> =
  | ([Handlers] extends [never] ? "receive" : never)
  | ([FallbackIn<Handlers>] extends [never] ? "fallback" : never);

type Reserved = Exclude<keyof Implementation, YieldingName> | ObjectMembers | "logs" | "liveContract";

/** A `LiveContract` whose ABI is known at compile time. */
export type TypedContract<Functions, Events, Handlers = never> = ContractMembers<
  Functions,
  Events,
  Handlers
> &
  Omit<YieldingMembers<Events, Handlers>, NameOf<Functions> | Lacking<Handlers>> & {
    [Item in Functions as Exclude<NameOf<Item>, Reserved>]: TypedMethod<Item, Events>;
  };

/**
 * A contract on the network, with one method for each function of its ABI. A constant ABI gives the methods and the
 * events their types. With any other ABI they are loosely typed.
 *
 * @example
 * let counter: LiveContract<typeof ContractRegistry.Counter>;
 * counter = await session.getLiveContract({ id: "0.0.1043", abi: ContractRegistry.Counter });
 * await counter.increment();
 */
export type LiveContract<ContractAbi = Abi> =
  IsConstant<ContractAbi> extends true
    ? TypedContract<
        FunctionsIn<EntriesOf<ContractAbi>>,
        EventsIn<EntriesOf<ContractAbi>>,
        HandlersIn<EntriesOf<ContractAbi>>
      >
    : UntypedContract;

/** The class of every `LiveContract`, for `instanceof`. */
export const LiveContract: new (parts: LiveContractParts) => UntypedContract = Implementation;

/** What `upload` gives always has a `deployment`, unless that is, or may be, a function of the contract. */
type Deployed<ContractAbi> =
  IsConstant<ContractAbi> extends true
    ? Omit<{ readonly deployment: Deployment }, NameOf<FunctionsIn<EntriesOf<ContractAbi>>>>
    : unknown;

/** What `upload` gives: the contract, with the events of its constructor. */
export type LiveContractWithLogs<ContractAbi = Abi> = LiveContract<ContractAbi> & {
  /** The events that the constructor emitted. The list is empty if `emitConstructorLogs` is false. */
  logs: (IsConstant<ContractAbi> extends true ? Decoded<EventsIn<EntriesOf<ContractAbi>>> : ContractEvent)[];
  /** The contract itself, for `const { liveContract, logs } = await session.upload(contract)`. */
  liveContract: LiveContract<ContractAbi>;
} & Deployed<ContractAbi>;

/** The class of what `upload` gives, for `instanceof`. */
export const LiveContractWithLogs: typeof LiveContract = class LiveContractWithLogs extends Implementation {};

/** The types of the arguments that an ABI's constructor takes, as a tuple. */
export type ConstructorArguments<ContractAbi> =
  IsConstant<ContractAbi> extends true ? Arguments<ConstructorIn<EntriesOf<ContractAbi>>> : unknown[];

/** A constructor's arguments with options before them: one object, or `{ _file }` and `{ _contract }` as two. */
export type WithUploadOptions<Args extends unknown[]> =
  | [options: UploadOptions, ...args: Args]
  | [options: UploadOptions, moreOptions: UploadOptions, ...args: Args];
