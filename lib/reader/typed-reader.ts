// A class cannot take its members from a type argument, so the public `ContractReader` is a type beside a value.
import type { AbiValue } from "../abi/decode-values.js";
import type { Abi } from "../abi/read-abi.js";
import type { EntriesOf, IsConstant, KeyOf, Named, NameOf } from "../abi/types/entries.js";
import type { EventsIn } from "../abi/types/events.js";
import type {
  ArgumentsOf,
  Encode,
  FunctionsIn,
  ObjectMembers,
  Payable,
  ResultOf,
  Signatures,
  View,
} from "../abi/types/functions.js";
import {
  ContractReader as Implementation,
  type ReaderCallOptions,
  type ReaderMethod,
} from "./contract-reader.js";
import type { AddressLike, TypedHistory } from "./typed-events.js";

type PlainRead<Item> = Item extends unknown
  ? (...args: ArgumentsOf<Item, AddressLike>) => Promise<ResultOf<Item>>
  : never;

type ReadWithOptions<Item> = Item extends unknown
  ? (
      options: Item extends Payable ? ReaderCallOptions : Omit<ReaderCallOptions, "amount">,
      ...args: ArgumentsOf<Item, AddressLike>
    ) => Promise<ResultOf<Item>>
  : never;

type ReadForms<Items> = [Items] extends [never]
  ? unknown
  : Signatures<Items, PlainRead<Items>, ReadWithOptions<Items>>;

/** A `ReaderMethod` for a union of overloads. Only the views among them can be called. */
export type TypedReaderMethod<Items> = ReadForms<Extract<Items, View>> & {
  /** Gives the result that the function would have now, even one that writes. Nothing is changed or paid. */
  simulate: ReadForms<Items>;
  /** Gives the call data. Nothing is sent. */
  encode: Encode<Items, AddressLike>;
};

/** A reader whose ABI is known only at run time: any method, with any arguments. */
export interface UntypedReader extends Pick<Implementation, keyof Implementation> {
  [method: string]: AbiValue;
}

/** The members that every reader has, for unions of its ABI's functions and events. */
export interface ReaderMembers<Functions, Events>
  extends Omit<Implementation, "getFunction" | keyof TypedHistory<never>>, TypedHistory<Events> {
  /**
   * Gives the method for one overload, or for a function whose name this class uses itself.
   *
   * @throws `ArgumentError` (`NOT_IN_ABI`) if the ABI has no such function.
   */
  getFunction<Key extends KeyOf<Functions>>(nameOrSignature: Key): TypedReaderMethod<Named<Functions, Key>>;
  /** A name that is known only at run time gives a loosely typed method. */
  getFunction<Key extends string>(nameOrSignature: string extends Key ? Key : KeyOf<Functions>): ReaderMethod;
}

/** A `ContractReader` whose ABI is known at compile time. */
export type TypedReader<Functions, Events> = ReaderMembers<Functions, Events> & {
  [Item in Functions as Exclude<NameOf<Item>, keyof Implementation | ObjectMembers>]: TypedReaderMethod<Item>;
};

/**
 * A contract that can be read and watched, but not written to.
 * A constant ABI types the methods and the events, and any other leaves them loose.
 */
export type ContractReader<ContractAbi = Abi> =
  IsConstant<ContractAbi> extends true
    ? TypedReader<FunctionsIn<EntriesOf<ContractAbi>>, EventsIn<EntriesOf<ContractAbi>>>
    : UntypedReader;

/** The class of every `ContractReader`, for `instanceof`. */
export const ContractReader: new (...parts: ConstructorParameters<typeof Implementation>) => UntypedReader =
  Implementation;
