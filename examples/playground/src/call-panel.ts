import type { FunctionFragment } from "ethers/abi";
import type { Contract, LiveContract } from "hedera-tendril";
import { addAddress } from "./address-book.js";
import { CallForm } from "./call-form.js";
import type { PageSession } from "./page-session.js";
import { byId, element } from "./dom.js";
import { callFunction } from "./transact.js";

/** Lists the functions that write, and then the views. Each overload is a function of its own. */
function functionsOf(contract: Contract): FunctionFragment[] {
  const functions: FunctionFragment[] = [];
  contract.interface.forEachFunction((fragment) => functions.push(fragment));
  return functions.sort((a, b) => Number(a.constant) - Number(b.constant));
}

/** The deployed contracts, with the forms of the chosen one. */
export class CallPanel {
  readonly #picker = byId("deployed", HTMLSelectElement);
  readonly #pages: HTMLElement[][] = [];
  readonly #pageSession: PageSession;

  constructor(pageSession: PageSession) {
    this.#pageSession = pageSession;
    this.#picker.addEventListener("change", () => this.#showChosen());
  }

  add(contract: Contract, live: LiveContract): void {
    const id = live.id.toString();
    addAddress(id, live.address, contract.name);
    const forms = functionsOf(contract).map((fragment) => this.#formFor(contract, live, fragment).element);
    const content =
      forms.length > 0 ? forms : [element("p", { class: "empty" }, "It has no public functions.")];
    this.#pages.push([element("p", { class: "address" }, live.address), ...content]);
    this.#picker.append(new Option(`${contract.name} at ${id}`, id, false, true));
    this.#picker.hidden = false;
    this.#showChosen();
  }

  #showChosen(): void {
    const body = byId("functions", HTMLElement);
    body.replaceChildren(...(this.#pages[this.#picker.selectedIndex] ?? []));
    body.scrollTop = 0;
  }

  #formFor(contract: Contract, live: LiveContract, fragment: FunctionFragment): CallForm {
    return new CallForm({
      name: fragment.name,
      subject: `${contract.name}.${fragment.name}`,
      inputs: fragment.inputs,
      mutability: fragment.stateMutability,
      action: fragment.constant ? "Read" : "Send",
      currentCaller: () => this.#pageSession.caller,
      run: (call) => this.#pageSession.use(() => callFunction(live, fragment, call)),
    });
  }
}
