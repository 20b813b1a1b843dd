import type { proto } from "#proto";
import { AbiCoder, FunctionFragment, type ParamType } from "ethers/abi";
import { fromHex, toHex } from "../../protocol/bytes.js";
import type { Caller, Reply, SystemCall } from "./system-call.js";

export interface SystemFunction {
  /** The signature as Solidity writes it, such as `isToken(address) view returns (int64, bool)`. */
  signature: string;
  /** The arguments come as ethers decodes them: integers as bigints, and tuples as arrays. */
  run(call: SystemCall, ...args: never[]): Reply | Promise<Reply>;
  /** Where this is false, the call counts as one with an unknown selector. */
  isKnown?(this: void, ...args: never[]): boolean;
  /** The operation that the call would run. Only the functions that `scheduleNative` takes have this. */
  toSchedulable?(this: void, caller: Caller, ...args: never[]): proto.ISchedulableTransactionBody;
}

/** Defines one function under each of its signatures. Older signatures differ only in the widths of their integers. */
export function define(
  signatures: string | readonly string[],
  run: SystemFunction["run"],
  traits: Pick<SystemFunction, "isKnown" | "toSchedulable"> = {},
): SystemFunction[] {
  return [signatures].flat().map((signature) => ({ signature, run, ...traits }));
}

function zeroOf(type: ParamType): unknown {
  if (type.isTuple()) return type.components.map(zeroOf);
  if (type.isArray()) return [];
  const zeros: Record<string, unknown> = {
    address: `0x${"00".repeat(20)}`,
    bool: false,
    bytes: "0x",
    string: "",
  };
  return zeros[type.type] ?? 0;
}

/** Throws unless the arguments are encoded exactly, with no byte to spare. */
function decodeArguments({ inputs }: FunctionFragment, input: Uint8Array): never[] {
  const coder = AbiCoder.defaultAbiCoder();
  // The arguments become plain arrays, since methods such as `flatMap` misbehave on ethers' subclass of `Array`.
  const args = coder.decode(inputs, input.subarray(4)).toArray(true);
  if (coder.encode(inputs, args) !== `0x${toHex(input.subarray(4))}`) throw new Error("Malformed arguments");
  return args as never[];
}

export interface DecodedCall {
  isView: boolean;
  run(call: SystemCall): Promise<Uint8Array>;
}

/** The functions of one system contract, by selector. */
export class FunctionTable {
  #bySelector: Map<string, { fragment: FunctionFragment; entry: SystemFunction }> | undefined;

  constructor(readonly entries: readonly SystemFunction[]) {}

  has(input: Uint8Array): boolean {
    return this.#find(input) !== undefined;
  }

  /** Whether the selector names a function that takes value, whatever its arguments are. */
  isPayable(input: Uint8Array): boolean {
    return this.#find(input)?.fragment.payable ?? false;
  }

  /**
   * Decodes a call, or gives nothing for an unknown selector. Throws unless the arguments are encoded
   * exactly, with no byte to spare.
   */
  read(input: Uint8Array): DecodedCall | undefined {
    const found = this.#find(input);
    if (!found) return undefined;
    const {
      fragment: { outputs, constant },
      entry,
    } = found;
    const coder = AbiCoder.defaultAbiCoder();
    const args = decodeArguments(found.fragment, input);
    if (entry.isKnown?.(...args) === false) return undefined;
    return {
      isView: constant,
      async run(call) {
        const reply = await entry.run(call, ...args);
        return fromHex(
          coder.encode(
            outputs,
            outputs.map((type, at) => reply[at] ?? zeroOf(type)),
          ),
        );
      },
    };
  }

  /** Gives the operation that a call would run, or nothing if the call is malformed or cannot be scheduled. */
  toSchedulable(caller: Caller, input: Uint8Array): proto.ISchedulableTransactionBody | undefined {
    const found = this.#find(input);
    if (!found) return undefined;
    let args: never[];
    try {
      args = decodeArguments(found.fragment, input);
    } catch {
      return undefined;
    }
    return found.entry.toSchedulable?.(caller, ...args);
  }

  #find(input: Uint8Array): { fragment: FunctionFragment; entry: SystemFunction } | undefined {
    // Hashing a hundred signatures is left until a contract first calls one.
    this.#bySelector ??= new Map(
      this.entries.map((entry) => {
        const fragment = FunctionFragment.from(entry.signature);
        return [fragment.selector, { fragment, entry }];
      }),
    );
    return this.#bySelector.get(`0x${toHex(input.subarray(0, 4))}`);
  }
}
