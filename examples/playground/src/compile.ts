import { type CompileIssue, CompileIssues, Contract } from "hedera-tendril";
import { messageOf } from "./format.js";

export interface EditorCompilation {
  /** The contracts that can be deployed. */
  contracts: Contract[];
  issues: readonly CompileIssue[];
}

/** Whether `file` is the name under which Tendril compiles the editor's text. */
function isEditorFile(file: string | undefined): boolean {
  return file?.endsWith("<code>.sol") === true;
}

/** Whether an issue has a place in the editor's text. */
export function isInEditor({ file, line }: CompileIssue): boolean {
  return line !== undefined && isEditorFile(file);
}

/** Compiles in Tendril's worker. Whatever goes wrong comes back as an issue. */
export async function compile(code: string): Promise<EditorCompilation> {
  try {
    const all = await Contract.allFrom({ code });
    // Nobody can mend an imported file here, so its warnings are left out.
    const issues = (all[0]?.warnings ?? []).filter(({ file }) => file === undefined || isEditorFile(file));
    return { contracts: all.filter(({ byteCode }) => byteCode !== ""), issues };
  } catch (error) {
    if (error instanceof CompileIssues) return { contracts: [], issues: error.issues };
    return { contracts: [], issues: [{ severity: "error", message: messageOf(error) }] };
  }
}
