import * as main from "hedera-tendril";
import { Account, ApiSession, Contract, KeyType, Topic } from "hedera-tendril/venin";
import { afterEach, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { solidity } from "../compiler/project.js";
import { COUNTER, remoteWallet } from "../wallets/support.js";
import { useStage } from "./support.js";

const stage = useStage({});
let contract, alice, counterId;

beforeAll(async () => {
  const { session } = await ApiSession.default(stage.network.params);
  contract = await Contract.newFrom({ code: solidity(COUNTER) });
  const account = await session.create(new Account({ keyType: KeyType.ECDSA, initialBalance: 500 }));
  alice = { id: `${account.id}`, privateKey: account.privateKey.toStringDer(), account };
  counterId = (await session.upload(contract, 1)).id;
});
afterEach(() => vi.unstubAllGlobals());

/** Opens a session on the wallet at `window.hedera`. */
async function open(signer, network, entry = ApiSession) {
  vi.stubGlobal("hedera", signer);
  const { nodes } = stage.network.params.network;
  const { session } = await entry.default({
    network: { name: "customnet", nodes, mirrorCaches: false, ...network },
    wallet: { type: "Browser" },
  });
  onTestFinished(() => session.close());
  return session;
}

test("with no mirror, the session opens and writes, and refuses before a prompt what needs one", async () => {
  const wallet = remoteWallet(stage.network, alice);
  const session = await open(wallet.signer);
  expect([`${session.wallet.account.id}`, session.wallet.signer]).toEqual([alice.id, wallet.signer]);
  expect(`${await (await session.create(new Topic())).submitMessage("Hello")}`).toBe("SUCCESS");
  const counter = await session.upload(
    contract,
    { _contract: { gas: 500_000, adminKey: null }, _file: { keys: [alice.account] } },
    1,
  );
  expect(`${(await counter.add({ gas: 100_000 }, 2)).status}`).toBe("SUCCESS");

  wallet.prompts.length = 0;
  for (const needing of [
    () => counter.count(),
    () => counter.add({ onlyReceipt: false }, 1),
    () => counter.add.send(1),
    async () => counter.logs,
    () => session.getLiveContract({ id: counterId, abi: contract.abi }),
    () => session.ready(),
  ])
    await expect(needing()).rejects.toMatchObject({ code: "MIRROR_REQUIRED" });
  expect(() => session.getSolidityAddress()).toThrow(/has not been looked up/);
  expect(wallet.prompts).toEqual([]);
  await expect(open(wallet.signer, {}, main.ApiSession)).rejects.toMatchObject({ code: "MIRROR_REQUIRED" });
});

test("with a mirror that is down, the account is looked up when a call needs it", async () => {
  const { transport } = stage.network;
  let isUp = false;
  const flaky = {
    openChannel: (...args) => transport.openChannel(...args),
    requestMirror: (request) => (isUp ? transport.requestMirror(request) : Promise.reject(new Error("down"))),
  };
  const { mirrorUrl } = stage.network.params.network;
  const session = await open(remoteWallet(stage.network, alice).signer, { mirrorUrl, transport: flaky });
  expect(() => session.getSolidityAddress()).toThrow(/has not been looked up/);
  isUp = true;
  const counter = await session.getLiveContract({ id: counterId, abi: contract.abi });
  expect((await counter.me()).id).toBe(alice.account.getSolidityAddress());
  expect(session.getSolidityAddress()).toBe(alice.account.getSolidityAddress());
});

test("with a mirror, the address and the key are there at once, and an unknown account fails late", async () => {
  const { mirrorUrl } = stage.network.params.network;
  const session = await open(remoteWallet(stage.network, alice).signer, { mirrorUrl });
  expect(session.getSolidityAddress()).toBe(alice.account.getSolidityAddress());
  expect(session.wallet.account.publicKey.equals(alice.account.publicKey)).toBe(true);

  const unknown = await open(remoteWallet(stage.network, { ...alice, id: "0.0.999999" }).signer, {
    mirrorUrl,
  });
  await expect(unknown.ready()).rejects.toThrow(/account 0.0.999999 does not exist/);
  await expect(open(remoteWallet(stage.network, alice, "mainnet").signer)).rejects.toThrow(
    /wallet is on mainnet/,
  );
});
