import type { FunctionFragment } from "ethers/abi";
import type { ParsedAbi } from "../abi/read-abi.js";
import type { AbiValue } from "../abi/decode-values.js";
import type { AddressReader } from "../abi/encode-arguments.js";
import { matchCall } from "../abi/match-call.js";
import type { Hex } from "../abi/types/values.js";
import { ConfigurationError } from "../core/errors.js";
import { callContract } from "../mirror/call-contract.js";
import { addressableOnMirror, addressIn, rememberedAddress } from "../mirror/entities.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import { MAX_GAS, readGas } from "../core/limits.js";
import { readOptions } from "../core/options.js";
import { type EntityLike, readAddressable, refuseOtherChecksum } from "../core/reference.js";
import { readTinybars } from "../core/tinybars.js";
import {
  callDataOf,
  decodeCallOutput,
  defineMethods,
  encodeCall,
  functionsOf,
  overloadsOf,
} from "./contract-functions.js";
import type { EventQuery, WatchEventsOptions } from "./event-options.js";
import { EventReader, type LoggedEvent } from "./event-reader.js";
import { explainFailure } from "./explain-failure.js";
import { type Watcher } from "./watch.js";
import { readSignal } from "../core/signals.js";

/** The optional first argument of a reader's methods. */
export interface ReaderCallOptions {
  /** What the contract sees as `msg.sender`. The mirror chooses one by default. */
  from?: EntityLike;
  /** The gas limit of the call. The default is Hedera's maximum. */
  gas?: number | bigint;
  /** For simulating a payable function: HBAR as a number or string, or tinybars as a bigint. It needs `from`. */
  amount?: number | string | bigint;
  /** Aborts the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** One function of a `ContractReader` whose ABI is not known at compile time. */
export interface ReaderMethod {
  /**
   * Calls a view or a pure function through the mirror node, for free.
   *
   * @throws `ArgumentError` if an argument does not fit, `ContractRevertError` if the contract reverts, `NetworkError`
   * if the mirror fails, and `ConfigurationError` (`READ_ONLY`) for a function that writes.
   */
  (...args: unknown[]): Promise<AbiValue>;
  /**
   * Gives the result that the function would have now, even one that writes. Nothing is changed or paid.
   *
   * @throws `ArgumentError` if an argument does not fit, `ContractRevertError` if the contract reverts, and
   * `NetworkError` if the mirror fails.
   */
  simulate(...args: unknown[]): Promise<AbiValue>;
  /**
   * Gives the call data, for a multicall, a proxy's initializer or a proposal. Nothing is sent. It takes no options.
   *
   * @throws `ArgumentError` if an argument does not fit, or is an id whose address cannot be found.
   */
  encode(...args: unknown[]): Promise<Hex>;
}

/** A contract that can be read and watched, but not written to. It has one method for each function of its ABI. */
export class ContractReader {
  /** The contract's id, as `0.0.N`. */
  readonly id: string;
  /** The contract's EVM address. */
  readonly address: Hex;
  readonly #abi: ParsedAbi;
  readonly #mirror: MirrorClient;
  readonly #functions: FunctionFragment[];
  readonly #history: EventReader;
  readonly #network: string | undefined;
  readonly #addresses = new Map<string, Promise<string>>();

  constructor({
    id,
    address,
    abi,
    mirror,
    network,
  }: {
    id: string;
    address: string;
    abi: ParsedAbi;
    mirror: MirrorClient;
    network?: string;
  }) {
    this.id = id;
    this.address = address as Hex;
    this.#abi = abi;
    this.#mirror = mirror;
    this.#network = network;
    this.#functions = functionsOf(abi);
    this.#history = new EventReader(id, abi, {
      open: () => Promise.resolve({ mirror }),
      readAddress: this.#readAddress,
    });
    defineMethods(this, this.#functions);
  }

  /**
   * Gives the method for one overload, or for a function whose name this class uses itself.
   *
   * @throws `ArgumentError` (`NOT_IN_ABI`) if the ABI has no such function.
   * @example
   * await token.getFunction("balanceOf(address)")("0.0.1002");
   */
  getFunction(nameOrSignature: string): ReaderMethod {
    const overloads = overloadsOf(this.#functions, nameOrSignature);
    return Object.assign((...args: unknown[]) => this.#call(overloads, args, false), {
      simulate: (...args: unknown[]) => this.#call(overloads, args, true),
      encode: (...args: unknown[]) => callDataOf(overloads[0]!.name, overloads, args, this.#readAddress),
    });
  }

  /**
   * Fetches the contract's past events, oldest first.
   *
   * @throws `ArgumentError` if the query does not fit the ABI, and `NetworkError` if the mirror fails.
   * @example
   * const received = await token.getEvents({ name: "Transfer", where: { to: "0.0.1002" } });
   */
  getEvents(query?: EventQuery): Promise<LoggedEvent[]> {
    return this.#history.get(query);
  }

  /**
   * Gives the events of `getEvents`, and fetches them a page at a time as the loop asks for them.
   *
   * @throws The errors of `getEvents`, from the loop.
   */
  iterateEvents(query?: EventQuery): AsyncGenerator<LoggedEvent, void> {
    return this.#history.iterate(query);
  }

  /**
   * Calls `handler` with each new event, once and in order, until the watcher is stopped. It outlasts an outage of the
   * mirror, which it reports to `onError`.
   *
   * @throws `ArgumentError` if the options do not fit the ABI.
   * @example
   * const watcher = token.watchEvents({ name: "Transfer" }, ({ payload }) => console.log(payload));
   * watcher.unsubscribe();
   */
  watchEvents(options: WatchEventsOptions | undefined, handler: (event: LoggedEvent) => unknown): Watcher {
    return this.#history.watch(options, handler);
  }

  readonly #readAddress: AddressReader = (value, label) => {
    const { id, address } = readAddressable(value, label);
    if (address !== undefined) return address;
    refuseOtherChecksum(value, this.#network);
    const lookUp = async (): Promise<string> =>
      addressIn(await addressableOnMirror(this.#mirror, id), id, `the mirror ${this.#mirror.label}`);
    return () => rememberedAddress(this.#addresses, id, lookUp);
  };

  async #call(overloads: FunctionFragment[], args: unknown[], isSimulation: boolean): Promise<unknown> {
    const subject = overloads[0]!.name;
    const matched = matchCall(subject, overloads, args, this.#readAddress);
    if (!isSimulation && !matched.fragment.constant) {
      throw new ConfigurationError(`${subject} writes, and a reader cannot.`, {
        code: "READ_ONLY",
        subject,
        advice: `Use ${subject}.simulate(), or a session from "hedera-tendril".`,
      });
    }
    const spec = { from: this.#readAddress, gas: readGas, amount: readTinybars, signal: readSignal };
    const { from, gas = MAX_GAS, amount = 0n, signal } = readOptions(spec, matched.options, subject);
    if (amount > 0n && !from)
      throw new ConfigurationError(`${subject} needs { from } to pay its amount.`, {
        code: "MISSING_VALUE",
        subject,
        argument: "from",
      });

    const outcome = await callContract(signal ? this.#mirror.until(signal) : this.#mirror, {
      to: this.address,
      data: await encodeCall(subject, matched, amount),
      from: typeof from === "function" ? await from() : from,
      value: amount,
      gas: BigInt(gas),
    });
    const call = { subject, abi: this.#abi, contract: { id: this.id } };
    if (outcome.status !== "SUCCESS") throw explainFailure(call, outcome, { gas });
    return decodeCallOutput(call, matched.fragment, outcome.data);
  }
}
