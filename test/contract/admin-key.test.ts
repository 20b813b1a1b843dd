import { KeyList, PrivateKey } from "@hashgraph/sdk";
import { Account, Token } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, expect, it } from "vitest";
import { failureOf, HBAR, sessionOn, solidity } from "../support/network";
import { openWith, remoteWallet } from "../wallets/support";

const [SUCCESS, NO_ALLOWANCE, NO_AUTHORITY] = [22n, 292n, 326n];

let network, session, Puller, token, thief;

beforeAll(async () => {
  network = await LocalNetwork.start();
  session = await sessionOn(network);
  Puller = await solidity(
    `import "hedera-tendril/contracts/hedera/Hedera.sol";
    contract Puller {
      constructor() payable {}
      function pull(address token, address from) external returns (int64) {
        return Hedera.TOKENS.transferToken(token, from, msg.sender, 1);
      }
      function pullHbar(address from) external returns (int64) {
        IHederaTokenService.TransferList memory list;
        list.transfers = new IHederaTokenService.AccountAmount[](2);
        list.transfers[0] = IHederaTokenService.AccountAmount(from, -1, false);
        list.transfers[1] = IHederaTokenService.AccountAmount(msg.sender, 1, false);
        return Hedera.TOKENS.cryptoTransfer(list, new IHederaTokenService.TokenTransferList[](0));
      }
      function mint(address token) external returns (int64 code) {
        (code,,) = Hedera.TOKENS.mintToken(token, 1, new bytes[](0));
      }
    }`,
    "Puller",
  );
  token = await session.create(new Token({ name: "T", symbol: "T", initialSupply: 1000 }));
  thief = session.as(
    await session.create(new Account({ initialBalance: 50, maxAutomaticTokenAssociations: -1 })),
  );
});
afterAll(() => network.stop());

const powersOf = async (live) => {
  const puller = live.connect(thief);
  return [await puller.pull(token, session), await puller.pullHbar(session), await puller.mint(token)];
};

it("lets nobody use a contract to take its deployer's tokens, HBAR or supply key", async () => {
  expect(await powersOf(await session.upload(Puller))).toEqual([NO_ALLOWANCE, NO_ALLOWANCE, NO_AUTHORITY]);
});

it("lets nobody use a contract to take from another upload of the same session", async () => {
  const sibling = await session.upload(Puller, { _contract: { initialBalance: 1 } });
  expect(await (await session.upload(Puller)).connect(thief).pullHbar(sibling)).toBe(NO_ALLOWANCE);
  expect(`${(await sibling.getBalanceOfLiveEntity()).hbars.toTinybars()}`).toBe(`${HBAR}`);
});

it("gives those powers on request, and takes them away again as the manual says", async () => {
  const { publicKey } = session.wallet.account;
  const live = await session.upload(Puller, { _contract: { adminKey: publicKey } });
  expect(await powersOf(live)).toEqual([SUCCESS, SUCCESS, SUCCESS]);
  await live.updateEntity({ adminKey: new KeyList([publicKey, PrivateKey.generateED25519().publicKey], 1) });
  expect(await powersOf(live)).toEqual([NO_ALLOWANCE, NO_ALLOWANCE, NO_AUTHORITY]);
});

it("names the upgrade step in the advice on 292 and 326", async () => {
  const live = await session.upload(Puller);
  for (const { advice } of [await live.pullHbar.send(thief), await live.mint.send(token)])
    expect(advice).toContain("adminKey: session.wallet.account.publicKey");
});

it.each([
  ["a later session", () => sessionOn(network)],
  [
    "a wallet",
    async () => (await openWith(network, remoteWallet(network, network.accounts[0]).signer)).session,
  ],
])("lets %s of the same account update and delete it, and no other account", async (_name, open) => {
  const { id } = await session.upload(Puller);
  const live = await (await open()).getLiveContract({ id, abi: Puller.interface });
  expect((await failureOf(live.connect(thief).deleteEntity())).status).toBe("INVALID_SIGNATURE");
  await live.updateEntity({ contractMemo: "v2" });
  expect((await live.getLiveEntityInfo()).contractMemo).toBe("v2");
  expect(`${await live.deleteEntity()}`).toBe("SUCCESS");
});

it("passes a factory's key on to its children", async () => {
  const Factory = await solidity(
    `contract Child {} contract Factory { address public child = address(new Child()); }`,
    "Factory",
  );
  const factory = await session.upload(Factory);
  const child = await session.getLiveContract({ id: await factory.child(), abi: [] });
  const [{ adminKey }, inherited] = [await factory.getLiveEntityInfo(), await child.getLiveEntityInfo()];
  expect([adminKey.threshold, adminKey.toArray().length]).toEqual([1, 2]);
  expect(`${inherited.adminKey}`).toBe(`${adminKey}`);
});
