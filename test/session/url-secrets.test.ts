import { inspect } from "node:util";
import { ApiSession } from "hedera-tendril";
import { getLiveContract } from "hedera-tendril/reader";
import { expect, test } from "vitest";
import { failureOf, sessionOn, startNetwork } from "../support/network.js";

const TOKEN = "Zk3_9fQ2xLmA71bT";
const shown = (value: unknown) => inspect(value, { depth: null, showHidden: true, getters: true });

test.each([
  `http://me:${TOKEN}@127.0.0.1:1`,
  `me:${TOKEN}@127.0.0.1:1`,
  `http://127.0.0.1:1?key=${TOKEN}`,
  `http://127.0.0.1:1/#${TOKEN}`,
  `127.0.0.1:1/v1/${TOKEN}`,
])("no setting that refuses %s shows its secret", async (url) => {
  const open = (network: object) => ApiSession.default({ network: { name: "localnet", ...network } });
  const attempts = [
    () => open({ mirrorUrl: url }),
    () => open({ name: url }),
    () => open({ nodes: { [url]: "0.0.3" } }),
    () => open({ webNodes: `${url}#3` }),
    () => getLiveContract({ id: "0.0.1234", abi: [], mirrorUrl: url }),
  ];
  for (const attempt of attempts) {
    const error = await failureOf(attempt);
    expect(error.message).toContain("must be");
    expect(shown(error)).not.toContain(TOKEN);
  }
});

test("a session keeps the token in its mirror's path, and does not show it when logged", async () => {
  const network = await startNetwork();
  const origin = network.endpoints.mirrorRest;
  const session = await sessionOn(network, { mirrorUrl: `${origin}/v1/${TOKEN}` });
  expect(session.network.mirrorUrl).toBe(`${origin}/v1/${TOKEN}`);
  for (const text of [shown(session.network), JSON.stringify(session.network)]) {
    expect(text).toContain(`${origin}/v1/***`);
    expect(text).not.toContain(TOKEN);
  }
  expect(inspect(session, { depth: null })).not.toContain(TOKEN);
});

test("no failure of the mirror shows the token in its path", async () => {
  const network = await startNetwork();
  const mirrorUrl = `${network.endpoints.mirrorRest}/v1/${TOKEN}`;
  const { mirror } = await sessionOn(network, { mirrorUrl });
  const attach = () => getLiveContract({ id: "0.0.1234", abi: [], mirrorUrl });
  const errors = [await failureOf(attach), await failureOf(mirror.list("/api/v1/blocks", "blocks").next())];
  await network.stop();
  errors.push(await failureOf(attach));
  for (const error of errors) {
    expect(error.message).toContain("/v1/***");
    expect(shown(error)).not.toContain(TOKEN);
  }
});
