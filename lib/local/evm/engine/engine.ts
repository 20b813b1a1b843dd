import { createCustomCommon, Mainnet } from "@ethereumjs/common";
import {
  type EVMMockBlockchainInterface,
  type EVMOpts,
  type EVMRunCallOpts,
  NobleBN254,
} from "@ethereumjs/evm";
import { Address } from "@ethereumjs/util";
import { fromHex, toHex } from "../../protocol/bytes.js";
import type { EvmAddress } from "../../protocol/ids.js";
import { CallStack, frameResultOf } from "./call-stack.js";
import { HookedEvm } from "./ethereumjs-internals.js";
import type { FrameLog, FrameResult } from "./frame.js";
import { HostState, unused } from "./host-state.js";
import type { BlockValues, EvmHost } from "./host.js";
import { POINT_EVALUATION } from "./kzg.js";
import { precompilesOf } from "./precompiles.js";
import type { Tracer } from "./tracer.js";

/** The part of a chain profile that the engine reads. */
export interface EngineProfile {
  readonly id: number;
  /** The name of a hard fork, from Cancun on. */
  readonly fork: string;
  readonly gasPrice: bigint;
}

/** A top-level call or creation. */
export interface EvmMessage {
  type: "CALL" | "CREATE";
  caller: EvmAddress;
  /** The account to call, or the address of the new contract. */
  address: EvmAddress;
  input: Uint8Array;
  value: bigint;
  /** The gas that is left after the intrinsic cost, which the engine does not charge. */
  gas: bigint;
  /** The accounts and storage keys that are warm from the start (EIP-2930). The keys are 32 bytes in hex. */
  accessList?: readonly { address: EvmAddress; storageKeys: readonly string[] }[];
  isStatic?: boolean;
}

export interface MessageResult extends FrameResult {
  logs: FrameLog[];
  /** The gas that storage writes earned back. The engine does not cap it. */
  gasRefund: bigint;
  /** The contracts that destroyed themselves, which the host's owner must now delete. */
  destroyed: { contract: EvmAddress; beneficiary: EvmAddress }[];
  /** Whether the code read its remaining gas or passed some on, so that another limit could change its course. */
  dependsOnGasLimit: boolean;
  /** How many inner frames reverted or halted. */
  failedFrames: number;
}

const toAddress = (hex: EvmAddress): Address => new Address(fromHex(hex));

function blockOf({ coinbase, baseFee, blobBaseFee, ...values }: BlockValues): EVMRunCallOpts["block"] {
  return {
    header: {
      ...values,
      coinbase: toAddress(coinbase),
      difficulty: 0n,
      baseFeePerGas: baseFee,
      getBlobGasPrice: () => blobBaseFee,
    },
  };
}

function blockchainOf(host: EvmHost): EVMMockBlockchainInterface {
  return {
    getBlock: (number) => Promise.resolve({ hash: () => host.blockHash(number) }),
    putBlock: unused,
    shallowCopy: unused,
  };
}

function buildEvm(
  { id, fork }: EngineProfile,
  world: Pick<EVMOpts, "stateManager" | "blockchain">,
): HookedEvm {
  const customCrypto = { kzg: POINT_EVALUATION };
  const common = createCustomCommon({ chainId: id }, Mainnet, { hardfork: fork, customCrypto });
  return new HookedEvm({
    ...world,
    common,
    bn254: new NobleBN254(),
    customPrecompiles: precompilesOf(common),
  });
}

/** Runs bytecode on ethereumjs, one message at a time. All that it knows of a chain is its profile and the host. */
export class Engine {
  /** Building this takes longer than most calls do, so it is built on first use and then kept. */
  #evm: HookedEvm | undefined;
  #isRunning = false;

  constructor(private readonly profile: EngineProfile) {}

  /**
   * Runs a message on `host`. If the message reverts or halts, the host has been told to undo it.
   *
   * @throws Whatever the host or the tracer throws, other than a `Halt`. The engine can run again afterwards.
   */
  async run(message: EvmMessage, host: EvmHost, tracer?: Tracer): Promise<MessageResult> {
    if (this.#isRunning) throw new Error("The engine is still running another message.");
    const evm = this.#prepare(message, host);
    const address = toAddress(message.address);
    const stack = new CallStack(host, tracer, evm.precompiles, address);
    this.#isRunning = true;
    try {
      const { execResult } = await evm.runWith(stack, {
        block: blockOf(host.block),
        caller: toAddress(message.caller),
        to: message.type === "CALL" ? address : undefined,
        data: message.input,
        value: message.value,
        gasLimit: message.gas,
        gasPrice: this.profile.gasPrice,
        isStatic: message.isStatic,
        // Whether a message counts towards its sender's nonce is a rule of the transaction that carries it.
        skipNonceIncrement: true,
      });
      const { logs = [], gasRefund = 0n, selfdestruct = [] } = execResult;
      return Object.assign(frameResultOf(execResult), {
        logs: logs.map(([emitter, topics, data]) => ({ address: toHex(emitter), topics, data })),
        gasRefund,
        destroyed: [...selfdestruct].map(([contract, heir]) => ({
          contract: contract.slice(2),
          beneficiary: heir.slice(2),
        })),
        dependsOnGasLimit: stack.dependsOnGasLimit,
        failedFrames: stack.failedFrames,
      });
    } finally {
      this.#isRunning = false;
    }
  }

  /** Points ethereumjs at `host`, with nothing left of the last run. */
  #prepare({ caller, address, accessList = [] }: EvmMessage, host: EvmHost): HookedEvm {
    const world = { stateManager: new HostState(host), blockchain: blockchainOf(host) };
    const evm = (this.#evm ??= buildEvm(this.profile, world));
    evm.reset(world);
    // These addresses are warm from the start, by EIP-2929. Not every chain warms its coinbase as EIP-3651 asks, so
    // one that does must put it in the access list.
    for (const warm of [caller, address, ...evm.precompiles.keys()]) evm.journal.addAlwaysWarmAddress(warm);
    for (const item of accessList) {
      evm.journal.addAlwaysWarmAddress(item.address);
      for (const key of item.storageKeys) evm.journal.addAlwaysWarmSlot(item.address, key);
    }
    return evm;
  }
}
