import { EventEmitter } from "node:events";
import {
  Account,
  ApiSession,
  ArgumentError,
  ConfigurationError,
  Token,
  TokenTypes,
  WalletError,
} from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished, vi } from "vitest";
import { isolate, setVariables } from "../session/support.js";
import { failureOf } from "../support/network.js";
import { sdk } from "./dapp-signer.js";
import { openWith, remoteWallet } from "./support.js";

let network, first, second;

beforeAll(async () => void (network = await LocalNetwork.start()));
afterAll(() => network.stop());
beforeEach(() => {
  isolate();
  [first, second] = [1, 2].map((index) => remoteWallet(network, network.accounts[index]));
});

/** One signer over several accounts, as a browser extension is. */
function extension() {
  const signer = Object.assign(new EventEmitter(), {
    current: first.signer,
    getAccountId: () => signer.current.getAccountId(),
    getLedgerId: () => signer.current.getLedgerId(),
    call: (request) => signer.current.call(request),
  });
  return signer;
}

const onLedger = (ledger) => remoteWallet(network, network.accounts[1], ledger).signer;

function changesOf(controller) {
  const heard = [];
  controller.onAccountChanged(({ id }) => heard.push(id.toString()));
  controller.onNetworkChanged(({ name }) => heard.push(name));
  return heard;
}

it("hears a wallet's events at once, until the session closes", async () => {
  const signer = extension();
  const { session, controller } = await openWith(network, signer);
  const heard = changesOf(controller);
  signer.current = second.signer;
  signer.emit("accountsChanged");
  expect(heard).toEqual(["0.0.1003"]);
  await session.create(new Account());
  expect([heard.length, first.prompts.length, second.prompts.length]).toEqual([1, 0, 1]);
  await session.close();
  expect(signer.eventNames()).toEqual([]);
});

it("hears a signer that has onAccountChanged instead", async () => {
  const { getAccountId, getLedgerId, call } = extension();
  const unsubscribe = vi.fn();
  const signer = { getAccountId, getLedgerId, call, onAccountChanged: vi.fn(() => ({ unsubscribe })) };
  const { session, controller } = await openWith(network, signer);
  const heard = changesOf(controller);
  signer.getAccountId = () => second.signer.getAccountId();
  signer.onAccountChanged.mock.calls[0][0]();
  expect(heard).toEqual(["0.0.1003"]);
  await session.ready().then(() => session.close());
  expect(unsubscribe).toHaveBeenCalled();
});

it("finds the signer on window, and notices at the next call that it was replaced or removed", async () => {
  onTestFinished(() => vi.unstubAllGlobals());
  setVariables({ WALLET_TYPE: "Browser", WALLET_WINDOW_PROPERTY_NAME: "ours" });
  vi.stubGlobal("ours", first.signer);
  const { session, controller } = await openWith(network, undefined);
  const heard = changesOf(controller);
  vi.stubGlobal("ours", second.signer);
  await session.create(new Account());
  expect([heard, second.prompts.length]).toEqual([["0.0.1003"], 1]);
  vi.stubGlobal("ours", undefined);
  await expect(session.create(new Account())).rejects.toThrow(/no signer at window\.ours/);
});

it("changes between signers and keys through the controller", async () => {
  const { session, controller } = await openWith(network, first.signer);
  const heard = changesOf(controller);
  expect(() => controller.changeSigner({})).toThrow(ArgumentError);
  for (const change of [
    () => controller.changeSigner(second.signer),
    () => controller.changeAccount(network.accounts[0]),
    () => controller.changeSigner(first.signer),
  ]) {
    change();
    await session.create(new Account());
  }
  expect(heard).toEqual(["0.0.1003", "0.0.1001", "0.0.1002"]);
  expect([first.prompts.length, second.prompts.length]).toEqual([1, 1]);
});

it("stays on a network that it was given, and refuses calls while the wallet is elsewhere", async () => {
  const signer = extension();
  const { session, controller } = await openWith(network, signer);
  const heard = changesOf(controller);
  signer.current = onLedger("mainnet");
  signer.emit("chainChanged");
  expect([heard, session.network.name]).toEqual([["mainnet"], "customnet"]);
  await expect(session.create(new Account())).rejects.toThrow(
    /wallet is on mainnet, but the session is on customnet/,
  );
  signer.current = first.signer;
  await session.create(new Account());
  expect(heard).toEqual(["mainnet", "customnet"]);
});

it("takes its network from the wallet where none is set, and moves with it", async () => {
  const signer = extension();
  signer.current = onLedger("testnet");
  const { nodes, webNodes, mirrorUrl } = network.params.network;
  const { session, controller } = await ApiSession.default({
    network: { nodes, webNodes, mirrorUrl },
    wallet: { signer },
  });
  expect(session.network.name).toBe("testnet");
  const moved = new Promise((resolve) =>
    controller.onNetworkChanged((to) => resolve([to, session.network, session.close()])),
  );
  signer.current = first.signer;
  signer.emit("chainChanged");
  const [announced, current] = await moved;
  expect(announced).toBe(current);
  // The endpoints that were set belong to the first network.
  expect(current).toMatchObject({ name: "localnet", mirrorUrl: "http://127.0.0.1:5551" });
});

it("does not send the rest of an operation after the wallet has changed account", async () => {
  const signer = extension();
  const { session } = await openWith(network, signer);
  const art = await session.create(
    new Token({ name: "Art", symbol: "A", type: TokenTypes.NonFungibleUnique }),
  );
  first.answer = ({ approve }) => approve().finally(() => (signer.current = second.signer));
  const error = await failureOf(art.mint(Array(11).fill("x")));
  expect(error.cause).toBeInstanceOf(WalletError);
  expect([error.completed.serials.length, second.prompts]).toEqual([10, []]);
});

it.each([
  [/wallet is on testnet, but the session is on customnet/, () => openWith(network, onLedger("testnet"))],
  [
    /wallet is on mainnet, but the session is on testnet/,
    () => openWith(network, onLedger("mainnet"), { name: "testnet" }),
  ],
  [
    /wallet is on local-node, but the session is on mainnet/,
    () => openWith(network, first.signer, { name: "mainnet" }),
  ],
  [/needs a mirror node/, () => openWith(network, first.signer, { mirrorUrl: undefined })],
  [/wallet.signer must be a HIP-338 signer/, () => openWith(network, { id: 1 })],
  [
    /0.0.9999 does not exist/,
    () => openWith(network, remoteWallet(network, { ...network.accounts[0], id: "0.0.9999" }).signer),
  ],
  [
    /cannot go with/,
    () => ApiSession.default({ wallet: { ...network.params.wallet, signer: first.signer } }),
  ],
  [
    /does not say which network/,
    () =>
      ApiSession.default({ wallet: { signer: new sdk.Wallet("0.0.1001", network.accounts[0].privateKey) } }),
  ],
])("refuses to open: %s", async (message, open) => {
  const error = await failureOf(open);
  expect(error).toBeInstanceOf(ConfigurationError);
  expect(error.message).toMatch(message);
});
