import type { InputsOf, Named, NameOf, Parameter } from "./entries.js";
import type { FieldName, Hex, Input, Output } from "./values.js";

export type EventsIn<Entries> = Extract<Entries, { readonly type: "event" }>;

/** The events that a name or a signature means, and all of them for `undefined`. */
export type Selected<Events, Key> = Key extends string ? Named<Events, Key> : Events;

/** Matches an argument whose topic holds only its hash. */
interface Hashed {
  readonly indexed: true;
  readonly type: "string" | "bytes" | "tuple" | `${string}]`;
}

type Positions<Params> = keyof Params & `${number}`;

type Payload<Params extends readonly Parameter[]> = {
  [
    At in Positions<Params> as [FieldName<Params[At]>] extends [never] ? At : FieldName<Params[At]>
  ]: Params[At] extends Hashed ? Hex : Output<Params[At]>;
} & {};

/** An event's arguments by name, or by position where they have none. */
export type PayloadOf<Events> = Events extends unknown ? Payload<InputsOf<Events>> : never;

/** A union of decoded events, discriminated by `name`. `Extra` adds fields to each, such as its timestamp. */
export type Decoded<Events, Extra = unknown> = Events extends unknown
  ? { name: NameOf<Events>; payload: PayloadOf<Events> } & Extra
  : never;

type Choice<Param, Address> = Input<Param, Address> | (Param extends Hashed ? { hash: Hex } : never);

type Filter<Params extends readonly Parameter[], Address> = {
  [
    At in Positions<Params> as Params[At] extends { readonly indexed: true }
      ? At | FieldName<Params[At]>
      : never
  ]?: Choice<Params[At], Address> | readonly Choice<Params[At], Address>[];
};

/** The `where` of a query: indexed arguments by name or position, each with a value or a list of choices. */
export type WhereOf<Events, Address> = Events extends unknown
  ? [keyof Filter<InputsOf<Events>, Address>] extends [never]
    ? Record<string, never>
    : Filter<InputsOf<Events>, Address>
  : never;
