import { inspect } from "node:util";
import { PrivateKey, TransferTransaction } from "@hashgraph/sdk";
import * as tendril from "hedera-tendril";
import { expect, test } from "vitest";
import { failureOf, solidity, startNetwork } from "../support/network.js";
import { capture, expectNoKey } from "./support.js";

const { Account, ApiSession, File, Json, KeyType, NetworkNode, Token, Topic } = tendril;

const EVERYTHING = { depth: null, showHidden: true, getters: true, showProxy: false, maxArrayLength: null };
const json = (value) =>
  JSON.stringify(value, (_, member) => (typeof member === "bigint" ? `${member}` : member));
const shown = (value) =>
  `${inspect(value, { ...EVERYTHING, maxStringLength: null })} ${json(value)} ${json({ ...value })}`.replace(
    /\s/g,
    "",
  );

test.each([KeyType.ED25519, KeyType.ECDSA])("no object, error or log shows an %s key", async (type) => {
  const lines = capture("error");
  // The SDK warns of the deprecated getters that the inspector calls.
  capture("warn");
  const network = await startNetwork();
  const generate = () => (type === KeyType.ECDSA ? PrivateKey.generateECDSA() : PrivateKey.generateED25519());
  const [key, next] = [generate(), generate()];
  const operator = network.accounts[type === KeyType.ECDSA ? 1 : 0];
  const opened = await ApiSession.default({
    ...network.params,
    wallet: {
      sdk: { operatorId: operator.id, operatorKey: operator.privateKey },
      controller: { type: "DefaultPrivateKey", default: { operatorKey: key.toStringDer() } },
    },
    logger: { enabled: true, level: "silly" },
  });
  const { session, controller } = opened;
  const receipts = [];
  session.subscribeToReceiptsWith((event) => receipts.push(event));

  const descriptions = [
    new Account({ key, initialBalance: 5, signers: [key] }),
    new Token({ name: "Gold", symbol: "GLD", keys: { admin: key, supply: key.toStringDer() } }),
    new Topic({ keys: { admin: key, submit: key } }),
  ];
  const [alice, token, topic] = await Promise.all(descriptions.map((made) => session.create(made)));
  const node = new NetworkNode({
    accountId: alice,
    gossipEndpoints: ["10.0.0.7:50111"],
    serviceEndpoints: ["10.0.0.7:50211"],
    gossipCaCertificate: new Uint8Array([1]),
    adminKey: key,
  });
  const file = new File("text", { keys: [key] });
  const contract = await session.upload(
    await solidity("contract C { function f(uint x) external { require(x > 1); } }"),
    { _contract: { adminKey: key } },
  );
  const payment = (amount) =>
    new TransferTransaction().addHbarTransfer(alice.id, -amount).addHbarTransfer(operator.id, amount);
  const live = [
    alice,
    token,
    topic,
    contract,
    await session.upload(file),
    await session.upload(new Json({ a: 1 }), { keys: [key] }),
    await session.schedule(payment(1), { adminKey: key }),
    await session.getLiveNode({ id: 0 }),
    await session.getLiveAccount({ id: alice, privateKey: key }),
  ];
  await alice.updateEntity({ key: next });

  const failures = [
    () => session.execute(payment(99), "Receipt", { signers: [next] }),
    () => session.batch([{ transaction: payment(99), payer: alice }]),
    () => session.create(node),
    () => session.as({ id: "0.0.1005", privateKey: key }).ready(),
    () => contract.f({ gas: 50_000, signers: [key] }, 0),
    () => token.transfer({ to: alice, amount: 1, signers: [key] }),
    ...[key, key.toStringRaw(), key.toStringDer(), `0x${key.toStringRaw()}`, key.toBytesRaw()].flatMap(
      (misplaced) => [
        () => session.getLiveToken({ id: misplaced }),
        () => session.as(misplaced),
        () => session.execute(misplaced),
        () => alice.transferHbar({ to: misplaced, amount: 1 }),
        () => alice.transferHbar({ to: operator.id, amount: misplaced }),
        () => new Account({ keyType: misplaced }),
        () => new Account(misplaced),
        () => controller.changeNetwork(misplaced),
        () =>
          tendril.Contract.newFrom({
            code: "contract A {}",
            libraries: { L: misplaced },
            ignoreWarnings: true,
          }),
      ],
    ),
  ];
  const errors = [];
  for (const failure of failures) errors.push(await failureOf(failure));

  const theirs = await session.as(alice).ready();
  const sessions = [opened, session, controller, theirs, session.wallet, theirs.wallet, theirs.wallet.signer];
  const raw = [key, next, PrivateKey.fromStringDer(operator.privateKey)].map((one) => one.toStringRaw());
  for (const value of [...sessions, ...descriptions, node, file, ...live, ...errors, receipts[0], lines]) {
    const text = shown(value);
    for (const secret of raw) expectNoKey(text, secret);
  }
  expect(alice.privateKey.toStringRaw()).toBe(next.toStringRaw());
  expect(() => expectNoKey(shown(alice.privateKey), next.toStringRaw())).toThrow();
});
