import * as tendril from "hedera-tendril";

const { ApiSession, Contract, ContractRegistry } = tendril;

function show(label, value) {
  const row = document.querySelector("table").insertRow();
  row.insertCell().textContent = label;
  row.insertCell().textContent = String(value);
}

/** Compiles and deploys the folder's contracts, and gives their ids. */
async function deploy(params) {
  const { session } = await ApiSession.default(params);
  const ids = [];
  for (const path of ["./a.sol", "./others/a.sol", "./others/token.sol"]) {
    const live = await session.upload(await Contract.newFrom({ path }));
    show(path, live.id);
    ids.push(String(live.id));
  }
  return ids;
}

/** Attaches to them through the registry, and uses each. */
async function attach(params, [counterId, otherId, tokenId]) {
  const { session } = await ApiSession.default(params);
  const counter = await session.getLiveContract({ id: counterId, abi: ContractRegistry.A });
  const other = await session.getLiveContract({ id: otherId, abi: ContractRegistry["others/A"] });
  const token = await session.getLiveContract({ id: tokenId, abi: ContractRegistry["others/Token"] });
  counter.onEvent("Incremented", ({ value }) => show("Incremented", value));
  await counter.increment();
  show("count", await counter.count());
  show("name", await other.name());
  show("balance", await token.balanceOf(session));
}

/** What a compile gave, as data that can leave the page. */
function compile(options) {
  return Contract.newFrom(options).then(
    ({ name, byteCode }) => ({ name, byteCode }),
    (error) => ({ error: error instanceof tendril[error.name] && error.name, message: error.message }),
  );
}

window.app = { tendril, deploy, attach, compile };
