import { proto } from "@hiero-ledger/proto";
import { Account, KeyType, Token, TokenTypes } from "hedera-tendril";
import { expect, test } from "vitest";
import { failureOf, sessionOn } from "../support/network.js";
import { nodeProxy } from "../support/proxies.js";
import { openWorld, upTo } from "./support.js";

const { network } = await openWorld();

/** A session whose node gives no receipts while `isSilent()`. */
async function flakySession(isSilent, mirrorUrl?) {
  const proxy = await nodeProxy(network.endpoints.grpc, ({ method, forward }) =>
    method === "getTransactionReceipts" && isSilent(proxy.methods) ? "reset" : forward(),
  );
  const session = await sessionOn(network, {
    nodes: `${proxy.address}#3`,
    mirrorUrl,
    timeouts: { total: 1000 },
  });
  return { session, proxy };
}

const mintsIn = (methods) => methods.filter((method) => method === "mintToken").length;
const art = new Token({ name: "Art", symbol: "ART", type: TokenTypes.NonFungibleUnique });

test("a split mint resumes without repeating a part", async () => {
  const { session, proxy } = await flakySession((methods) => mintsIn(methods) === 2);
  const error = await failureOf((await session.create(art)).mint(upTo(25).map(String)));
  expect(error).toMatchObject({
    name: "UnknownOutcomeError",
    message: expect.stringContaining("10 of 25 NFTs"),
  });
  proxy.intercept = ({ forward }) => forward();
  const whole = { totalSupply: 25n, serials: upTo(25) };
  expect(await Promise.all([error.resume(), error.resume()])).toEqual([whole, whole]);
  expect(mintsIn(proxy.methods)).toBe(3);
});

test("a mint's serials come from the mirror once nodes give no receipt", async () => {
  const { session } = await flakySession(mintsIn, network.endpoints.mirrorRest);
  expect(await (await session.create(art)).mint(["a", "b"])).toEqual({ totalSupply: 2n, serials: [1n, 2n] });
});

test("a generated key outlives an unknown outcome, and then signs alone", async () => {
  const { session, proxy } = await flakySession((methods) => methods.includes("updateAccount"));
  const alice = await session.create(new Account({ initialBalance: 5 }));
  const error = await failureOf(alice.updateEntity({ keyType: KeyType.ED25519 }));
  const pending = alice.pendingPrivateKey;
  const signatures = [];
  proxy.intercept = ({ method, request, forward }) => {
    if (method === "cryptoTransfer") {
      signatures.push(
        proto.SignedTransaction.decode(proto.Transaction.decode(request).signedTransactionBytes).sigMap
          .sigPair.length,
      );
    }
    return forward();
  };
  await alice.transferHbar({ to: session, amount: 1 });
  await error.resume();
  await alice.transferHbar({ to: session, amount: 1 });
  // With no mirror to say that she need not, she also signs for what she receives.
  await alice.transferHbarToLiveEntity(1);
  expect([alice.privateKey, alice.pendingPrivateKey]).toEqual([pending, undefined]);
  expect(signatures).toEqual([3, 2, 2]);
});
