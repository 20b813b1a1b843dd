import type { ContractEvent } from "hedera-tendril";
import { byId, element } from "./dom.js";
import { formatValue } from "./format.js";
import type { CallReport } from "./call-report.js";

const MAX_ENTRIES = 200;

interface Activity {
  subject: string;
  caller: string;
  amount: string | undefined;
}

function eventOf({ name, payload }: ContractEvent): HTMLElement {
  const rows = Object.entries(payload).flatMap(([key, value]) => [
    element("dt", {}, key),
    element("dd", { class: "value" }, formatValue(value)),
  ]);
  return element(
    "div",
    { class: "event" },
    "Event ",
    element("strong", {}, name),
    element("dl", {}, ...rows),
  );
}

/** Adds an entry at the top of the log, which is a live region. */
export function logActivity({ subject, caller, amount }: Activity, report: CallReport): void {
  const { state, verdict, text, events = [], cost, transactionId } = report;
  const facts = [`From ${caller}`, Number(amount) > 0 && `${amount} HBAR`, cost].filter(Boolean).join(" · ");
  const meta = element("p", { class: "meta" }, facts);
  // A transaction id is of no use read aloud.
  if (transactionId) meta.append(element("br"), element("span", { "aria-hidden": "true" }, transactionId));
  const entry = element(
    "article",
    { class: "entry", "data-state": state },
    element("header", {}, element("h3", {}, subject), element("span", { class: "tag" }, verdict)),
    ...(text === undefined ? [] : [element("p", { class: "value" }, text)]),
    ...events.map(eventOf),
    meta,
  );
  const log = byId("activity", HTMLElement);
  log.prepend(entry);
  log.children[MAX_ENTRIES]?.remove();
  log.scrollTop = 0;
}

export function startActivityPanel(): void {
  byId("clear", HTMLButtonElement).addEventListener("click", () =>
    byId("activity", HTMLElement).replaceChildren(),
  );
}
