import type { Contract } from "hedera-tendril";
import { compile } from "./compile.js";
import { byId, element, showStatus } from "./dom.js";
import { loadDraft, originalOf, saveDraft } from "./drafts.js";
import { Editor } from "./editor.js";
import { showProblems, summaryOf } from "./problems.js";
import { type Sample, SAMPLES } from "./samples.js";

const TYPING_PAUSE_MS = 600;

interface SourceListeners {
  /** The text has changed, so the last contracts no longer match it. */
  onOutdated: () => void;
  onCompiled: (contracts: Contract[], sample: Sample) => void;
}

/** The samples and the editor, whose text is compiled whenever typing pauses. */
export function startSourcePanel({ onOutdated, onCompiled }: SourceListeners): void {
  const status = byId("compiler", HTMLElement);
  const picker = byId("sample", HTMLSelectElement);
  const editor = new Editor(byId("editor", HTMLElement), { onEdit, onSubmit: compileNow });
  let sample = SAMPLES[0];
  let pause: number | undefined;
  let isCompiling = false;
  let isSolcLoaded = false;

  function showProgress(): void {
    showStatus(status, "busy", isSolcLoaded ? "Compiling…" : "Loading the compiler. You can edit meanwhile…");
  }

  async function compileLatest(): Promise<void> {
    const { code } = editor;
    const compilation = await compile(code);
    isSolcLoaded = true;
    if (code !== editor.code) return compileLatest();
    window.clearTimeout(pause);
    showProblems(compilation.issues, editor);
    showStatus(status, ...summaryOf(compilation));
    onCompiled(compilation.contracts, sample);
  }

  function compileNow(): void {
    window.clearTimeout(pause);
    if (isCompiling) return;
    isCompiling = true;
    showProgress();
    void compileLatest().finally(() => (isCompiling = false));
  }

  function onEdit(): void {
    saveDraft(sample, editor.code);
    onOutdated();
    if (status.dataset.state !== "busy") showProgress();
    window.clearTimeout(pause);
    pause = window.setTimeout(compileNow, TYPING_PAUSE_MS);
  }

  function openSample(): void {
    sample = SAMPLES[picker.selectedIndex] ?? sample;
    editor.open(loadDraft(sample));
    showProblems([], editor);
    onOutdated();
    compileNow();
  }

  picker.append(...SAMPLES.map(({ title }) => element("option", {}, title)));
  picker.addEventListener("change", openSample);
  byId("reset", HTMLButtonElement).addEventListener("click", () => editor.replace(originalOf(sample)));
  byId("compile", HTMLButtonElement).addEventListener("click", compileNow);
  openSample();
}
