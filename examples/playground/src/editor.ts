import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { CompileIssue } from "hedera-tendril";
import { isInEditor } from "./compile.js";
import { solidity } from "./solidity.js";

interface EditorListeners {
  onEdit: () => void;
  onSubmit: () => void;
}

/** The Solidity editor. Tab is left unbound, so that it moves the focus on. */
export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, { onEdit, onSubmit }: EditorListeners) {
    const submit = (): boolean => {
      onSubmit();
      return true;
    };
    this.#extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      highlightActiveLine(),
      highlightSpecialChars(),
      bracketMatching(),
      indentOnInput(),
      indentUnit.of("    "),
      solidity,
      syntaxHighlighting(classHighlighter),
      keymap.of([{ key: "Mod-Enter", run: submit }, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Solidity source" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ];
    this.#view = new EditorView({ parent });
  }

  get code(): string {
    return this.#view.state.doc.toString();
  }

  /** Starts on another text, with a history of its own. */
  open(code: string): void {
    this.#view.setState(EditorState.create({ doc: code, extensions: this.#extensions }));
  }

  /** Replaces the text, as an edit that can be undone. */
  replace(code: string): void {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: code } });
  }

  mark(issues: readonly CompileIssue[]): void {
    const { state } = this.#view;
    const diagnostics = issues.filter(isInEditor).map((issue): Diagnostic => {
      const from = this.#positionOf(issue);
      const to = state.wordAt(from)?.to ?? Math.min(from + 1, state.doc.lineAt(from).to);
      return { from, to, severity: issue.severity, message: issue.message };
    });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  goTo(issue: CompileIssue): void {
    this.#view.dispatch({ selection: { anchor: this.#positionOf(issue) }, scrollIntoView: true });
    this.#view.focus();
  }

  #positionOf({ line = 1, column = 1 }: CompileIssue): number {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column - 1, to);
  }
}
