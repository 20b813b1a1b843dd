import { X509Certificate } from "node:crypto";
import { rootCertificates } from "node:tls";
import { PrivateKey } from "@hashgraph/sdk";
import { NetworkNode } from "hedera-tendril";
import { expect, test } from "vitest";
import { sessionOn } from "../support/network.js";
import { expectBadInput, expectRefusal, openWorld } from "./support.js";

const { network, session, account } = await openWorld();

const certificate = rootCertificates
  .map((pem) => new X509Certificate(pem))
  .find(({ validTo }) => Date.parse(validTo) > Date.now() + 86_400_000);
const features = {
  accountId: await account(),
  description: "Oslo",
  gossipEndpoints: ["127.0.0.1:50111"],
  serviceEndpoints: ["127.0.0.1:50311"],
  gossipCaCertificate: certificate.raw,
  adminKey: PrivateKey.generateED25519(),
};

test("the mirror and the file give the same address book", async () => {
  const book = await session.getAddressBook();
  expect(book).toMatchObject([{ nodeId: 0, accountId: "0.0.3" }]);
  expect(await (await sessionOn(network, { mirrorUrl: undefined })).getAddressBook()).toEqual(book);
});

test("creates, updates and deletes a node", async () => {
  await expectRefusal(session.create(new NetworkNode(features)), "UNAUTHORIZED");
  const node = await session.as(network.admin).create(new NetworkNode(features));
  await node.updateEntity({ serviceEndpoints: ["localhost:443"], adminKey: PrivateKey.generateECDSA() });
  const attached = await session.getLiveNode({ id: 1 });
  expect(attached.equals(node)).toBe(true);
  expect(await attached.getLiveEntityInfo()).toEqual({
    nodeId: 1,
    accountId: `${features.accountId}`,
    description: "Oslo",
    serviceEndpoints: ["localhost:443"],
  });
  await expectRefusal(attached.updateEntity({ description: "Mine" }), "INVALID_SIGNATURE");
  await node.updateEntity({ description: "Bergen" });
  await node.deleteEntity();
  await expectBadInput(session.getLiveNode({ id: 1 }), /no node 1/);
});

test("refuses a bad description", async () => {
  await expectBadInput(() => new NetworkNode({ ...features, gossipEndpoints: ["127.0.0.256:1"] }), /IPv4/);
  await expectBadInput(() => new NetworkNode({ ...features, serviceEndpoints: [] }), /1 to 8/);
  await expectBadInput(() => new NetworkNode({ ...features, accountId: undefined }), /accountId is required/);
});
