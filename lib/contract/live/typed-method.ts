import type { ContractExecuteTransaction, TransactionReceipt } from "#sdk";
import type { Decoded } from "../../abi/types/events.js";
import type { ArgumentsOf, Encode, Payable, ResultOf, Signatures, View } from "../../abi/types/functions.js";
import type { Session } from "../../entities/base/session.js";
import type { AddressLike } from "../../reader/typed-events.js";
import type { CallOptions } from "./call-options.js";
import type { SendResult } from "./contract-method.js";

export type Arguments<Item> = ArgumentsOf<Item, AddressLike | Session>;

type OptionsFor<Item> = Item extends Payable ? CallOptions : Omit<CallOptions, "amount">;

/** What each form of a method resolves to. */
interface FormResults<Item, Events> {
  result: ResultOf<Item>;
  send: SendResult<ResultOf<Item>, Decoded<Events>>;
  estimateGas: bigint;
  transaction: ContractExecuteTransaction;
}

type FormName = keyof FormResults<never, never>;

type Plain<Item, Events, Name extends FormName> = Item extends unknown
  ? (...args: Arguments<Item>) => Promise<FormResults<Item, Events>[Name]>
  : never;

type WithOptions<Item, Events, Name extends FormName> = Item extends unknown
  ? (options: OptionsFor<Item>, ...args: Arguments<Item>) => Promise<FormResults<Item, Events>[Name]>
  : never;

type Form<Items, Events, Name extends FormName> = Signatures<
  Items,
  Plain<Items, Events, Name>,
  WithOptions<Items, Events, Name>
>;

/** A call with options. `onlyReceipt` changes the result of a write, and has no effect on a view. */
type CallWithOptions<Item> = Item extends View
  ? WithOptions<Item, never, "result">
  : <OnlyReceipt extends boolean | undefined = undefined>(
      options: Omit<OptionsFor<Item>, "onlyReceipt"> & { onlyReceipt?: OnlyReceipt },
      ...args: Arguments<Item>
    ) => Promise<OnlyReceipt extends true ? TransactionReceipt : ResultOf<Item>>;

interface OtherForms<Items, Events> {
  /**
   * Runs the function as a transaction, even if it is a view, and gives its result, events and receipt.
   *
   * @throws `ArgumentError` if an argument or an option does not fit, `ConfigurationError` (`READ_ONLY`) if the session
   * cannot sign, `ContractRevertError` if the contract reverts, and `TransactionError` if the network refuses. After an
   * `UnknownOutcomeError` or a `ResultUnavailableError`, call the error's `resume()` and do not send again.
   */
  send: Form<Items, Events, "send">;
  /**
   * Gives the result that the call would have now. A write is run on the mirror, so nothing is sent or paid. A view is
   * read as usual.
   *
   * @throws `ArgumentError` if an argument does not fit, `ContractRevertError` if the contract reverts,
   * `ConfigurationError` (`MIRROR_REQUIRED`) if a mirror is needed and none is set, and `NetworkError` if the mirror
   * fails.
   */
  simulate: Form<Items, never, "result">;
  /**
   * Gives the mirror's estimate of the gas that the call needs. Nothing is sent or paid.
   *
   * @throws The errors of `simulate`.
   */
  estimateGas: Form<Items, never, "estimateGas">;
  /**
   * Gives the call as an SDK transaction, neither frozen nor signed, for a batch, a schedule or `session.execute`.
   *
   * @throws `ArgumentError` if an argument does not fit, `ContractRevertError` if the gas estimate reverts, and
   * `TransactionError` if the contract is missing or deleted.
   */
  transaction: Form<Items, never, "transaction">;
  /**
   * Gives the call data, for a multicall, a proxy's initializer or a proposal. Nothing is sent. It takes no options.
   *
   * @throws `ArgumentError` if an argument does not fit, or is an id whose address cannot be found.
   */
  encode: Encode<Items, AddressLike | Session>;
}

/**
 * A `ContractMethod` that is typed from a constant ABI. `Items` is the union of the function's overloads, and `Events`
 * is the union of the contract's events.
 */
export type TypedMethod<Items, Events> = Signatures<
  Items,
  Plain<Items, never, "result">,
  CallWithOptions<Items>
> &
  OtherForms<Items, Events>;

/** A `receive` or a `fallback` as the entry of a function, which is payable if one of `Handlers` is. */
interface HandlerEntry<Handlers, Inputs, Outputs> {
  inputs: Inputs;
  outputs: Outputs;
  payable: [Extract<Handlers, Payable | { readonly type: "receive" }>] extends [never] ? false : true;
}

/** The type of `receive`. `Handlers` is the union of the ABI's `receive` and `fallback` entries. */
export type ReceiveMethod<Handlers, Events> = TypedMethod<HandlerEntry<Handlers, [], []>, Events>;

/** The type of `fallback`, for the ABI's `fallback` entry. */
export type FallbackMethod<Handler, Events> = TypedMethod<
  HandlerEntry<Handler, [data: { type: "bytes" }], [{ type: "bytes" }]>,
  Events
>;
