// Types that read an ABI at compile time. The other files in this folder work on a union of its entries.
import type { ParseAbiItem } from "abitype";

/** An argument, a result or a field of a struct. */
export interface Parameter {
  readonly type: string;
  readonly name?: string;
  readonly indexed?: boolean;
  readonly components?: readonly Parameter[];
}

/** Stands for an entry that is known only at run time. */
interface Opaque {
  opaque: true;
}

/** Respells a signature for abitype, which lacks ethers' `tuple(...)`, `anonymous` and `nonpayable` constructor. */
type Respelt<Text extends string> = Text extends `${infer Before}tuple(${infer After}`
  ? `${Before}${Before extends `${string}${" " | "(" | ","}` ? "" : "tuple"}(${Respelt<After>}`
  : Text extends `${infer Start}) ${"anonymous" | "nonpayable"}`
    ? `${Start})`
    : Text;

/** Gives `Opaque` where abitype has misread nested arrays of structs as `never`, a union or an error's text. */
type Flaws<Params> = Params extends readonly [infer First, ...infer Rest]
  ? [IsUnion<First>, First] extends [false, Parameter]
    ? [First] extends [never]
      ? Opaque
      : (First extends { components: infer Fields } ? Flaws<Fields> : never) | Flaws<Rest>
    : Opaque
  : never;

type Parsed<Item> = [Item] extends [never]
  ? Opaque
  : Item extends { type: string; inputs: infer Inputs }
    ? Item | Flaws<Inputs> | (Item extends { outputs: infer Outputs } ? Flaws<Outputs> : never)
    : Opaque;

type JsonEntry<Item> = Item extends string
  ? string extends Item
    ? Opaque
    : Item extends `${infer Kind extends "fallback" | "receive"}(${infer Rest}`
      ? { type: Kind; payable: Rest extends `${string} payable${string}` ? true : false }
      : Parsed<ParseAbiItem<Respelt<Item>>>
  : Item extends { readonly type: infer Kind }
    ? string extends Kind
      ? Opaque
      : Item extends { readonly name: infer Name }
        ? string extends Name
          ? Opaque
          : Item
        : Item
    : Opaque;

/** The union of an ABI's entries in their JSON form, whichever form the ABI has. */
export type EntriesOf<Abi> = 0 extends 1 & Abi
  ? Opaque
  : Abi extends readonly (infer Item)[]
    ? 0 extends 1 & Item
      ? Opaque
      : JsonEntry<Item>
    : Abi extends PromiseLike<infer Later>
      ? EntriesOf<Later>
      : Abi extends { readonly abi: infer Inner }
        ? EntriesOf<Inner>
        : Opaque;

export type IsUnion<Member, All = Member> = Member extends unknown
  ? [All] extends [Member]
    ? false
    : true
  : never;

/** Whether the type is a single ABI whose every entry is known. An unknown entry could be any function. */
export type IsConstant<Abi> =
  true extends IsUnion<Abi> ? false : [Extract<EntriesOf<Abi>, Opaque>] extends [never] ? true : false;

export type InputsOf<Item> = Item extends { readonly inputs: infer List extends readonly Parameter[] }
  ? List
  : [];

export type OutputsOf<Item> = Item extends { readonly outputs: infer List extends readonly Parameter[] }
  ? List
  : [];

export type NameOf<Item> = Item extends { readonly name: infer Name extends string } ? Name : never;

type CanonicalType<Param> = Param extends {
  readonly type: `tuple${infer Dimensions}`;
  readonly components: infer Fields;
}
  ? `(${CanonicalTypes<Fields>})${Dimensions}`
  : Param extends { readonly type: infer Type extends string }
    ? Type extends `${infer Short extends "int" | "uint"}[${infer Rest}`
      ? `${Short}256[${Rest}`
      : Type extends "int" | "uint"
        ? `${Type}256`
        : Type
    : never;

type CanonicalTypes<Params, Done extends string = ""> = Params extends readonly [infer First, ...infer Rest]
  ? CanonicalTypes<Rest, `${Done}${Done extends "" ? "" : ","}${CanonicalType<First>}`>
  : Done;

/** An entry's canonical signature, such as `transfer(address,uint256)`. */
export type SignatureOf<Item> = Item extends unknown
  ? `${NameOf<Item>}(${CanonicalTypes<InputsOf<Item>>})`
  : never;

/** The entries that a name or a signature means. */
export type Named<Items, Key> = Items extends unknown
  ? Key extends `${string}(${string}`
    ? Key extends SignatureOf<Items>
      ? Items
      : never
    : Key extends NameOf<Items>
      ? Items
      : never
  : never;

/** Every name and signature by which `Named` can find an entry. */
export type KeyOf<Items> = Items extends unknown ? NameOf<Items> | SignatureOf<Items> : never;
