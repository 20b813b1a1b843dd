import { JsonFragment } from "ethers/abi";
import { ParseAbiItem } from "abitype";

export { AddressLike };
export { ArgumentError };
export { ConfigurationError };
export { ContractReader };
export { ContractRegistry };
export { ContractRevertError };
export { EventQuery };
export { Hex };
export { IntegerLike };
export { LoggedEvent };
export { NetworkError };
export { ReaderCallOptions };
export { ReaderMembers };
export { ReaderMethod };
export { ReaderOptions };
export { TendrilError };
export { TransactionError };
export { TypedReader };
export { TypedReaderMethod };
export { UntypedReader };
export { WatchEventsOptions };
export { Watcher };
export { getLiveContract };

declare const internal: unique symbol;

type Abi =
  | string
  | readonly (string | object)[]
  | {
      readonly fragments: readonly object[];
    }
  | {
      readonly abi: readonly (string | object)[];
    };

type AbiValue = any;

type AddressLike =
  | EntityLike
  | {
      getSolidityAddress(): string;
    }
  | {
      toBytes(): Uint8Array;
    };

type AllNamed<Params extends readonly Parameter[]> = [IsUnnamed<Params[number]>] extends [never]
  ? true
  : false;

declare class ArgumentError extends TendrilError {
  name: string;
}

type ArgumentsOf<Item, Address> =
  Inputs<InputsOf<Item>, Address> extends infer List extends unknown[] ? List : never;

type ArrayOf<Item, Length> = Length extends "" ? Item[] : Repeated<Item, Length>;

type Arrays<Item, Dimensions> = Dimensions extends `[${infer Length}]${infer Outer}`
  ? Arrays<ArrayOf<Item, Length>, Outer>
  : Item;

type BaseOf<Type> = Type extends `${infer Base}[${string}` ? Base : Type;

type CanonicalType<Param> = Param extends {
  readonly type: `tuple${infer Dimensions}`;
  readonly components: infer Fields;
}
  ? `(${CanonicalTypes<Fields>})${Dimensions}`
  : Param extends {
        readonly type: infer Type extends string;
      }
    ? Type extends `${infer Short extends "int" | "uint"}[${infer Rest}`
      ? `${Short}256[${Rest}`
      : Type extends "int" | "uint"
        ? `${Type}256`
        : Type
    : never;

type CanonicalTypes<Params, Done extends string = ""> = Params extends readonly [infer First, ...infer Rest]
  ? CanonicalTypes<Rest, `${Done}${Done extends "" ? "" : ","}${CanonicalType<First>}`>
  : Done;

type Choice<Param, Address> =
  | Input<Param, Address>
  | (Param extends Hashed
      ? {
          hash: Hex;
        }
      : never);

declare class ConfigurationError extends TendrilError {
  name: string;
}

interface ContractEvent {
  name: string;
  payload: Record<string, AbiValue>;
}

type ContractReader<ContractAbi = Abi> =
  IsConstant<ContractAbi> extends true
    ? TypedReader<FunctionsIn<EntriesOf<ContractAbi>>, EventsIn<EntriesOf<ContractAbi>>>
    : UntypedReader;
declare const ContractReader: new (...parts: ConstructorParameters<typeof ContractReader_2>) => UntypedReader;

declare class ContractReader_2 {
  [internal]: never;
  readonly id: string;
  readonly address: string;
  constructor(...internal: never);
  getFunction(nameOrSignature: string): ReaderMethod;
  getEvents(query?: EventQuery): Promise<LoggedEvent[]>;
  iterateEvents(query?: EventQuery): AsyncGenerator<LoggedEvent, void>;
  watchEvents(options: WatchEventsOptions | undefined, handler: (event: LoggedEvent) => unknown): Watcher;
}

declare const ContractRegistry: Registry;

declare class ContractRevertError extends TransactionError {
  name: string;
  readonly reason: Revert["reason"];
  readonly errorName: Revert["errorName"];
  readonly args: Revert["args"];
  readonly data: Revert["data"];
  readonly failedOperations: readonly FailedOperation[];
  constructor(summary: string, details: RevertDetails);
}

type Decoded<Events, Extra = unknown> = Events extends unknown
  ? {
      name: NameOf<Events>;
      payload: PayloadOf<Events>;
    } & Extra
  : never;

type DimensionsOf<Type> = Type extends `${string}[${infer Rest}` ? `[${Rest}` : "";

type EntityLike =
  | string
  | {
      readonly num: unknown;
    }
  | {
      readonly id: unknown;
    };

type EntriesOf<Abi> = 0 extends 1 & Abi
  ? Opaque
  : Abi extends readonly (infer Item)[]
    ? 0 extends 1 & Item
      ? Opaque
      : Entry<Item>
    : Abi extends PromiseLike<infer Later>
      ? EntriesOf<Later>
      : Abi extends {
            readonly abi: infer Inner;
          }
        ? EntriesOf<Inner>
        : Opaque;

type Entry<Item> = Item extends string
  ? string extends Item
    ? Opaque
    : Item extends `${"fallback" | "receive"}(${string}`
      ? never
      : Parsed<ParseAbiItem<Respelt<Item>>>
  : Item extends {
        readonly type: infer Kind;
      }
    ? string extends Kind
      ? Opaque
      : Item extends {
            readonly name: infer Name;
          }
        ? string extends Name
          ? Opaque
          : Item
        : Item
    : Opaque;

interface EventQuery {
  name?: string | undefined;
  where?: Record<string, unknown> | undefined;
  from?: TimeLike;
  after?: {
    timestamp: string;
    logIndex: number;
  };
  to?: TimeLike;
  signal?: AbortSignal;
}

type EventsIn<Entries> = Extract<
  Entries,
  {
    readonly type: "event";
  }
>;

interface FailedOperation {
  status: string;
  advice: string | undefined;
}

type FieldName<Param> = Param extends {
  readonly name: infer Name extends string;
}
  ? Exclude<Name, "">
  : never;

type FieldsOf<Param> = Param extends {
  readonly components: infer Fields extends readonly Parameter[];
}
  ? Fields
  : [];

type Filter<Params extends readonly Parameter[], Address> = {
  [
    At in Positions<Params> as Params[At] extends {
      readonly indexed: true;
    }
      ? At | FieldName<Params[At]>
      : never
  ]?: Choice<Params[At], Address> | readonly Choice<Params[At], Address>[];
};

type Flaws<Params> = Params extends readonly [infer First, ...infer Rest]
  ? [IsUnion<First>, First] extends [false, Parameter]
    ? [First] extends [never]
      ? Opaque
      : | (First extends {
            components: infer Fields;
          }
            ? Flaws<Fields>
            : never)
        | Flaws<Rest>
    : Opaque
  : never;

type Form<Items> = [Items] extends [never] ? unknown : Signatures<Items, Plain<Items>, WithOptions<Items>>;

type FunctionsIn<Entries> = Extract<
  Entries,
  {
    readonly type: "function";
  }
>;

type Group<Params extends readonly Parameter[]> =
  AllNamed<Params> extends true
    ? {
        [Param in Params[number] as FieldName<Param>]: Output<Param>;
      }
    : {
        -readonly [At in keyof Params]: Output<Params[At]>;
      };

interface Hashed {
  readonly indexed: true;
  readonly type: "string" | "bytes" | "tuple" | `${string}]`;
}

type Hex = `0x${string}`;

type Input<Param, Address> = Param extends {
  readonly type: infer Type;
}
  ? ReadonlyArrays<
      BaseOf<Type> extends "tuple"
        ? StructInput<FieldsOf<Param>, Address>
        : Scalar<BaseOf<Type>, Scalars<IntegerLike, Address, Hex | Uint8Array>>,
      DimensionsOf<Type>
    >
  : never;

type Inputs<Params extends readonly Parameter[], Address> = {
  -readonly [At in keyof Params]: Input<Params[At], Address>;
};

type InputsOf<Item> = Item extends {
  readonly inputs: infer List extends readonly Parameter[];
}
  ? List
  : [];

type IntegerLike =
  | bigint
  | number
  | `${bigint}`
  | {
      readonly low: number;
      readonly high: number;
    }
  | {
      isInteger(): boolean;
      toFixed(): string;
    }
  | {
      toBigInt(): bigint;
    }
  | {
      toTinybars(): unknown;
    };

type IsConstant<Abi> =
  true extends IsUnion<Abi> ? false : [Extract<EntriesOf<Abi>, Opaque>] extends [never] ? true : false;

type IsUnion<Member, All = Member> = Member extends unknown ? ([All] extends [Member] ? false : true) : never;

type IsUnnamed<Param> = Param extends unknown ? ([FieldName<Param>] extends [never] ? true : never) : never;

type KeyOf<Items> = Items extends unknown ? NameOf<Items> | SignatureOf<Items> : never;

type Logged<Events, Key> = Decoded<Selected<Events, Key>, Omit<LoggedEvent, "name" | "payload">>;

interface LoggedEvent extends ContractEvent {
  timestamp: string;
  logIndex: number;
  transactionHash: string;
}

type LongestTuple = 32;

type NameOf<Item> = Item extends {
  readonly name: infer Name extends string;
}
  ? Name
  : never;

type Named<Items, Key> = Items extends unknown
  ? Key extends `${string}(${string}`
    ? Key extends SignatureOf<Items>
      ? Items
      : never
    : Key extends NameOf<Items>
      ? Items
      : never
  : never;

declare class NetworkError extends TendrilError {
  name: string;
}

type ObjectMembers = keyof typeof Object.prototype | "then";

interface Opaque {
  opaque: true;
}

type Output<Param> = Param extends {
  readonly type: infer Type;
}
  ? Arrays<
      BaseOf<Type> extends "tuple" ? Group<FieldsOf<Param>> : Scalar<BaseOf<Type>, Scalars<bigint, Hex, Hex>>,
      DimensionsOf<Type>
    >
  : never;

type OutputsOf<Item> = Item extends {
  readonly outputs: infer List extends readonly Parameter[];
}
  ? List
  : [];

type Overloaded<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer Intersection,
) => void
  ? Intersection
  : never;

interface Parameter {
  readonly type: string;
  readonly name?: string;
  readonly indexed?: boolean;
  readonly components?: readonly Parameter[];
}

type Parsed<Item> = [Item] extends [never]
  ? Opaque
  : Item extends {
        type: string;
        inputs: infer Inputs;
      }
    ? | Item
      | Flaws<Inputs>
      | (Item extends {
          outputs: infer Outputs;
        }
          ? Flaws<Outputs>
          : never)
    : Opaque;

type Payable =
  | {
      readonly stateMutability: "payable";
    }
  | {
      readonly payable: true;
    };

type Payload<Params extends readonly Parameter[]> = {
  [
    At in Positions<Params> as [FieldName<Params[At]>] extends [never] ? At : FieldName<Params[At]>
  ]: Params[At] extends Hashed ? Hex : Output<Params[At]>;
} & {};

type PayloadOf<Events> = Events extends unknown ? Payload<InputsOf<Events>> : never;

type Plain<Item> = Item extends unknown
  ? (...args: ArgumentsOf<Item, AddressLike>) => Promise<ResultOf<Item>>
  : never;

type Positions<Params> = keyof Params & `${number}`;

interface ReaderCallOptions {
  from?: EntityLike;
  gas?: number | bigint;
  amount?: number | string | bigint;
  signal?: AbortSignal;
}

interface ReaderMembers<Functions, Events>
  extends Omit<ContractReader_2, "getFunction" | keyof TypedHistory<never>>, TypedHistory<Events> {
  getFunction<Key extends KeyOf<Functions>>(nameOrSignature: Key): TypedReaderMethod<Named<Functions, Key>>;
  getFunction<Key extends string>(nameOrSignature: string extends Key ? Key : KeyOf<Functions>): ReaderMethod;
}

interface ReaderMethod {
  (...args: unknown[]): Promise<AbiValue>;
  simulate(...args: unknown[]): Promise<AbiValue>;
}

interface ReaderOptions<ContractAbi extends Abi = Abi> {
  id: EntityLike;
  abi: ContractAbi | Promise<ContractAbi>;
  network?: "mainnet" | "testnet" | "previewnet" | "localnet";
  mirrorUrl?: string;
  timeoutMs?: number;
}

type ReadonlyArrays<Item, Dimensions> = Dimensions extends `[${infer Length}]${infer Outer}`
  ? ReadonlyArrays<Readonly<ArrayOf<Item, Length>>, Outer>
  : Item;

type Registry = [keyof TendrilRegistry] extends [never]
  ? Readonly<Record<string, UnknownAbi>>
  : Readonly<TendrilRegistry>;

type Repeated<Item, Length, Done extends Item[] = []> = `${Done["length"]}` extends Length
  ? Done
  : Done["length"] extends LongestTuple
    ? Item[]
    : Repeated<Item, Length, [...Done, Item]>;

type Respelt<Text extends string> = Text extends `${infer Before}tuple(${infer After}`
  ? `${Before}${Before extends `${string}${" " | "(" | ","}` ? "" : "tuple"}(${Respelt<After>}`
  : Text extends `${infer Start}) ${"anonymous" | "nonpayable"}`
    ? `${Start})`
    : Text;

type Result<Params extends readonly Parameter[]> = Params extends readonly []
  ? void
  : Params extends readonly [infer Only]
    ? Output<Only>
    : Group<Params>;

type ResultOf<Item> = Result<OutputsOf<Item>>;

interface Revert {
  reason: string | undefined;
  errorName: string | undefined;
  args: readonly unknown[] & Readonly<Record<string, unknown>>;
  data: string;
}

interface RevertDetails extends Revert, Omit<TransactionErrorDetails, "status"> {
  failedOperations?: readonly FailedOperation[];
}

type Scalar<Base, Table> = Base extends keyof Table ? Table[Base] : unknown;

interface Scalars<Integer, Address, Bytes> {
  address: Address;
  bool: boolean;
  string: string;
  [integer: `int${string}` | `uint${string}`]: Integer;
  [bytes: `bytes${string}`]: Bytes;
}

type Selected<Events, Key> = Key extends string ? Named<Events, Key> : Events;

type Selecting<Options, Events, Key> = Omit<Options, "name" | "where"> & {
  name?: Key;
  where?: WhereOf<Selected<Events, Key>, AddressLike>;
};

type SignatureOf<Item> = Item extends unknown ? `${NameOf<Item>}(${CanonicalTypes<InputsOf<Item>>})` : never;

type Signatures<Items, Plain, WithOptions> =
  true extends IsUnion<Items> ? Overloaded<Plain> & Overloaded<WithOptions> : WithOptions & Plain;

type StructInput<Fields extends readonly Parameter[], Address> =
  | Readonly<Inputs<Fields, Address>>
  | (AllNamed<Fields> extends true
      ? {
          readonly [Field in Fields[number] as FieldName<Field>]: Input<Field, Address>;
        }
      : never);

interface Subscription {
  unsubscribe(): void;
}

declare class TendrilError extends Error {
  name: string;
}

type TimeLike =
  | Date
  | string
  | {
      toDate(): Date;
    };

declare class TransactionError extends TendrilError {
  name: string;
  readonly status: string;
  readonly transactionId: string | undefined;
  constructor(summary: string, details: TransactionErrorDetails);
}

interface TransactionErrorDetails extends ErrorOptions {
  status: string;
  transactionId?: string;
  contractId?: string;
  advice?: string;
}

interface TypedHistory<Events> {
  getEvents<Key extends KeyOf<Events> | undefined = undefined>(
    query?: Selecting<EventQuery, Events, Key>,
  ): Promise<Logged<Events, Key>[]>;
  iterateEvents<Key extends KeyOf<Events> | undefined = undefined>(
    query?: Selecting<EventQuery, Events, Key>,
  ): AsyncGenerator<Logged<Events, Key>, void>;
  watchEvents<Key extends KeyOf<Events> | undefined = undefined>(
    options: Selecting<WatchEventsOptions, Events, Key> | undefined,
    handler: (event: Logged<Events, Key>) => unknown,
  ): Watcher;
}

type TypedReader<Functions, Events> = ReaderMembers<Functions, Events> & {
  [
    Item in Functions as Exclude<NameOf<Item>, keyof ContractReader_2 | ObjectMembers>
  ]: TypedReaderMethod<Item>;
};

type TypedReaderMethod<Items> = Form<Extract<Items, View>> & {
  simulate: Form<Items>;
};

type UnknownAbi = readonly JsonFragment[];

interface UntypedReader extends Pick<ContractReader_2, keyof ContractReader_2> {
  [method: string]: AbiValue;
}

type View =
  | {
      readonly stateMutability: "view" | "pure";
    }
  | {
      readonly constant: true;
    };

interface WatchEventsOptions extends Omit<EventQuery, "to" | "signal">, WatchOptions {}

interface WatchOptions {
  onError?(error: unknown): unknown;
  signal?: AbortSignal;
  pollIntervalMs?: number;
}

interface Watcher extends Subscription {
  readonly ready: Promise<void>;
}

type WhereOf<Events, Address> = Events extends unknown
  ? [keyof Filter<InputsOf<Events>, Address>] extends [never]
    ? Record<string, never>
    : Filter<InputsOf<Events>, Address>
  : never;

type WithOptions<Item> = Item extends unknown
  ? (
      options: Item extends Payable ? ReaderCallOptions : Omit<ReaderCallOptions, "amount">,
      ...args: ArgumentsOf<Item, AddressLike>
    ) => Promise<ResultOf<Item>>
  : never;

declare function getLiveContract<const ContractAbi extends Abi>(
  options: ReaderOptions<ContractAbi>,
): Promise<ContractReader<ContractAbi>>;

declare global {
  interface TendrilRegistry {}
  interface TendrilPaths {}
}
