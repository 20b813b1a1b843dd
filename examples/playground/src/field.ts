import type { ParamType } from "ethers/abi";
import { element } from "./dom.js";
import { messageOf } from "./format.js";
import { exampleOf, isJson, readValue } from "./read-value.js";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const PLAIN_TEXT = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
let fieldCount = 0;

/** A labelled control, with a place for what is wrong with it. */
export class FormField {
  readonly element: HTMLElement;
  readonly #error: HTMLElement;
  readonly #parse: (text: string) => unknown;

  constructor(
    readonly label: string,
    type: string,
    readonly control: Control,
    parse: (text: string) => unknown,
  ) {
    const id = `field-${++fieldCount}`;
    this.#parse = parse;
    this.#error = element("p", { id: `${id}-error`, class: "field-error", role: "alert" });
    control.id = id;
    control.setAttribute("aria-describedby", this.#error.id);
    control.addEventListener("input", () => this.showError(""));
    const caption = element("label", { for: id }, `${label} `, element("span", {}, type));
    this.element = element("div", { class: "field" }, caption, control, this.#error);
  }

  /** Gives the value, or else shows why there is none. */
  read(): unknown {
    this.showError("");
    try {
      return this.#parse(this.control.value);
    } catch (error) {
      this.showError(messageOf(error));
      return undefined;
    }
  }

  get isInvalid(): boolean {
    return this.#error.textContent !== "";
  }

  showError(message: string): void {
    this.#error.textContent = message;
    this.control.setAttribute("aria-invalid", String(message !== ""));
  }
}

function controlFor(param: ParamType): Control {
  if (param.type === "bool")
    return element("select", {}, element("option", {}, "false"), element("option", {}, "true"));
  const attributes = { ...PLAIN_TEXT, placeholder: exampleOf(param) };
  if (isJson(param)) return element("textarea", { ...attributes, rows: "2" });
  return element("input", param.type === "address" ? { ...attributes, list: "addresses" } : attributes);
}

export function argumentField(param: ParamType, position: number): FormField {
  const type = isJson(param) ? `${param.format()} as JSON` : param.type;
  const label = param.name || `argument ${position + 1}`;
  return new FormField(label, type, controlFor(param), (text) => readValue(param, text));
}

export function amountField(): FormField {
  const control = element("input", { ...PLAIN_TEXT, inputmode: "decimal", placeholder: "0" });
  return new FormField("HBAR to send", "", control, (text) => {
    const amount = text.trim() || "0";
    if (/^(\d{1,10}|\d{0,10}\.\d{1,8})$/.test(amount)) return amount;
    throw new Error("Enter HBAR, such as 1.5, with at most 10 digits before the point and 8 after.");
  });
}
