// A class cannot take its members from a type argument, so the public `LiveContract` is a type beside a value.
import type { ContractEvent } from "../../abi/decode-event.js";
import type { AbiValue } from "../../abi/decode-values.js";
import type { Abi } from "../../abi/read-abi.js";
import type { EntriesOf, IsConstant, KeyOf, Named, NameOf } from "../../abi/types/entries.js";
import type { Decoded, EventsIn, PayloadOf } from "../../abi/types/events.js";
import type { ConstructorIn, FunctionsIn, ObjectMembers } from "../../abi/types/functions.js";
import type { Subscription } from "../../core/listeners.js";
import type { Session } from "../../entities/base/session.js";
import type { TypedHistory } from "../../reader/typed-events.js";
import type { ContractMethod } from "./contract-method.js";
import { LiveContract as Implementation, type LiveContractParts } from "./live-contract.js";
import type { Arguments, TypedMethod } from "./typed-method.js";
import type { UploadOptions } from "./upload-options.js";

type AbiMembers = "getFunction" | "connect" | "onEvent" | "onUnhandledEvents" | keyof TypedHistory<never>;

/** A contract whose ABI is known only at run time: any method, with any arguments. */
export interface UntypedContract extends Omit<Implementation, "connect"> {
  [method: string]: AbiValue;
  /** The same contract under another session. Event handlers do not carry over. */
  connect(session: Session): UntypedContract;
}

/** The members that every contract has, for unions of its ABI's functions and events. */
export interface ContractMembers<Functions, Events>
  extends Omit<Implementation, AbiMembers>, TypedHistory<Events> {
  /** One overload, or a function whose name this class uses itself. */
  getFunction<Key extends KeyOf<Functions>>(nameOrSignature: Key): TypedMethod<Named<Functions, Key>, Events>;
  /** A name that is known only at run time gives a loosely typed method. */
  getFunction<Key extends string>(
    nameOrSignature: string extends Key ? Key : KeyOf<Functions>,
  ): ContractMethod;
  /** The same contract under another session. Event handlers do not carry over. */
  connect(session: Session): TypedContract<Functions, Events>;
  /** Hears one event from the calls made through this object. `undefined` removes the event's handlers. */
  onEvent<Key extends KeyOf<Events>>(
    name: Key,
    handler:
      ((payload: PayloadOf<Named<Events, Key>>, event: Decoded<Named<Events, Key>>) => unknown) | undefined,
  ): Subscription;
  /** Hears the events that no `onEvent` handler does. `undefined` removes these handlers. */
  onUnhandledEvents(
    handler: ((payload: PayloadOf<Events>, event: Decoded<Events>) => unknown) | undefined,
  ): Subscription;
}

type Reserved = keyof Implementation | ObjectMembers | "logs" | "liveContract";

/** A `LiveContract` whose ABI is known at compile time. */
export type TypedContract<Functions, Events> = ContractMembers<Functions, Events> & {
  [Item in Functions as Exclude<NameOf<Item>, Reserved>]: TypedMethod<Item, Events>;
};

/**
 * A contract on the network, with one method for each function of its ABI.
 * A constant ABI types the methods and the events, and any other leaves them loose.
 *
 * @example
 * let counter: LiveContract<typeof ContractRegistry.Counter>;
 * counter = await session.getLiveContract({ id: "0.0.1043", abi: ContractRegistry.Counter });
 * await counter.increment();
 */
export type LiveContract<ContractAbi = Abi> =
  IsConstant<ContractAbi> extends true
    ? TypedContract<FunctionsIn<EntriesOf<ContractAbi>>, EventsIn<EntriesOf<ContractAbi>>>
    : UntypedContract;

/** The class of every `LiveContract`, for `instanceof`. */
export const LiveContract: new (parts: LiveContractParts) => UntypedContract = Implementation;

/** What `upload` gives: the contract, with the events of its constructor. */
export type LiveContractWithLogs<ContractAbi = Abi> = LiveContract<ContractAbi> & {
  logs: (IsConstant<ContractAbi> extends true ? Decoded<EventsIn<EntriesOf<ContractAbi>>> : ContractEvent)[];
  liveContract: LiveContract<ContractAbi>;
};

/** The class of what `upload` gives, for `instanceof`. */
export const LiveContractWithLogs: typeof LiveContract = class LiveContractWithLogs extends Implementation {};

/** The arguments of an ABI's constructor. */
export type ConstructorArguments<ContractAbi> =
  IsConstant<ContractAbi> extends true ? Arguments<ConstructorIn<EntriesOf<ContractAbi>>> : unknown[];

/** The options that may come before them: in one object, or as `{ _file }` and `{ _contract }` apart. */
export type WithUploadOptions<Args extends unknown[]> =
  | [options: UploadOptions, ...args: Args]
  | [options: UploadOptions, moreOptions: UploadOptions, ...args: Args];
