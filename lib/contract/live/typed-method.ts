import type { ContractExecuteTransaction, TransactionReceipt } from "#sdk";
import type { Decoded } from "../../abi/types/events.js";
import type { ArgumentsOf, Payable, ResultOf, Signatures, View } from "../../abi/types/functions.js";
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

/** Only a write heeds `onlyReceipt`. */
type CallWithOptions<Item> = Item extends View
  ? WithOptions<Item, never, "result">
  : <OnlyReceipt extends boolean | undefined = undefined>(
      options: Omit<OptionsFor<Item>, "onlyReceipt"> & { onlyReceipt?: OnlyReceipt },
      ...args: Arguments<Item>
    ) => Promise<OnlyReceipt extends true ? TransactionReceipt : ResultOf<Item>>;

interface OtherForms<Items, Events> {
  /** Runs it as a transaction, even a view. */
  send: Form<Items, Events, "send">;
  /** The result that it would have now. Nothing is sent or paid. */
  simulate: Form<Items, never, "result">;
  estimateGas: Form<Items, never, "estimateGas">;
  /** The SDK transaction, neither frozen nor signed. */
  transaction: Form<Items, never, "transaction">;
}

/** A `ContractMethod` for a union of overloads, in a contract with a union of events. */
export type TypedMethod<Items, Events> = Signatures<
  Items,
  Plain<Items, never, "result">,
  CallWithOptions<Items>
> &
  OtherForms<Items, Events>;
