import { setTimeout } from "node:timers/promises";
import { ApiSession, Contract } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { onTestFinished } from "vitest";

export const HBAR = 100_000_000n;

export const solidity = (body, name?) =>
  Contract.newFrom({ code: `// SPDX-License-Identifier: MIT\npragma solidity ^0.8.24;\n${body}`, name });

/** A network that stops when the test ends. */
export async function startNetwork(options?) {
  const network = await LocalNetwork.start(options);
  onTestFinished(() => network.stop());
  return network;
}

/** A session on `network`, with some of its settings replaced. */
export async function sessionOn(
  network,
  { defaults = {}, account = network.accounts[0], ...endpoints } = {},
) {
  const { session } = await ApiSession.default({
    network: { ...network.params.network, name: "customnet", mirrorCaches: false, ...endpoints },
    wallet: account ? { sdk: { operatorId: account.id, operatorKey: account.privateKey } } : {},
    session: { defaults },
  });
  return session;
}

/**
 * Waits out the delays of the `realistic` project, for a test that reads the mirror's REST API itself.
 * Consensus counts too, since a query is answered before its payment has run.
 */
export async function mirrorCatchUp() {
  for (const ms of process.env.TEST_DELAYS_MS?.split(",") ?? []) await setTimeout(Number(ms) + 5);
}

export async function tinybarsOf(session, id = session.wallet.account.id) {
  await mirrorCatchUp();
  return BigInt((await session.mirror.get(`/api/v1/accounts/${id}?transactions=false`)).balance.balance);
}

/** The error that `action` rejects with. */
export const failureOf = (action) =>
  Promise.resolve()
    .then(() => (typeof action === "function" ? action() : action))
    .then(
      (value) => Promise.reject(new Error(`Expected a failure, and got ${String(value)}`)),
      (error) => error,
    );
