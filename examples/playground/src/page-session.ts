import { ApiSession, type SessionParams } from "hedera-tendril";
import { addAddress } from "./address-book.js";
import { byId, element, showStatus } from "./dom.js";
import { messageOf } from "./format.js";

/** What start.mjs serves as network.json. */
interface NetworkDescription {
  params: SessionParams;
  accounts: { id: string; privateKey: string; evmAddress: string }[];
}

/** The page's session, and the header that shows its network, its account and its balance. */
export class PageSession {
  readonly #status = byId("network", HTMLElement);
  readonly #picker = byId("account", HTMLSelectElement);
  readonly #session = this.#open();

  constructor() {
    void this.#refresh();
  }

  /** The id of the chosen account. */
  get caller(): string {
    return this.#picker.value;
  }

  /** Runs `work` on the session, and then shows the balance that it has left. */
  async use<Result>(work: (session: ApiSession) => Promise<Result>): Promise<Result> {
    try {
      return await work(await this.#session);
    } finally {
      void this.#refresh();
    }
  }

  async #open(): Promise<ApiSession> {
    const { params, accounts } = (await (await fetch("network.json")).json()) as NetworkDescription;
    const { session, controller } = await ApiSession.default(params);
    for (const { id, evmAddress } of accounts) {
      this.#picker.append(element("option", {}, id));
      addAddress(id, evmAddress, "Account");
    }
    this.#picker.disabled = false;
    this.#picker.addEventListener("change", () => {
      const { id, privateKey } = accounts[this.#picker.selectedIndex]!;
      controller.changeAccount(id, privateKey).then(
        () => this.#refresh(),
        (error: unknown) => this.#showFailure(error),
      );
    });
    return session;
  }

  async #refresh(): Promise<void> {
    try {
      const session = await this.#session;
      const id = this.caller;
      const { hbars } = await (await session.getLiveAccount({ id })).getBalanceOfLiveEntity();
      if (id !== this.caller) return;
      byId("balance", HTMLElement).textContent = `${hbars.toBigNumber().toFormat(2)} HBAR`;
      if (this.#status.dataset.state !== "ok") showStatus(this.#status, "ok", "Local network");
    } catch (error) {
      this.#showFailure(error);
    }
  }

  #showFailure(error: unknown): void {
    showStatus(this.#status, "error", "No network. Run npm run playground, and reload.");
    this.#status.title = messageOf(error);
  }
}
