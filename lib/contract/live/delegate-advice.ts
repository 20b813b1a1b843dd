// Hedera halts a delegatecall into the token service without leaving a child record or revert data. So that cause of a
// failure has to be inferred from the contract's code.
import { getBytes } from "ethers/utils";
import { findContract, unlessUnavailable } from "../../mirror/look-ups.js";
import type { Context } from "../../client/context.js";

const ADVICE =
  "This contract's code uses delegatecall. Hedera halts a delegatecall to the token service or to a token, " +
  "and keeps its gas. If that is what this call does, have the owner approve the contract, and use a plain call.";

const [PUSH1, PUSH32, DELEGATECALL] = [0x60, 0x7f, 0xf4];
const TOKEN_SERVICE = 0x167n;

/** Whether a run used so much gas that a call in it seems to have halted, which takes 63/64 of the gas that is left. */
export function hasBurntGas(gasUsed: bigint, limit: number | undefined): boolean {
  return limit !== undefined && Number(gasUsed) >= (limit * 63) / 64;
}

function scan(code: Uint8Array): { delegates: boolean; namesService: boolean } {
  const found = { delegates: false, namesService: false };
  // solc ends the code with metadata and its length, which are not instructions.
  const metadata = (code.at(-2) ?? 0) * 256 + (code.at(-1) ?? 0) + 2;
  const end = metadata < code.length ? code.length - metadata : code.length;
  for (let at = 0; at < end; at++) {
    const opcode = code[at]!;
    found.delegates ||= opcode === DELEGATECALL;
    if (opcode < PUSH1 || opcode > PUSH32) continue;
    const operand = code.subarray(at + 1, (at += opcode - PUSH1 + 1) + 1);
    found.namesService ||= operand.reduce((sum, byte) => sum * 256n + BigInt(byte), 0n) === TOKEN_SERVICE;
  }
  return found;
}

/**
 * Gives advice if the contract's code has a delegatecall, and either holds the token service's address (0x167) or used
 * up its gas in this run.
 */
export async function delegateAdvice(
  { connection: { mirror } }: Context,
  contractId: string | undefined,
  isGasBurnt: boolean,
): Promise<string | undefined> {
  if (!mirror || contractId === undefined) return undefined;
  const code = (await unlessUnavailable(findContract(mirror, contractId)))?.runtime_bytecode;
  if (!code || !/^0x(?:[\da-f]{2})+$/i.test(code)) return undefined;
  const { delegates, namesService } = scan(getBytes(code));
  return delegates && (namesService || isGasBurnt) ? ADVICE : undefined;
}
