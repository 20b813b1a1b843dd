import type { EvmAddress } from "../../protocol/ids.js";
import type { Frame, FrameLog } from "./frame.js";

export interface HostAccount {
  nonce: bigint;
  balance: bigint;
  /** Absent where the account has no code. */
  codeHash?: Uint8Array;
}

/** What Solidity reads as `block.*`. */
export interface BlockValues {
  number: bigint;
  /** In seconds since 1970. */
  timestamp: bigint;
  coinbase: EvmAddress;
  prevRandao: Uint8Array;
  gasLimit: bigint;
  baseFee: bigint;
  blobBaseFee: bigint;
}

/** The host's answer to a call that runs no bytecode, such as a call of a system contract. */
export interface HostReply {
  output: Uint8Array;
  gasUsed: bigint;
  logs?: FrameLog[];
  reverts?: boolean;
  /** The host's own name for how the call ended. The engine only passes it to the tracer. */
  status?: string;
}

export interface SelfDestruct {
  contract: EvmAddress;
  beneficiary: EvmAddress;
  /** Only a contract that was created in the same run is deleted (EIP-6780). */
  deletes: boolean;
}

/**
 * The state and the rules of the chain on which the engine runs. The engine never makes an account or moves
 * value itself: the host does both in `call`, `create` and `selfDestruct`, which may throw a `Halt` to refuse.
 * Any other error ends the run, and the host's owner must then undo what the run wrote.
 */
export interface EvmHost {
  readonly block: BlockValues;
  /** The engine asks only for one of the 256 blocks before the current one. */
  blockHash(number: number): Uint8Array;

  account(address: EvmAddress): HostAccount | undefined;
  setNonce(address: EvmAddress, nonce: bigint): void;
  code(address: EvmAddress): Uint8Array;
  setCode(address: EvmAddress, code: Uint8Array): void;
  /** A position is 32 bytes in hex. A value has no leading zeros, so an empty slot has no bytes. */
  storage(address: EvmAddress, position: string): Uint8Array;
  setStorage(address: EvmAddress, position: string, value: Uint8Array): void;

  /** Runs before each frame, and gives the function that undoes all that the frame did. */
  checkpoint(): () => void;
  /** Moves a call's value. Gives a reply to answer the call, or nothing to let its code or precompile run. */
  call(frame: Frame): HostReply | Promise<HostReply> | undefined;
  /** Makes an account with empty storage at `frame.address`, and moves the value to it. Its initcode runs next. */
  create(frame: Frame): void;
  /** Moves the contract's balance. The run's result lists the contracts to delete once it is over. */
  selfDestruct(request: SelfDestruct): void;
}
