import { type CompileIssue, CompileIssues, Contract } from "hedera-tendril";
import { messageOf } from "./format.js";

export interface Compilation {
  /** Those that can be deployed. */
  contracts: Contract[];
  issues: readonly CompileIssue[];
}

/** Compiles in Tendril's worker. Whatever goes wrong comes back as an issue. */
export async function compile(code: string): Promise<Compilation> {
  try {
    const all = await Contract.allFrom({ code });
    return { contracts: all.filter(({ byteCode }) => byteCode !== ""), issues: all[0]?.warnings ?? [] };
  } catch (error) {
    if (error instanceof CompileIssues) return { contracts: [], issues: error.issues };
    return { contracts: [], issues: [{ severity: "error", message: messageOf(error) }] };
  }
}
