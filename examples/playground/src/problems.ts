import type { CompileIssue } from "hedera-tendril";
import { type EditorCompilation, isInEditor } from "./compile.js";
import { byId, element, type State } from "./dom.js";
import type { Editor } from "./editor.js";
import { formatCount } from "./format.js";

function problemOf(issue: CompileIssue, editor: Editor): HTMLElement {
  const { severity, message, file, line } = issue;
  const kind = severity === "error" ? "Error" : "Warning";
  const item = element("li", { "data-state": severity });
  if (isInEditor(issue)) {
    const heading = element("strong", {}, `${kind} at line ${line}:`);
    const button = element("button", { type: "button" }, heading, ` ${message}`);
    button.addEventListener("click", () => editor.goTo(issue));
    item.append(button);
  } else {
    const place = [file, line].filter(Boolean).join(":");
    item.append(
      element("p", {}, element("strong", {}, place ? `${kind} in ${place}:` : `${kind}:`), ` ${message}`),
    );
  }
  return item;
}

/** Marks the issues in the editor, and lists them under it. */
export function showProblems(issues: readonly CompileIssue[], editor: Editor): void {
  editor.mark(issues);
  byId("problems", HTMLUListElement).replaceChildren(...issues.map((issue) => problemOf(issue, editor)));
}

export function summaryOf({ contracts, issues }: EditorCompilation): [State, string] {
  const errors = issues.filter(({ severity }) => severity === "error");
  if (errors.length > 0) return ["error", `Not compiled: ${formatCount(errors.length, "error")}`];
  if (contracts.length === 0) return ["warning", "The source has no contract that can be deployed"];
  const names = contracts.map(
    ({ name, byteCode }) => `${name} (${formatCount(byteCode.length / 2, "byte")})`,
  );
  const compiled = `Compiled ${names.join(", ")}`;
  return issues.length > 0
    ? ["warning", `${compiled} with ${formatCount(issues.length, "warning")}`]
    : ["ok", compiled];
}
