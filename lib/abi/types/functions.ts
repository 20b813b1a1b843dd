import type { InputsOf, IsUnion, OutputsOf } from "./entries.js";
import type { Hex, Inputs, Result } from "./values.js";

export type FunctionsIn<Entries> = Extract<Entries, { readonly type: "function" }>;

/** An ABI's `receive` and `fallback` entries. */
export type HandlersIn<Entries> = Extract<Entries, { readonly type: "receive" | "fallback" }>;

/** Matches a function that only reads, in the ABI of any solc. */
export type View = { readonly stateMutability: "view" | "pure" } | { readonly constant: true };

/** Matches a function or a constructor that takes HBAR. */
export type Payable = { readonly stateMutability: "payable" } | { readonly payable: true };

/** An ABI's constructor. An ABI that lists none has a constructor without arguments. */
export type ConstructorIn<Entries> = [Extract<Entries, { readonly type: "constructor" }>] extends [never]
  ? { type: "constructor"; inputs: [] }
  : Extract<Entries, { readonly type: "constructor" }>;

/** A function's arguments as a tuple. `Address` is the type of what may stand for an address. */
export type ArgumentsOf<Item, Address> =
  Inputs<InputsOf<Item>, Address> extends infer List extends unknown[] ? List : never;

export type ResultOf<Item> = Result<OutputsOf<Item>>;

/** A method's `encode`, for a union of overloads. */
export type Encode<Items, Address> = Overloaded<
  Items extends unknown ? (...args: ArgumentsOf<Items, Address>) => Promise<Hex> : never
>;

/** Makes one overloaded function of a union of functions. */
export type Overloaded<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer Intersection,
) => void
  ? Intersection
  : never;

/**
 * Joins the call signatures of `Items` without options and with them. Among overloads those without come
 * first, as at run time. Otherwise they come last, where `Parameters` and error messages look.
 */
export type Signatures<Items, Plain, WithOptions> =
  true extends IsUnion<Items> ? Overloaded<Plain> & Overloaded<WithOptions> : WithOptions & Plain;

/** The names for which a contract gets no method: those of every object, and `then`, which would make it a promise. */
export type ObjectMembers = keyof typeof Object.prototype | "then";
