import { inspect } from "node:util";
import { Account, Token, TokenTypes } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, expect } from "vitest";
import { failureOf, sessionOn } from "../support/network.js";

/** One network for a whole file, and what its tests make on it. */
export async function openWorld() {
  const network = await LocalNetwork.start();
  afterAll(() => network.stop());
  const session = await sessionOn(network);
  const sent = [];
  session.subscribeToReceiptsWith(({ transaction }) => sent.push(transaction));
  const account = (features?) => session.create(new Account({ initialBalance: 100, ...features }));
  const token = (features) => session.create(new Token({ name: "Gold", symbol: "GLD", ...features }));
  return {
    network,
    session,
    sent,
    account,
    holders: (count) =>
      Promise.all(Array.from({ length: count }, () => account({ maxAutomaticTokenAssociations: -1 }))),
    fungible: (features?) => token({ initialSupply: 10_000, ...features }),
    async collection(count, features?) {
      const made = await token({ type: TokenTypes.NonFungibleUnique, ...features });
      if (count) await made.mint(upTo(count).map(String));
      return made;
    },
  };
}

export const upTo = (count) => Array.from({ length: count }, (_, at) => BigInt(at + 1));

export async function expectRefusal(action, status) {
  expect(await failureOf(action)).toMatchObject({ name: "TransactionError", status });
}

export async function expectBadInput(action, message) {
  expect(await failureOf(action)).toMatchObject({
    name: "ArgumentError",
    message: expect.stringMatching(message),
  });
}

/** Looks for the key as hex, and as the list of bytes that `inspect` makes of it. */
export function expectHidden(key, value) {
  const shown = (inspect(value, { depth: null, showHidden: true }) + JSON.stringify(value)).replace(
    /\s/g,
    "",
  );
  expect(shown).not.toContain(key.toStringRaw());
  expect(shown).not.toContain([...key.toBytesRaw()].join());
}
