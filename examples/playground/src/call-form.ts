import type { ParamType } from "ethers/abi";
import { ArgumentError } from "hedera-tendril";
import { logActivity } from "./activity.js";
import { element } from "./dom.js";
import { amountField, argumentField, type Field } from "./field.js";
import { failureOf, type Outcome, summarize } from "./outcome.js";

export interface Call {
  args: unknown[];
  /** In HBAR. Absent where nothing can be paid. */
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
  run: (call: Call) => Promise<Outcome>;
}

/** The form of a constructor or a function, with the outcome of its last use. */
export class CallForm {
  readonly element: HTMLFormElement;
  readonly fields: readonly Field[];
  readonly #options: CallFormOptions;
  readonly #button: HTMLButtonElement;
  readonly #outcome = element("div", { class: "outcome" });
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
    const parts = [heading, ...this.fields.map((field) => field.element), this.#button, this.#outcome];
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

  /** A button with `disabled` would drop the keyboard's focus. */
  #updateButton(): void {
    this.#button.setAttribute("aria-disabled", String(!this.#isEnabled || this.#isRunning));
  }

  async #submit(): Promise<void> {
    const { subject, inputs, action, currentCaller, run } = this.#options;
    this.#outcome.replaceChildren();
    const values = this.fields.map((field) => field.read());
    const invalid = this.fields.find((field) => field.isInvalid);
    if (invalid) return invalid.control.focus();

    const call: Call = {
      args: values.slice(0, inputs.length),
      amount: values[inputs.length] as string | undefined,
      caller: currentCaller(),
      onProgress: (text, fraction) => this.#showProgress(text, fraction),
    };
    this.#isRunning = true;
    this.#updateButton();
    this.#showProgress(`${action}ing…`);
    const outcome = await run(call).catch((error: unknown) =>
      this.#blameField(error) ? undefined : failureOf(error),
    );
    this.#isRunning = false;
    this.#updateButton();
    this.#outcome.replaceChildren();
    if (!outcome) return;
    this.#outcome.dataset.state = outcome.state;
    this.#outcome.append(element("p", { class: "value" }, summarize(outcome)));
    logActivity({ subject, ...call }, outcome);
  }

  #showProgress(text: string, fraction?: number): void {
    const bar = element("progress", { "aria-label": text });
    if (fraction !== undefined) bar.value = fraction;
    this.#outcome.replaceChildren(bar, element("p", { class: "meta" }, text));
  }

  /** Tendril's message about a bad value names the argument, by its position where it has no name. */
  #blameField(error: unknown): boolean {
    if (!(error instanceof ArgumentError)) return false;
    const [, name, rest = ""] = /: argument ([\w$]+)(.*)/s.exec(error.message) ?? [];
    const field =
      this.fields[this.#options.inputs.findIndex((input, at) => (input.name || `${at + 1}`) === name)];
    // A bigint's "n" is not what the user typed.
    field?.showError(field.label + rest.replace(/(\d)n\.$/, "$1."));
    field?.control.focus();
    return field !== undefined;
  }
}
