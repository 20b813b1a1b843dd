import { createCustomCommon, Mainnet } from "@ethereumjs/common";
import {
  EVM,
  type EVMError,
  type EVMResult,
  type EVMRunCallOpts,
  type Message,
  NobleBN254,
} from "@ethereumjs/evm";
import { Address, createAddressFromBigInt, KECCAK256_NULL } from "@ethereumjs/util";
import { addHollowAccount, isHollow, moveHbar } from "../ledger/accounts.js";
import { Authority } from "../ledger/authority.js";
import { addContract, featuresInheritedFrom } from "../ledger/contracts.js";
import type { Ledger } from "../ledger/ledger.js";
import { ACCOUNT_CREATION_PRICE } from "../ledger/prices.js";
import type { Account } from "../ledger/rows.js";
import { LAST_SYSTEM_ADDRESS } from "../ledger/system-entities.js";
import type { ChildRecord } from "../services/handler.js";
import { fromHex, NO_BYTES, toHex } from "../protocol/bytes.js";
import { longZeroAddress, longZeroNumber } from "../protocol/ids.js";
import { fail } from "../protocol/status.js";
import { blockHashes, blockValues, COINBASE } from "./block-values.js";
import { Halt } from "./halt.js";
import { LedgerState } from "./ledger-state.js";
import { sweepBalance } from "./self-destruct.js";
import { callSystem, undone } from "./system/call-system.js";
import { findTarget, type Target } from "./system/find-target.js";
import type { EvmRequest } from "../services/execution/execution.js";

type Call = Message & { to: Address };

/** What one top-level request has done so far. */
interface Progress {
  request: EvmRequest;
  /** Where a top-level creation goes. */
  creationAddress: Address;
  dependsOnGasLimit: boolean;
  failedFrames: number;
  children: ChildRecord[];
  /** The frames that are running, by depth. */
  frames: Message[];
}

const GAS_OPCODE = 0x5a;
const SELFDESTRUCT_OPCODE = 0xff;
const ADDRESS_BITS = 160;

/** The KZG precompile, the schedule service, and the newer system contracts. */
const UNIMPLEMENTED_ADDRESSES = new Set([0x0a, 0x16b, 0x16c, 0x16d]);

const toAddress = (hex: string): Address => new Address(fromHex(hex));

/** By `delegatecall` or `callcode`. */
function runsBorrowedCode({ to, _codeAddress }: Message): boolean {
  return to !== undefined && _codeAddress !== undefined && !to.equals(_codeAddress);
}

function usingAllGas({ gasLimit, gasRefund }: Message, exceptionError?: EVMError): EVMResult {
  return { execResult: { executionGasUsed: gasLimit, gasRefund, returnValue: NO_BYTES, exceptionError } };
}

/** Ethereum's interpreter under Hedera's rules for addresses, new accounts and moving value. */
export class RuledEvm extends EVM {
  readonly #ledger: Ledger;
  readonly #state: LedgerState;
  #run!: Progress;

  constructor(ledger: Ledger) {
    const state = new LedgerState(ledger);
    const common = createCustomCommon({ chainId: ledger.chain.id }, Mainnet, { hardfork: ledger.chain.fork });
    super({ common, stateManager: state, blockchain: blockHashes(ledger), bn254: new NobleBN254() });
    this.#ledger = ledger;
    this.#state = state;
    this.#replaceOpcodes();
  }

  /** Runs a request with the gas that is left after its intrinsic cost. */
  async runRequest(request: EvmRequest, gas: bigint): Promise<Pick<EVMResult, "execResult"> & Progress> {
    const creationAddress = toAddress(
      request.creationAddress ?? longZeroAddress(this.#ledger.head.nextEntity),
    );
    this.#run = {
      request,
      creationAddress,
      dependsOnGasLimit: false,
      failedFrames: 0,
      children: [],
      frames: [],
    };
    this.#state.clearCaches();
    this.transientStorage.clear();
    this.journal.cleanJournal();
    const warm = [request.from, request.to ?? request.from, COINBASE.toString(), ...this.precompiles.keys()];
    for (const address of warm) this.journal.addAlwaysWarmAddress(address);

    const { execResult } = await this.runCall({
      block: blockValues(this.#ledger, request.gasLimit),
      caller: toAddress(request.from),
      to: request.to === undefined ? undefined : toAddress(request.to),
      data: request.input,
      value: request.value,
      gasLimit: gas,
      gasPrice: this.#ledger.chain.gasPrice,
      isStatic: request.isStatic,
      // Only Ethereum transactions count towards a sender's nonce, and they have counted already.
      skipNonceIncrement: true,
    });
    return { execResult, ...this.#run };
  }

  override async runCall(options: EVMRunCallOpts): Promise<EVMResult> {
    const { children } = this.#run;
    const recorded = children.length;
    const result = await super.runCall(options);
    const error = result.execResult.exceptionError;
    if (error) children.push(...undone(children.splice(recorded)));
    if (!options.message) return result;

    this.#run.dependsOnGasLimit = true;
    if (error) this.#run.failedFrames++;
    // This runs inside the caller's CALL instruction, so throwing halts the caller.
    if (error instanceof Halt && error.reach === "transaction") throw error;
    if (error instanceof Halt && error.reach === "caller") throw new Halt(error.reason);
    return result;
  }

  protected override async _executeCall(message: Call): Promise<EVMResult> {
    this.#run.frames[message.depth] = message;
    const address = toHex(message.codeAddress.bytes);
    const target = findTarget(this.#ledger, address, message.data);
    if (target) return this.#callSystemContract(target, message);
    const number = longZeroNumber(address);
    if (number !== undefined && number <= LAST_SYSTEM_ADDRESS)
      return this.#callSystemAddress(number, message);
    if (message.delegatecall || message.value === 0n) return super._executeCall(message);

    const recipient = this.#state.accountAt(message.to);
    if (!recipient) return this.#payUnknownAddress(message);
    const authority = this.#run.request.authority.withContract(this.#senderOf(message).number);
    if (!authority.mayCredit(recipient)) return usingAllGas(message, new Halt("INVALID_SIGNATURE", "caller"));
    this.#pay(message, recipient);
    return super._executeCall(message);
  }

  protected override async _executeCreate(message: Message): Promise<EVMResult> {
    const { request, frames } = this.#run;
    frames[message.depth] = message;
    const address = await this._generateAddress(message);
    const occupant = this.#state.accountAt(address);
    // Hedera reports a taken address as a lack of gas.
    if (occupant && !isHollow(occupant)) return usingAllGas(message, new Halt("INSUFFICIENT_GAS"));

    const isTopLevel = message.depth === 0;
    const contract = addContract(this.#ledger, {
      ...(isTopLevel ? request.features : featuresInheritedFrom(this.#senderOf(message))),
      evmAlias: isTopLevel ? request.creationAddress : toHex(address.bytes),
      // HBAR that was sent ahead to this address made a hollow account, which becomes the contract.
      ...(occupant && { number: occupant.number, balance: occupant.balance }),
    });
    this.#ledger.bytecodes.put({
      contract: contract.number,
      // A copy, since a creating contract goes on to overwrite its memory.
      initcode: Uint8Array.from(message.data),
      initcodeFile: isTopLevel ? request.initcodeFile : undefined,
      runtime: NO_BYTES,
      runtimeHash: KECCAK256_NULL,
      slotsInUse: 0,
    });
    if (message.value > 0n) this.#pay(message, contract);
    return super._executeCreate(message);
  }

  protected override _generateAddress(message: Message): Promise<Address> {
    return message.depth === 0 ? Promise.resolve(this.#run.creationAddress) : super._generateAddress(message);
  }

  /** The value has already moved, through the ledger. */
  protected override _reduceSenderBalance(): Promise<void> {
    return Promise.resolve();
  }

  async #callSystemContract(target: Target, message: Call): Promise<EVMResult> {
    // Code that borrows its caller's identity must not also borrow its authority over tokens.
    if (target.isGuarded && runsBorrowedCode(message))
      return usingAllGas(message, new Halt("PRECOMPILE_ERROR"));
    const { request, frames, children } = this.#run;
    const sender = this.#senderOf(message);
    const parent = frames[message.depth - 1];
    const authority = Authority.ofCaller(sender, parent !== undefined && runsBorrowedCode(parent));
    const caller = {
      ledger: this.#ledger,
      sender,
      authority,
      signatures: request.authority,
      value: message.value,
      gasLimit: message.gasLimit,
      isStatic: message.isStatic,
      subject: target.subject,
    };
    try {
      return {
        execResult: await callSystem(target, caller, message, request.isStatic ? undefined : children),
      };
    } catch (error) {
      if (error instanceof Halt) return usingAllGas(message, error);
      throw error;
    }
  }

  async #callSystemAddress(number: number, message: Call): Promise<EVMResult> {
    // No frame may catch this, or a missing feature would pass for a contract's own decision.
    if (UNIMPLEMENTED_ADDRESSES.has(number))
      return usingAllGas(message, new Halt("NOT_SUPPORTED", "transaction"));
    if (message.value > 0n && !message.delegatecall) {
      return usingAllGas(message, new Halt("INVALID_CONTRACT_ID", "transaction"));
    }
    return this.getPrecompile(message.codeAddress) ? super._executeCall(message) : usingAllGas(message);
  }

  #payUnknownAddress(message: Call): EVMResult {
    const address = toHex(message.to.bytes);
    if (longZeroNumber(address) !== undefined) return usingAllGas(message, new Halt("INVALID_ALIAS_KEY"));
    const gas = ACCOUNT_CREATION_PRICE / this.#ledger.chain.gasPriceInTinycents;
    if (message.gasLimit < gas) return usingAllGas(message, new Halt("INSUFFICIENT_GAS"));
    this.#pay(message, addHollowAccount(this.#ledger, address));
    return {
      execResult: {
        executionGasUsed: gas,
        gasRefund: message.gasRefund,
        returnValue: NO_BYTES,
      },
    };
  }

  #pay(message: Message, recipient: Account): void {
    moveHbar(this.#ledger, {
      from: this.#senderOf(message).number,
      to: recipient.number,
      amount: message.value,
    });
  }

  #senderOf({ caller }: { caller: Address }): Account {
    return this.#state.accountAt(caller) ?? fail("PAYER_ACCOUNT_NOT_FOUND");
  }

  /** Swapping only the handlers keeps ethereumjs's gas rules, which its `customOpcodes` option would drop. */
  #replaceOpcodes(): void {
    const { [GAS_OPCODE]: gas, [SELFDESTRUCT_OPCODE]: selfDestruct } = this._opcodeMap;
    if (!gas || !selfDestruct)
      throw new Error("This version of @ethereumjs/evm lays out its opcodes differently.");

    gas.opHandler = ({ stack, gasLeft }): void => {
      this.#run.dependsOnGasLimit = true;
      stack.push(gasLeft);
    };
    selfDestruct.opHandler = ({ stack, interpreter, env }): void => {
      const beneficiary = createAddressFromBigInt(BigInt.asUintN(ADDRESS_BITS, stack.pop()));
      const deletes = env.createdAddresses?.has(env.address.toString()) ?? false;
      sweepBalance(
        { ledger: this.#ledger, state: this.#state, authority: this.#run.request.authority },
        { contract: this.#senderOf({ caller: env.address }), beneficiary, deletes },
      );
      if (deletes) interpreter._result.selfdestruct.set(env.address.toString(), beneficiary.toString());
      interpreter.finish(NO_BYTES);
    };
  }
}
