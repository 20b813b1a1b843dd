// The types of what encode-arguments.ts takes and decode-values.ts gives. abitype's own mapping follows its
// global `Register`, which belongs to the app and its other libraries, so it is not used.
import type { Hex } from "../../core/hex.js";
import type { Parameter } from "./entries.js";

export type { Hex };

/**
 * What an integer argument accepts: a bigint, a safe number, a string of digits, a `Long`, a `BigNumber`, or an `Hbar`,
 * which counts as its tinybars. A fraction or an unsafe number is refused with an `ArgumentError`.
 */
export type IntegerLike =
  | bigint
  | number
  | `${bigint}`
  | { readonly low: number; readonly high: number }
  | { isInteger(): boolean; toFixed(): string }
  | { toBigInt(): bigint }
  | { toTinybars(): unknown };

/** A longer fixed array is typed as a plain one, since a tuple of that size helps nobody. */
type LongestTuple = 32;

type Repeated<Item, Length, Done extends Item[] = []> = `${Done["length"]}` extends Length
  ? Done
  : Done["length"] extends LongestTuple
    ? Item[]
    : Repeated<Item, Length, [...Done, Item]>;

type ArrayOf<Item, Length> = Length extends "" ? Item[] : Repeated<Item, Length>;

/** Solidity writes the innermost dimension first. */
type Arrays<Item, Dimensions> = Dimensions extends `[${infer Length}]${infer Outer}`
  ? Arrays<ArrayOf<Item, Length>, Outer>
  : Item;

type ReadonlyArrays<Item, Dimensions> = Dimensions extends `[${infer Length}]${infer Outer}`
  ? ReadonlyArrays<Readonly<ArrayOf<Item, Length>>, Outer>
  : Item;

type BaseOf<Type> = Type extends `${infer Base}[${string}` ? Base : Type;
type DimensionsOf<Type> = Type extends `${string}[${infer Rest}` ? `[${Rest}` : "";
type FieldsOf<Param> = Param extends { readonly components: infer Fields extends readonly Parameter[] }
  ? Fields
  : [];

/** A parameter's name, or `never` if it has none. */
export type FieldName<Param> = Param extends { readonly name: infer Name extends string }
  ? Exclude<Name, "">
  : never;

type IsUnnamed<Param> = Param extends unknown ? ([FieldName<Param>] extends [never] ? true : never) : never;
type AllNamed<Params extends readonly Parameter[]> = [IsUnnamed<Params[number]>] extends [never]
  ? true
  : false;

interface Scalars<Integer, Address, Bytes> {
  address: Address;
  bool: boolean;
  string: string;
  function: Bytes;
  [integer: `int${string}` | `uint${string}`]: Integer;
  [bytes: `bytes${string}`]: Bytes;
}

type Scalar<Base, Table> = Base extends keyof Table ? Table[Base] : unknown;

type StructInput<Fields extends readonly Parameter[], Address> =
  | Readonly<Inputs<Fields, Address>>
  | (AllNamed<Fields> extends true
      ? { readonly [Field in Fields[number] as FieldName<Field>]: Input<Field, Address> }
      : never);

/** What an argument accepts. `Address` is whatever may stand for an address. */
export type Input<Param, Address> = Param extends { readonly type: infer Type }
  ? ReadonlyArrays<
      BaseOf<Type> extends "tuple"
        ? StructInput<FieldsOf<Param>, Address>
        : Scalar<BaseOf<Type>, Scalars<IntegerLike, Address, Hex | Uint8Array>>,
      DimensionsOf<Type>
    >
  : never;

/** The arguments of a call. */
export type Inputs<Params extends readonly Parameter[], Address> = {
  -readonly [At in keyof Params]: Input<Params[At], Address>;
};

type Group<Params extends readonly Parameter[]> =
  AllNamed<Params> extends true
    ? { [Param in Params[number] as FieldName<Param>]: Output<Param> }
    : { -readonly [At in keyof Params]: Output<Params[At]> };

/** A decoded value. */
export type Output<Param> = Param extends { readonly type: infer Type }
  ? Arrays<
      BaseOf<Type> extends "tuple" ? Group<FieldsOf<Param>> : Scalar<BaseOf<Type>, Scalars<bigint, Hex, Hex>>,
      DimensionsOf<Type>
    >
  : never;

/** A function's result: nothing, one value, an object where all outputs are named, else an array. */
export type Result<Params extends readonly Parameter[]> = Params extends readonly []
  ? void
  : Params extends readonly [infer Only]
    ? Output<Only>
    : Group<Params>;
