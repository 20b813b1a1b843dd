import { ApiSession } from "hedera-tendril";
import { Counter } from "./counter.sol";

const status = document.querySelector("#status");
const count = document.querySelector("#count");
const button = document.querySelector("#increment");

function showError(error) {
  status.textContent = error.message;
}

async function start() {
  const { session } = await ApiSession.default();
  const counter = await session.upload(Counter, 41n);
  status.textContent = `Deployed as ${counter.id}`;
  count.textContent = await counter.count();

  counter.onEvent("Incremented", ({ value }) => (count.textContent = value));
  button.addEventListener("click", () => counter.increment().catch(showError));
  button.disabled = false;
}

start().catch(showError);
