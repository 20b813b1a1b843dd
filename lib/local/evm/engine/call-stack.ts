import { EVMError, type EVMResult, type ExecResult, type Message } from "@ethereumjs/evm";
import type { Address } from "@ethereumjs/util";
import { fromHex, NO_BYTES, toHex } from "../../protocol/bytes.js";
import type { EvmAddress } from "../../protocol/ids.js";
import type { Hooks } from "./ethereumjs-internals.js";
import type { Frame, FrameResult, FrameType } from "./frame.js";
import { Halt, haltReasonOf } from "./halt.js";
import type { EvmHost, HostReply, SelfDestruct } from "./host.js";
import type { Tracer } from "./tracer.js";

const { REVERT } = EVMError.errorMessages;

export function frameResultOf({
  exceptionError,
  returnValue,
  executionGasUsed: gasUsed,
}: ExecResult): FrameResult {
  if (!exceptionError) return { ending: "success", output: returnValue, gasUsed };
  if (exceptionError.error === REVERT) return { ending: "revert", output: returnValue, gasUsed };
  return { ending: "halt", output: NO_BYTES, gasUsed, haltReason: haltReasonOf(exceptionError) };
}

function replied({ gasRefund }: Message, { output, gasUsed, logs, reverts }: HostReply): EVMResult {
  return {
    execResult: {
      executionGasUsed: gasUsed,
      gasRefund,
      returnValue: output,
      logs: logs?.map(({ address, topics, data }) => [fromHex(address), topics, data]),
      exceptionError: reverts ? new EVMError(REVERT) : undefined,
    },
  };
}

function halted({ gasLimit }: Message, halt: Halt): EVMResult {
  return { execResult: { executionGasUsed: gasLimit, returnValue: NO_BYTES, exceptionError: halt } };
}

/** The frames of one run. It puts each frame to the host before any code runs, and tells the tracer of it. */
export class CallStack implements Hooks {
  dependsOnGasLimit = false;
  failedFrames = 0;
  readonly onStep: Hooks["onStep"];
  #top: Frame | undefined;

  constructor(
    private readonly host: EvmHost,
    private readonly tracer: Tracer | undefined,
    private readonly precompiles: ReadonlyMap<EvmAddress, unknown>,
    readonly creationAddress: Address,
  ) {
    // The fields are named one by one, since spreading them takes longer than running the instruction.
    this.onStep = tracer?.step
      ? ({ pc, opcode, name, gas, cost, stack, memory }): void =>
          tracer.step?.({ pc, opcode, name, gas, cost, stack, memory, frame: this.#top! })
      : undefined;
  }

  async runFrame(
    message: Message,
    type: FrameType,
    address: Address,
    proceed: () => Promise<EVMResult>,
  ): Promise<EVMResult> {
    const frame = (this.#top = this.#frameOf(message, type, toHex(address.bytes)));
    this.tracer?.enter?.(frame);
    let reply: HostReply | undefined;
    let result: EVMResult;
    try {
      const answer = message.to ? this.host.call(frame) : void this.host.create(frame);
      reply = answer && (await answer);
      result = reply ? replied(message, reply) : await proceed();
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      result = halted(message, error);
    }
    this.#top = frame.parent;
    this.tracer?.exit?.(frame, { ...frameResultOf(result.execResult), hostStatus: reply?.status });
    return result;
  }

  afterInnerFrame({ execResult: { exceptionError: error } }: EVMResult): void {
    this.dependsOnGasLimit = true;
    if (error) this.failedFrames++;
    if (error instanceof Halt && error.reach === "transaction") throw error;
    if (error instanceof Halt && error.reach === "caller") throw new Halt(error.reason);
  }

  onGasRead(): void {
    this.dependsOnGasLimit = true;
  }

  selfDestruct(request: SelfDestruct): void {
    this.host.selfDestruct(request);
  }

  #frameOf(message: Message, type: FrameType, address: EvmAddress): Frame {
    const codeAddress =
      type === "DELEGATECALL" || type === "CALLCODE" ? toHex(message.codeAddress.bytes) : address;
    return {
      type,
      depth: message.depth,
      parent: this.#top,
      caller: toHex(message.caller.bytes),
      address,
      codeAddress,
      input: message.data,
      value: message.value,
      gas: message.gasLimit,
      isStatic: message.isStatic,
      isPrecompile: this.precompiles.has(codeAddress),
    };
  }
}
