export const CALLDATALOAD = 0x35;
export const CALLDATASIZE = 0x36;
export const EXTCODESIZE = 0x3b;
export const RETURNDATASIZE = 0x3d;
export const RETURNDATACOPY = 0x3e;
const POP = 0x50;
export const JUMP = 0x56;
export const JUMPI = 0x57;
export const JUMPDEST = 0x5b;
const PUSH0 = 0x5f;
export const DUP1 = 0x80;
export const SWAP1 = 0x90;
export const LOG0 = 0xa0;

/** How many words of the stack an instruction can reach. */
export const STACK_REACH = 17;

/** The instructions that open a frame, by name. */
export const FRAME_OPCODES = {
  CREATE: 0xf0,
  CALL: 0xf1,
  CALLCODE: 0xf2,
  DELEGATECALL: 0xf4,
  CREATE2: 0xf5,
  STATICCALL: 0xfa,
};

const OPENING: readonly number[] = Object.values(FRAME_OPCODES);
/** `STOP`, `JUMP`, `RETURN`, `REVERT`, `INVALID` and `SELFDESTRUCT`. */
const LEAVING = [0x00, JUMP, 0xf3, 0xfd, 0xfe, 0xff];

export const opensFrame = (opcode: number): boolean => OPENING.includes(opcode);

export const endsStretch = (opcode: number): boolean =>
  opcode === JUMP || opcode === JUMPI || opensFrame(opcode);

/** Whether it is a `POP`, a `PUSH`, a `DUP` or a `SWAP`. */
export const onlyMovesValues = (opcode: number): boolean =>
  opcode === POP || (opcode >= PUSH0 && opcode < LOG0);

/** Whether the instruction after this one can only be reached by a jump. */
export const leavesBlock = (opcode: number): boolean => LEAVING.includes(opcode);

export const operandLength = (opcode: number): number =>
  opcode > PUSH0 && opcode < DUP1 ? opcode - PUSH0 : 0;

/** For each row of 16 opcodes that has such instructions, how many words each takes from the stack. */
const INPUTS: Record<number, string> = {
  0x0: "022222223322",
  0x1: "222221222122221",
  0x2: "2",
  0x3: "0100010303014031",
  0x4: "10000000010",
  0x5: "1122121200001230",
  0xa: "23456",
  0xf: "3772640000600201",
};
/** The instructions below `DUP1` that leave no word on the stack. */
const WITHOUT_OUTPUT = [
  0x00,
  0x37,
  0x39,
  0x3c,
  0x3e,
  POP,
  0x52,
  0x53,
  0x55,
  JUMP,
  JUMPI,
  JUMPDEST,
  0x5d,
  0x5e,
];

/** What an instruction other than a `DUP` or a `SWAP` does to the stack. */
export function stackEffectOf(opcode: number): { inputs: number; hasOutput: boolean } {
  return {
    inputs: Number(INPUTS[opcode >> 4]?.[opcode & 15] ?? 0),
    hasOutput: opcode < DUP1 ? !WITHOUT_OUTPUT.includes(opcode) : opensFrame(opcode),
  };
}
