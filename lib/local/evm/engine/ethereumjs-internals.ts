// This is the only file that overrides or reads what ethereumjs keeps private. The package's version is pinned,
// and test/local/ethereumjs-internals.test.ts fails when a new one changes any of it.
import { EVM, type EVMOpts, type EVMResult, type EVMRunCallOpts, type Message } from "@ethereumjs/evm";
import type { Address } from "@ethereumjs/util";
import { NO_BYTES, toHex } from "../../protocol/bytes.js";
import type { FrameType } from "./frame.js";
import type { SelfDestruct } from "./host.js";
import type { Instruction } from "./tracer.js";

type OpcodeMap = EVM["_opcodeMap"];
type OpcodeEntry = OpcodeMap[number];

/** The points at which ethereumjs hands control to the engine during one run. */
export interface Hooks {
  /** The address of a top-level creation, which ethereumjs would derive from the sender's nonce. */
  readonly creationAddress: Address;
  /** Runs inside the frame's checkpoint. `proceed` runs the frame's code, and moves no value. */
  runFrame(
    message: Message,
    type: FrameType,
    address: Address,
    proceed: () => Promise<EVMResult>,
  ): Promise<EVMResult>;
  /** Runs once an inner frame is committed or undone, inside its caller's instruction. A `Halt` halts that caller. */
  afterInnerFrame(result: EVMResult): void;
  onGasRead(): void;
  selfDestruct(request: SelfDestruct): void;
  readonly onStep: ((instruction: Omit<Instruction, "frame">) => void) | undefined;
}

const GAS = 0x5a;
const SELFDESTRUCT = 0xff;
const FRAME_OPCODES: [number, FrameType][] = [
  [0xf0, "CREATE"],
  [0xf1, "CALL"],
  [0xf2, "CALLCODE"],
  [0xf4, "DELEGATECALL"],
  [0xf5, "CREATE2"],
  [0xfa, "STATICCALL"],
];
const ADDRESS_BITS = 160;
const WORD_BYTES = 32;

/** ethereumjs's EVM, with the hooks that its public options lack. */
export class HookedEvm extends EVM {
  #hooks!: Hooks;
  /** A message does not say which instruction sent it, so that instruction notes it here. */
  #nextFrameType: FrameType = "CALL";
  readonly #plainOpcodes = this._opcodeMap;
  #tracedOpcodes: OpcodeMap | undefined;

  constructor(options: EVMOpts) {
    super(options);
    this.#replaceHandlers();
  }

  /** Takes another state, and forgets the warm addresses, transient storage and open frames of the last run. */
  reset({ stateManager, blockchain }: Required<Pick<EVMOpts, "stateManager" | "blockchain">>): void {
    this.stateManager = this.journal["stateManager"] = stateManager;
    this.blockchain = blockchain;
    this.journal.cleanJournal();
    this.transientStorage.clear();
  }

  /** Runs a top-level message. */
  runWith(hooks: Hooks, options: EVMRunCallOpts): Promise<EVMResult> {
    this.#hooks = hooks;
    this.#nextFrameType = options.to ? "CALL" : "CREATE";
    this._opcodeMap = hooks.onStep
      ? (this.#tracedOpcodes ??= this.#plainOpcodes.map((entry) => this.#traced(entry)))
      : this.#plainOpcodes;
    return super.runCall(options);
  }

  /** The interpreter calls this for each inner frame. */
  override async runCall(options: EVMRunCallOpts): Promise<EVMResult> {
    const result = await super.runCall(options);
    this.#hooks.afterInnerFrame(result);
    return result;
  }

  protected override _executeCall(message: Message & { to: Address }): Promise<EVMResult> {
    return this.#hooks.runFrame(message, this.#nextFrameType, message.to, () => super._executeCall(message));
  }

  protected override async _executeCreate(message: Message): Promise<EVMResult> {
    const address = await this._generateAddress(message);
    return this.#hooks.runFrame(message, this.#nextFrameType, address, () => super._executeCreate(message));
  }

  protected override _generateAddress(message: Message): Promise<Address> {
    return message.depth === 0
      ? Promise.resolve(this.#hooks.creationAddress)
      : super._generateAddress(message);
  }

  /** The host has already moved the value, so ethereumjs could find the sender's balance too low. */
  protected override _reduceSenderBalance(): Promise<void> {
    return Promise.resolve();
  }

  #entryOf(opcode: number): OpcodeEntry {
    const entry = this.#plainOpcodes[opcode];
    if (!entry) throw new Error("This version of @ethereumjs/evm lays out its opcodes differently.");
    return entry;
  }

  /** Replacing only the handlers keeps ethereumjs's gas rules, which its `customOpcodes` option would drop. */
  #replaceHandlers(): void {
    for (const [opcode, type] of FRAME_OPCODES) {
      const entry = this.#entryOf(opcode);
      const { opHandler } = entry;
      entry.opHandler = (state, common): void | Promise<void> => {
        this.#nextFrameType = type;
        return opHandler(state, common);
      };
    }
    this.#entryOf(GAS).opHandler = ({ stack, gasLeft }): void => {
      this.#hooks.onGasRead();
      stack.push(gasLeft);
    };
    this.#entryOf(SELFDESTRUCT).opHandler = ({ stack, interpreter, env }): void => {
      const contract = toHex(env.address.bytes);
      const beneficiary = BigInt.asUintN(ADDRESS_BITS, stack.pop())
        .toString(16)
        .padStart(ADDRESS_BITS / 4, "0");
      const deletes = env.createdAddresses?.has(`0x${contract}`) ?? false;
      this.#hooks.selfDestruct({ contract, beneficiary, deletes });
      if (deletes) interpreter._result.selfdestruct.set(`0x${contract}`, `0x${beneficiary}`);
      interpreter.finish(NO_BYTES);
    };
  }

  /**
   * Gives an entry that reports each instruction while its gas is worked out. ethereumjs's own `step` event would
   * copy all memory at each step, and it reads a `REVERT`'s data before that is paid for, which throws on a huge one.
   */
  #traced({ opcodeInfo, opHandler, gasHandler }: OpcodeEntry): OpcodeEntry {
    return {
      opcodeInfo: { ...opcodeInfo, dynamicGas: true },
      opHandler,
      gasHandler: async (state, baseCost, common): Promise<bigint> => {
        const { programCounter: pc, gasLeft } = state;
        // Working out the gas already counts the memory that the instruction will add.
        let wordsBefore: bigint | undefined = state.memoryWordCount;
        let cost = baseCost;
        try {
          if (opcodeInfo.dynamicGas) cost = await gasHandler(state, baseCost, common);
          return cost;
        } finally {
          this.#hooks.onStep?.({
            pc,
            opcode: state.code[pc]!,
            name: opcodeInfo.fullName,
            gas: gasLeft,
            cost,
            stack: () => state.stack.getStack(),
            memory: () => state.memory.read(0, Number(wordsBefore ?? state.memoryWordCount) * WORD_BYTES),
          });
          wordsBefore = undefined;
        }
      },
    };
  }
}
