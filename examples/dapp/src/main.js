import { ApiSession } from "hedera-tendril";
import { Counter } from "./counter.sol";
import { deployCounter, lookUpCounter, savedCounter } from "./deployment.js";

const RETRY_MS = 2000;

const count = document.querySelector("#count");
const incrementButton = document.querySelector("#increment");
const deployButton = document.querySelector("#deploy");
const status = document.querySelector("#status");
const problem = document.querySelector("#error");

const showError = (error) => (problem.textContent = error.message);
const clearError = () => (problem.textContent = "");

/** Waits until the mirror shows the saved counter, or that it is gone, or until the user asks for a new one. */
async function findCounter(session, saved) {
  const name = saved.id ?? "the deploy that was started earlier";
  const asked = new Promise((resolve) => (deployButton.onclick = () => resolve({ isAbandoned: true })));
  status.textContent = `Looking for ${name}…`;
  for (;;) {
    const found = await Promise.race([asked, lookUpCounter(session, saved).catch((error) => ({ error }))]);
    if (found.error) showError(found.error);
    else clearError();
    const isSettled = Boolean(found.id || found.isGone || found.isAbandoned);
    deployButton.hidden = isSettled;
    if (isSettled) return found;
    status.textContent = `Waiting for the mirror node to show ${name}…`;
    await Promise.race([asked, new Promise((resolve) => setTimeout(resolve, RETRY_MS))]);
  }
}

async function deploy(session, reason = "") {
  status.textContent = `${reason}Deploying…`;
  const counter = await deployCounter(session);
  status.textContent = `${reason}Deployed as ${counter.id}`;
  return counter;
}

async function attachOrDeploy(session) {
  const saved = savedCounter(session);
  if (!saved) return deploy(session);
  if (saved.byteCode !== Counter.byteCode) return deploy(session, "The contract has changed. ");
  const { id, isGone } = await findCounter(session, saved);
  if (!id) return deploy(session, isGone ? "The ledger has been reset. " : "");
  const counter = await session.getLiveContract({ id, abi: Counter.abi });
  status.textContent = `Attached to ${id}`;
  return counter;
}

async function increment(session, counter, saved) {
  incrementButton.disabled = true;
  status.textContent = "Incrementing…";
  try {
    // The ledger may have been reset since the page loaded, and this id may be another contract's by now.
    if ((await lookUpCounter(session, saved)).isGone)
      throw new Error("The ledger has been reset. Reload the page to deploy a new counter.");
    await counter.increment();
    clearError();
  } catch (error) {
    showError(error);
  } finally {
    status.textContent = `Attached to ${counter.id}`;
    incrementButton.disabled = false;
  }
}

async function start() {
  const { session } = await ApiSession.default();
  // Tabs that open together take turns, or each would deploy. Browsers have locks on localhost and over HTTPS.
  const open = () => attachOrDeploy(session);
  const counter = await (navigator.locks?.request("counter", open) ?? open());
  const saved = savedCounter(session);
  count.textContent = await counter.count();

  counter.onEvent("Incremented", ({ value }) => (count.textContent = value));
  incrementButton.addEventListener("click", () => increment(session, counter, saved));
  incrementButton.disabled = false;
}

start().catch((error) => {
  status.textContent = "Reload the page to try again.";
  showError(error);
});
