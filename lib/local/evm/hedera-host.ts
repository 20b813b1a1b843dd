import { KECCAK256_NULL } from "@ethereumjs/util";
import { addHollowAccount, isHollow, moveHbar } from "../ledger/accounts.js";
import { Authority } from "../ledger/authority.js";
import { addContract, settingsInheritedFrom } from "../ledger/contracts.js";
import { holdsTokens, isTokenTreasury } from "../ledger/holdings.js";
import type { Ledger } from "../ledger/ledger.js";
import { priceOf } from "../services/fees/bill.js";
import type { Account } from "../ledger/rows.js";
import { FEE_COLLECTOR, FUNDING_ACCOUNT, LAST_SYSTEM_ADDRESS } from "../ledger/system-entities.js";
import { NO_BYTES } from "../protocol/bytes.js";
import { type EvmAddress, longZeroAddress, longZeroNumber } from "../protocol/ids.js";
import { fail } from "../protocol/status.js";
import { SECOND } from "../protocol/time.js";
import type { EvmRequest } from "../services/execution.js";
import type { ChildRecord } from "../services/handler.js";
import { callSystem, revertedRecords } from "./call-system.js";
import { type Frame, runsBorrowedCode, transfersValue } from "./engine/frame.js";
import { Halt } from "./engine/halt.js";
import type { BlockValues, EvmHost, HostReply, SelfDestruct } from "./engine/host.js";
import { LedgerState } from "./ledger-state.js";
import { findSystemTarget, type SystemTarget } from "./system-targets.js";

const COINBASE = longZeroAddress(FUNDING_ACCOUNT);
/** The addresses of the newer system contracts. */
const UNIMPLEMENTED_ADDRESSES = new Set([0x16c, 0x16d]);

/** Hedera's rules for addresses, new accounts, moving value and system contracts, for one request. */
export class HederaHost extends LedgerState implements EvmHost {
  readonly block: BlockValues;
  /** The records of the system contract calls so far, and of the accounts that those created. */
  readonly children: ChildRecord[] = [];

  constructor(
    ledger: Ledger,
    private readonly request: EvmRequest,
  ) {
    super(ledger);
    const { block, runningHash } = ledger.head;
    this.block = {
      number: BigInt(block.number),
      timestamp: block.startedAt / SECOND,
      coinbase: COINBASE,
      prevRandao: runningHash.subarray(0, 32),
      gasLimit: request.gasLimit,
      baseFee: 0n,
      blobBaseFee: 1n,
    };
  }

  checkpoint(): () => void {
    const { children, ledger } = this;
    const [start, recorded] = [ledger.journal.checkpoint(), children.length];
    return () => {
      ledger.journal.revert(start);
      children.push(...revertedRecords(children.splice(recorded)));
    };
  }

  call(frame: Frame): HostReply | Promise<HostReply> | undefined {
    const target = findSystemTarget(this.ledger, frame.codeAddress, frame.input);
    if (target) return this.#callSystemContract(target, frame);
    const number = longZeroNumber(frame.codeAddress);
    if (number !== undefined && number <= LAST_SYSTEM_ADDRESS) return callReservedAddress(number, frame);
    if (!transfersValue(frame)) return undefined;

    const recipient = this.visibleAccount(frame.address);
    if (!recipient) return this.#payUnknownAddress(frame);
    if (recipient.number === FEE_COLLECTOR) throw new Halt("TRANSFER_TO_FEE_COLLECTION_ACCOUNT_NOT_ALLOWED");
    const authority = this.request.authority.withContract(this.#sender(frame.caller));
    if (!authority.mayCredit(recipient)) throw new Halt("INVALID_SIGNATURE", "caller");
    this.#pay(frame, recipient);
    return undefined;
  }

  create(frame: Frame): void {
    const { ledger, request } = this;
    const occupant = this.visibleAccount(frame.address);
    // Hedera reports a taken address as a lack of gas.
    if (occupant && !isHollow(occupant)) throw new Halt("INSUFFICIENT_GAS");

    const isTopLevel = frame.depth === 0;
    const contract = addContract(ledger, {
      ...(isTopLevel ? request.settings : settingsInheritedFrom(this.#sender(frame.caller))),
      evmAlias: isTopLevel ? request.creationAddress : frame.address,
      // HBAR that was sent ahead to this address made a hollow account, which becomes the contract.
      ...(occupant && { number: occupant.number, balance: occupant.balance }),
    });
    ledger.bytecodes.put({
      contract: contract.number,
      // The initcode is copied, since a creating contract goes on to overwrite its memory.
      initcode: Uint8Array.from(frame.input),
      initcodeFile: isTopLevel ? request.initcodeFile : undefined,
      runtime: NO_BYTES,
      runtimeHash: KECCAK256_NULL,
      slotsInUse: 0,
    });
    if (transfersValue(frame)) this.#pay(frame, contract);
  }

  /** `SELFDESTRUCT` can fail on Hedera, where HBAR cannot be burned or forced on an account. */
  selfDestruct({ contract, beneficiary, deletes }: SelfDestruct): void {
    const account = this.#sender(contract);
    const { number, balance } = account;
    const heir = this.visibleAccount(beneficiary);
    if (!heir || heir.number <= LAST_SYSTEM_ADDRESS) throw new Halt("INVALID_SOLIDITY_ADDRESS");
    if (heir.number === FEE_COLLECTOR) throw new Halt("TRANSFER_TO_FEE_COLLECTION_ACCOUNT_NOT_ALLOWED");
    if (heir.number === number && deletes && balance > 0n) throw new Halt("SELF_DESTRUCT_TO_SELF");
    // Tokens are never swept, so they stop every `SELFDESTRUCT` but one that would change nothing.
    if (deletes || heir.number !== number) {
      if (isTokenTreasury(this.ledger, number)) throw new Halt("CONTRACT_IS_TREASURY");
      if (holdsTokens(this.ledger, number)) throw new Halt("CONTRACT_STILL_OWNS_NFTS");
    }
    if (!this.request.authority.withContract(account).mayCredit(heir)) throw new Halt("INVALID_SIGNATURE");
    moveHbar(this.ledger, { from: number, to: heir.number, amount: balance });
  }

  #callSystemContract(target: SystemTarget, frame: Frame): Promise<HostReply> {
    if (!target.functions.isPayable(target.input)) refuseValue(frame);
    // Code that borrows its caller's identity must not also borrow its authority over tokens.
    if (target.refusesDelegation && runsBorrowedCode(frame)) throw new Halt("PRECOMPILE_ERROR");
    const { ledger, request, children } = this;
    const sender = this.#sender(frame.caller);
    const signers = request.isSignedInSystemCalls ? request.authority : Authority.NOBODY;
    const isDelegated = frame.parent !== undefined && runsBorrowedCode(frame.parent);
    const caller = {
      ledger,
      sender,
      authority: signers.asCaller(sender, isDelegated),
      signatures: request.authority,
      origin: request.origin,
      isDelegated,
      earlierRecords: children,
      value: frame.value,
      gasLimit: frame.gas,
      isStatic: frame.isStatic,
      subject: target.subject,
    };
    return callSystem(target, caller, frame, request.isStatic ? undefined : children);
  }

  /** Value that is sent to an address with no account makes a hollow account, which is paid for in gas. */
  #payUnknownAddress(frame: Frame): HostReply {
    if (longZeroNumber(frame.address) !== undefined) throw new Halt("INVALID_ALIAS_KEY");
    const gasUsed = priceOf(this.ledger, "cryptoCreateAccount") / this.ledger.chain.gasPriceInTinycents;
    if (frame.gas < gasUsed) throw new Halt("INSUFFICIENT_GAS");
    this.#pay(frame, addHollowAccount(this.ledger, frame.address));
    return { output: NO_BYTES, gasUsed };
  }

  #pay({ caller, value }: Frame, recipient: Account): void {
    moveHbar(this.ledger, { from: this.#sender(caller).number, to: recipient.number, amount: value });
  }

  #sender(address: EvmAddress): Account {
    return this.visibleAccount(address) ?? fail("PAYER_ACCOUNT_NOT_FOUND");
  }
}

/** Value that is sent where none can be held ends the whole transaction, so no caller can catch the failure. */
function refuseValue(frame: Frame): void {
  if (transfersValue(frame)) throw new Halt("INVALID_CONTRACT_ID", "transaction");
}

/** A reserved address takes no value. Unless it holds a precompile, a call of it succeeds and uses all of its gas. */
function callReservedAddress(number: number, frame: Frame): HostReply | undefined {
  refuseValue(frame);
  // No frame may catch this, or a missing feature would pass for a contract's own decision.
  if (UNIMPLEMENTED_ADDRESSES.has(number)) throw new Halt("NOT_SUPPORTED", "transaction");
  return frame.isPrecompile ? undefined : { output: NO_BYTES, gasUsed: frame.gas };
}
