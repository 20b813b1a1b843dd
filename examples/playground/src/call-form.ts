import type { ParamType } from "ethers/abi";
import { ArgumentError } from "hedera-tendril";
import { logActivity } from "./activity.js";
import { element } from "./dom.js";
import { amountField, argumentField, type FormField } from "./field.js";
import { failureOf, type CallReport, summarize } from "./call-report.js";

export interface FormCall {
  args: unknown[];
  /** The HBAR to send. It is absent if the function is not payable. */
  amount: string | undefined;
  /** The account that makes the call. */
  caller: string;
  onProgress: (text: string, fraction?: number) => void;
}

interface CallFormOptions {
  name: string;
  /** How the activity log names the call, such as `Counter.increment`. */
  subject: string;
  inputs: readonly ParamType[];
  mutability: string;
  action: "Deploy" | "Send" | "Read";
  currentCaller: () => string;
  run: (call: FormCall) => Promise<CallReport>;
}

/** The form of a constructor or a function, with the report of its last use. */
export class CallForm {
  readonly element: HTMLFormElement;
  readonly fields: readonly FormField[];
  readonly #options: CallFormOptions;
  readonly #button: HTMLButtonElement;
  readonly #report = element("div", { class: "outcome" });
  #isRunning = false;
  #isEnabled = true;

  constructor(options: CallFormOptions) {
    const { name, inputs, mutability, action } = options;
    const types = `(${inputs.map((input) => input.format()).join(",")})`;
    const heading = element("h3", {}, name, element("small", {}, types), " ");
    if (mutability !== "nonpayable")
      heading.append(element("span", { class: `tag ${mutability}` }, mutability));
    this.#options = options;
    this.fields = [...inputs.map(argumentField), ...(mutability === "payable" ? [amountField()] : [])];
    this.#button = element(
      "button",
      { class: action === "Read" ? "" : "primary", "aria-label": `${action} ${name}` },
      action,
    );
    const parts = [heading, ...this.fields.map((field) => field.element), this.#button, this.#report];
    this.element = element("form", { "aria-label": name + types }, ...parts);
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      if (this.#isEnabled && !this.#isRunning) void this.#submit();
    });
  }

  setEnabled(isEnabled: boolean): void {
    this.#isEnabled = isEnabled;
    this.#updateButton();
  }

  /** Sets `aria-disabled`, since a button with `disabled` would lose the keyboard's focus. */
  #updateButton(): void {
    this.#button.setAttribute("aria-disabled", String(!this.#isEnabled || this.#isRunning));
  }

  async #submit(): Promise<void> {
    const { subject, inputs, action, currentCaller, run } = this.#options;
    this.#report.replaceChildren();
    const values = this.fields.map((field) => field.read());
    const invalid = this.fields.find((field) => field.isInvalid);
    if (invalid) return invalid.control.focus();

    const call: FormCall = {
      args: values.slice(0, inputs.length),
      amount: values[inputs.length] as string | undefined,
      caller: currentCaller(),
      onProgress: (text, fraction) => this.#showProgress(text, fraction),
    };
    this.#isRunning = true;
    this.#updateButton();
    this.#showProgress(`${action}ing…`);
    const report = await run(call).catch((error: unknown) =>
      this.#blameField(error) ? undefined : failureOf(error),
    );
    this.#isRunning = false;
    this.#updateButton();
    this.#report.replaceChildren();
    if (!report) return;
    this.#report.dataset.state = report.state;
    this.#report.append(element("p", { class: "value" }, summarize(report)));
    logActivity({ subject, ...call }, report);
  }

  #showProgress(text: string, fraction?: number): void {
    const bar = element("progress", { "aria-label": text });
    if (fraction !== undefined) bar.value = fraction;
    this.#report.replaceChildren(bar, element("p", { class: "meta" }, text));
  }

  /** Shows an error about one argument under that argument's field. Gives false for any other error. */
  #blameField(error: unknown): boolean {
    if (!(error instanceof ArgumentError) || error.argumentIndex === undefined) return false;
    const { argumentIndex, argument = "", expected, received, problem } = error;
    const field = this.fields[argumentIndex];
    if (!field || !problem) return false;
    // `argument` is the input's name, or else its position from 1, followed by the part that is wrong, as in `[0].price`.
    const inputName = this.#options.inputs[argumentIndex]!.name || String(argumentIndex + 1);
    const place = field.label + argument.slice(inputName.length);
    field.showError(`${place} ${expected && received ? `must be ${expected}, not ${received}.` : problem}`);
    field.control.focus();
    return true;
  }
}
