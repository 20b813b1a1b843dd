import { PrivateKey, TransferTransaction } from "@hashgraph/sdk";
import { getAddress, getBytes, Signature, verifyMessage, Wallet } from "ethers";
import { Account, ApiSession, KeyType, Token, Topic } from "hedera-tendril";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { failureOf, sessionOn, solidity, startNetwork } from "../support/network";
import { openWith, remoteWallet } from "../wallets/support";

const fields = (text) =>
  text.split(", ").map((field) => ({ type: field.split(" ")[0], name: field.split(" ")[1] }));
const NOTE = { types: { Note: fields("string text") }, primaryType: "Note", message: { text: "hi" } };

let session, alice, wallet;

beforeAll(async () => {
  ({ session } = await ApiSession.default());
  alice = await session.create(new Account({ keyType: KeyType.ECDSA, initialBalance: 10 }));
  wallet = new Wallet(`0x${alice.privateKey.toStringRaw()}`);
});

it("OpenZeppelin's ERC20Permit accepts a permit, from an account and from its session", async () => {
  const coin = await session.upload(
    await solidity(`import "@openzeppelin/contracts/token/ERC20/extensions/ERC20Permit.sol";
      contract Coin is ERC20Permit { constructor() ERC20("Coin", "C") ERC20Permit("Coin") {} }`),
  );
  for (const [nonce, signer] of [alice, session.as(alice)].entries()) {
    const value = BigInt(nonce + 5);
    const signature = await signer.signTypedData({
      domain: { name: "Coin", version: "1", chainId: session.chainId, verifyingContract: coin },
      types: {
        Permit: fields("address owner, address spender, uint256 value, uint256 nonce, uint256 deadline"),
      },
      primaryType: "Permit",
      message: { owner: alice.id.toString(), spender: session, value, nonce, deadline: 2n ** 64n },
    });
    const { v, r, s } = Signature.from(signature);
    await coin.permit(alice, session, value, 2n ** 64n, v, r, s);
    expect(await coin.allowance(alice, session)).toBe(value);
  }
});

it("signs text and bytes as ethers does, in viem's forms too", async () => {
  const [text, bytes] = [await wallet.signMessage("0x1234"), await wallet.signMessage(getBytes("0x1234"))];
  for (const message of ["0x1234", { message: "0x1234" }])
    expect(await alice.signMessage(message)).toBe(text);
  for (const message of [getBytes("0x1234"), { raw: "0x1234" }, { message: { raw: "0x1234" } }])
    expect(await alice.signMessage(message)).toBe(bytes);
  // The recovery id differs from one message to the next.
  for (const text of ["", ..."abcdefg"])
    expect(await alice.signMessage(text)).toBe(await wallet.signMessage(text));
  expect(verifyMessage("héllo", await session.as(alice).signMessage("héllo"))).toBe(alice.address);
  expect((await failureOf(alice.signMessage(5))).code).toBe("INVALID_VALUE");
});

describe("typed data", () => {
  const domain = { name: "Post", chainId: "0x12a" };
  const types = {
    Mail: fields("Person[2] people, bytes body, bool urgent"),
    Person: fields("address at, int8 age"),
  };
  const mail = (at) => ({
    people: [
      { at, age: -1 },
      { at, age: "0x10" },
    ],
    body: "0x01",
    urgent: false,
  });

  it("is signed as ethers signs it, in each form that people pass", async () => {
    const [expected, message] = [await wallet.signTypedData(domain, types, mail(alice.address)), mail(alice)];
    const more = { ...types, ...NOTE.types, EIP712Domain: fields("string name, uint256 chainId") };
    expect(await alice.signTypedData(domain, types, message)).toBe(expected);
    expect(await alice.signTypedData({ domain: { ...domain, salt: null }, types, message })).toBe(expected);
    expect(await alice.signTypedData({ domain, types: more, primaryType: "Mail", message })).toBe(expected);
  });

  it("is refused where it does not fit, or is for another chain", async () => {
    for (const [change, code, text] of [
      [{ domain: { chainId: 295 } }, "WRONG_NETWORK", "the chain 298"],
      [{ domain: { chainID: 298 } }, "UNKNOWN_OPTION", "chainID"],
      [{ primaryType: "Letter" }, "INVALID_VALUE", "primaryType"],
      [{ message: { ...mail(alice), urgent: undefined } }, "INVALID_VALUE", "message.urgent"],
      [{ message: { ...mail(alice), people: [] } }, "INVALID_VALUE", "length"],
      [{ types: { Mail: types.Mail } }, "INVALID_VALUE", "Person"],
      [{ types: [1] }, "INVALID_VALUE", "types"],
    ]) {
      const error = await failureOf(alice.signTypedData({ domain, types, message: mail(alice), ...change }));
      expect(error).toMatchObject({ code, message: expect.stringContaining(text) });
    }
  });

  it("is checked against the chain that a customnet really is, or signed with a warning", async () => {
    const network = await startNetwork();
    const account = network.accounts[1];
    const sign = async (endpoints, chainId) =>
      (await sessionOn(network, { account, ...endpoints })).signTypedData({ ...NOTE, domain: { chainId } });
    expect((await failureOf(sign({}, 1337))).message).toContain("is the chain 298");

    const blind = await sessionOn(network, { account, mirrorUrl: undefined });
    const notice = vi.spyOn(blind.log, "notice").mockImplementation(() => undefined);
    await blind.signTypedData({ ...NOTE, domain: { chainId: 1337 } });
    expect(notice).toHaveBeenCalledWith(expect.stringContaining("no mirror confirms"));
  });
});

it("says why an account cannot make a signature that a contract would trace to it", async () => {
  const network = await startNetwork();
  const plain = await session.create(new Account({ keyType: KeyType.ECDSA, evmAlias: false }));
  const rotated = await session.create(new Account({ keyType: KeyType.ECDSA }));
  await rotated.updateEntity({ key: PrivateKey.generateECDSA() });
  for (const [signer, code, text] of [
    [await session.create(new Account()), "UNSUPPORTED", "ED25519"],
    [plain, "UNSUPPORTED", "no EVM alias"],
    [rotated, "UNSUPPORTED", "its key was changed"],
    [
      (await openWith(network, remoteWallet(network, network.accounts[1]).signer)).session,
      "UNSUPPORTED",
      "wallet",
    ],
    [await sessionOn(network, { account: null }), "READ_ONLY", "read-only"],
  ]) {
    for (const error of [
      await failureOf(signer.signMessage("hi")),
      await failureOf(signer.signTypedData(NOTE)),
    ])
      expect(error).toMatchObject({ code, message: expect.stringContaining(text) });
  }
});

it("gives a session and each Live object the address that contracts give back", async () => {
  const echo = await session.upload(
    await solidity(`contract Echo {
      function same(address given) external pure returns (address) { return given; }
      function caller() external view returns (address, uint256) { return (msg.sender, block.chainid); }
    }`),
  );
  for (const own of [session, session.as(alice)])
    expect(await echo.connect(own).caller()).toEqual([own.address, BigInt(own.chainId)]);
  const transfer = new TransferTransaction()
    .addHbarTransfer(alice.id, -1)
    .addHbarTransfer(echo.id.toString(), 1);
  const schedule = await session.schedule(transfer);
  expect(schedule.address).toBe(getAddress(schedule.id.toSolidityAddress()));
  for (const live of [
    alice,
    echo,
    await session.create(new Token({ name: "Gold", symbol: "GLD" })),
    await session.create(new Topic()),
    await session.upload("text"),
    await session.upload({ theme: "dark" }),
  ])
    expect(await echo.same(live)).toBe(live.address);
  expect((await session.upload({ address: "1 Main Street" })).address).toBe("1 Main Street");
});

it.each([
  [{ name: "mainnet" }, 295],
  [{ name: "testnet" }, 296],
  [{ name: "previewnet" }, 297],
])("knows the chain id of %o", async (network, chainId) => {
  const loopback = { nodes: "127.0.0.1:1#3", mirrorUrl: "http://127.0.0.1:1" };
  const { session: readOnly } = await ApiSession.default({
    network: { ...network, ...loopback },
    wallet: {},
  });
  expect(readOnly.chainId).toBe(chainId);
  await readOnly.close();
});
