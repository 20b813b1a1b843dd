import type { Contract, LiveContract } from "hedera-tendril";
import { CallForm } from "./call-form.js";
import type { PageSession } from "./page-session.js";
import { byId } from "./dom.js";
import type { Sample } from "./samples.js";
import { deploy } from "./transact.js";

type DeployListener = (contract: Contract, live: LiveContract) => void;

/** The constructor's form, for one of the contracts that the editor's text compiles to. */
export class DeployPanel {
  readonly #picker = byId("compiled", HTMLSelectElement);
  readonly #body = byId("deploy", HTMLElement);
  readonly #placeholder = [...this.#body.children];
  readonly #pageSession: PageSession;
  readonly #onDeployed: DeployListener;
  #contracts: Contract[] = [];
  #sample: Sample | undefined;
  #form: CallForm | undefined;
  /** The fields' text by label. It outlives the form, which each compile replaces. */
  #entered = new Map<string, string>();

  constructor(pageSession: PageSession, onDeployed: DeployListener) {
    this.#pageSession = pageSession;
    this.#onDeployed = onDeployed;
    this.#picker.addEventListener("change", () => this.#showForm());
  }

  /** Keeps code that is no longer in the editor from being deployed. */
  suspend(): void {
    this.#form?.setEnabled(false);
    this.#picker.disabled = true;
  }

  offer(contracts: Contract[], sample: Sample): void {
    if (sample !== this.#sample) this.#entered = new Map(Object.entries(sample.suggestions));
    this.#sample = sample;
    this.#contracts = contracts;
    const chosen = this.#picker.value;
    this.#picker.replaceChildren(
      ...contracts.map(({ name }) => new Option(name, name, false, name === chosen)),
    );
    this.#picker.hidden = contracts.length < 2;
    this.#picker.disabled = false;
    this.#showForm();
  }

  #showForm(): void {
    const focused = [...(this.#form?.element.elements ?? [])].findIndex(
      (part) => part === document.activeElement,
    );
    const contract = this.#contracts[this.#picker.selectedIndex];
    this.#form = contract && this.#formFor(contract);
    this.#body.replaceChildren(...(this.#form ? [this.#form.element] : this.#placeholder));
    (this.#form?.element.elements[focused] as HTMLElement | undefined)?.focus();
  }

  #formFor(contract: Contract): CallForm {
    const { inputs } = contract.interface.deploy;
    // ethers does not read a constructor's stateMutability.
    const mutability =
      contract.abi.find(({ type }) => type === "constructor")?.stateMutability ?? "nonpayable";
    const form = new CallForm({
      name: contract.name,
      subject: `new ${contract.name}`,
      inputs,
      mutability,
      action: "Deploy",
      currentCaller: () => this.#pageSession.caller,
      run: async (call) => {
        const { live, report } = await this.#pageSession.use((session) => deploy(session, contract, call));
        this.#onDeployed(contract, live);
        return report;
      },
    });
    for (const { label, control } of form.fields) {
      control.value = this.#entered.get(label) ?? control.value;
      control.addEventListener("input", () => this.#entered.set(label, control.value));
    }
    return form;
  }
}
