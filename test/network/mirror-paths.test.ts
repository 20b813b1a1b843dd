import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, expect, it } from "vitest";
import { failureOf, sessionOn } from "../support/network.js";

const network = await LocalNetwork.start();
afterAll(() => network.stop());
const { mirror } = await sessionOn(network);

it.each(
  ["/api/v1/", "api/v1/", "/", "", `${mirror.url}/api/v1/`, `${mirror.url}/`].map((start, at) => [at, start]),
)("takes form %i of a path in every method", async (_, start) => {
  expect((await mirror.get(`${start}accounts/0.0.1001`)).account).toBe("0.0.1001");
  expect(await mirror.get(`${start}accounts/0.0.999999`)).toBeUndefined();
  expect((await mirror.request(`${start}contracts/call`, { data: "0x00" })).status).toBe(200);
  const ids = [];
  for await (const { account } of mirror.list(`${start}accounts?limit=1&account.id=gte:1001`, "accounts"))
    if (ids.push(account) === 2) break;
  expect(ids).toEqual(["0.0.1001", "0.0.1002"]);
});

it.each(["/api/v1", "/api/v1/", "/"])("takes a mirrorUrl that ends in %s", async (end) => {
  const session = await sessionOn(network, { mirrorUrl: mirror.url + end });
  const { links } = await session.mirror.get("/accounts?limit=1&account.id=gte:1001");
  expect((await session.mirror.get(links.next)).accounts[0].account).toBe("0.0.1002");
});

it.each([
  "/account/0.0.1001",
  "/v1/accounts/0.0.1001",
  "/api/v2/accounts/0.0.1001",
  "//127.0.0.1:1/api/v1/accounts",
  "http://127.0.0.1:1/api/v1/accounts",
  "",
  null,
])("refuses the path %s, and does not say that the account is missing", async (path) => {
  expect(await failureOf(mirror.get(path))).toMatchObject({
    code: "INVALID_VALUE",
    argument: "path",
    message: expect.stringMatching(/is not a path on the mirror[^]*\/api\/v1\/accounts/),
  });
});
