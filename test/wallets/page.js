import { ApiSession, Contract } from "../../lib/index.ts";

/** Runs a dApp's day with whatever signer is at `window.hedera`, and tells what it saw. */
window.run = async (network, serialized) => {
  const { session, controller } = await ApiSession.default({ network, wallet: { type: "Browser" } });
  const seen = [];
  controller.onAccountChanged(({ id }) => seen.push(`account ${id}`));
  const counter = await session.upload(Contract.deserialize(serialized), 40n);
  counter.onEvent("Added", ({ count }) => seen.push(`event ${count}`));
  seen.push(`result ${await counter.add(2n)}`);
  seen.push(await counter.add({ gas: 200_000 }, 10n).catch((error) => error.errorName));
  window.hedera.account = "0.0.1003";
  seen.push(await counter.add(1n).catch((error) => error.name));
  seen.push(`count ${await counter.count()}`);
  return seen;
};
