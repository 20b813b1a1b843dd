import { readdirSync, readFileSync } from "node:fs";
import { TokenId } from "@hashgraph/sdk";
import { proto } from "@hiero-ledger/proto";
import { hexlify, toBeHex, toUtf8Bytes } from "ethers/utils";
import { Account, Contract, ContractRevertError, Token, TokenTypes } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { failureOf, sessionOn } from "../support/network.js";
import { nodeProxy } from "../support/proxies.js";

const NO_SIGNATURE = "INVALID_FULL_PREFIX_SIGNATURE_FOR_PRECOMPILE";
const GAS = { gas: 2_000_000 };
const NO_RECORD = proto.Response.encode({
  transactionGetRecord: { header: { nodeTransactionPrecheckCode: proto.ResponseCodeEnum.RECORD_NOT_FOUND } },
}).finish();

let network, session, treasury, alice, token;
const live: Record<string, Awaited<ReturnType<typeof session.upload>>> = {};

beforeAll(async () => {
  // Simulations here fail as their transactions would, on the realistic network too.
  network = await LocalNetwork.start({ assumeSigned: false });
  session = await sessionOn(network);
  for (const contract of await Contract.allFrom({ path: "test/native-tokens/fixtures.sol" }))
    live[contract.name] = await session.upload(contract);
  treasury = await session.create(new Account());
  alice = await session.create(new Account({ initialBalance: 50 }));
  const features = { name: "Leaf", symbol: "LEAF", initialSupply: 100, keys: { supply: treasury } };
  token = await session.create(new Token({ ...features, treasuryAccountId: treasury }));
});

afterAll(() => network?.stop());

const statusesOf = ({ failedOperations }) => failedOperations.map(({ status }) => status);
const newToken = (features = {}) => session.create(new Token({ name: "Gold", symbol: "GLD", ...features }));

describe("co-signing", () => {
  test("does not let a contract mint", async () => {
    const sent = await live.CoSigned.mint.send({ signers: [treasury] }, token, 150);
    expect([sent.result, String(sent.receipt.status)]).toEqual([326n, "SUCCESS"]);
    expect(statusesOf(sent)).toEqual([NO_SIGNATURE]);
    expect(sent.advice).toContain("assignSupplyControlTo");
    expect(await token.asContract().totalSupply()).toBe(100n);
  });

  test("does not let a contract associate an account", async () => {
    const sent = await live.CoSigned.associate.send({ signers: [alice] }, alice, token);
    expect(sent.result).toBe(326n);
    expect(sent.failedOperations).toEqual([
      { status: NO_SIGNATURE, advice: expect.stringContaining("token.associate(account)") },
    ]);
  });

  test("does not let a contract move tokens, and each refusal names the next step", async () => {
    const bob = await session.create(new Account());
    const transfer = () => live.CoSigned.transfer.send({ signers: [treasury] }, token, treasury, bob, 50);
    const expectRefusal = async (result, advice) =>
      expect(await transfer()).toMatchObject({ result, advice: expect.stringContaining(advice) });

    await token.associate(bob);
    await expectRefusal(292n, "spender: contract");
    await token.approve({ owner: treasury, spender: live.CoSigned, amount: 49 });
    await expectRefusal(293n, "approve more");
    await token.approve({ owner: treasury, spender: live.CoSigned, amount: 50 });
    await token.dissociate(bob);
    await expectRefusal(184n, "token.associate");
    await token.associate(bob);
    expect(await transfer()).toMatchObject({ result: 22n, failedOperations: [], advice: undefined });
  });

  test.each([
    ["a transaction", () => live.CoSigned.mintOrRevert({ signers: [treasury] }, token, 150)],
    ["an estimate", () => live.CoSigned.mintOrRevert(token, 150)],
    ["a simulation", () => live.CoSigned.mintOrRevert.simulate(token, 150)],
  ])("is named as the cause of the contract's own revert in %s", async (_, call) => {
    const error = await failureOf(call);
    expect(error).toBeInstanceOf(ContractRevertError);
    expect([error.reason, ...statusesOf(error)]).toEqual(["No mint", NO_SIGNATURE]);
    expect(error.message).toMatch(/"No mint", after an operation failed with INVALID_FULL[^]*do not count/);
  });
});

test("failed operations come from the mirror where no node gives the record", async () => {
  const proxy = await nodeProxy(network.endpoints.grpc, ({ method, forward }) =>
    method.endsWith("getTxRecordByTxID") ? NO_RECORD : forward(),
  );
  const through = live.CoSigned.connect(await sessionOn(network, { nodes: `${proxy.address}#3` }));
  expect(statusesOf(await through.mint.send(token, 1))).toEqual([NO_SIGNATURE]);
  expect(statusesOf(await failureOf(through.mintOrRevert(GAS, token, 1)))).toEqual([NO_SIGNATURE]);
  expect(proxy.methods.join()).toContain("getTxRecordByTxID");
});

describe("delegatecall", () => {
  test("to the token service fails, loses its gas, and is explained", async () => {
    const gold = await newToken({ initialSupply: 100 });
    const sent = await live.Delegating.approve.send(GAS, gold, alice, 50);
    expect(sent).toMatchObject({ result: false, advice: expect.stringContaining("use a plain call") });
    expect(sent.gasUsed).toBeGreaterThan(1_950_000n);
    expect(await gold.asContract().allowance(session, alice)).toBe(0n);
  });

  test.each([
    ["an estimate", () => live.Delegating.approveOrRevert(token, alice, 50)],
    ["a transaction", () => live.Delegating.approveOrRevert(GAS, token, alice, 50)],
    ["a transaction to a token", () => live.DelegatingToToken.transfer(GAS, token, alice, 1)],
  ])("is explained where it makes %s revert", async (_, call) => {
    expect((await failureOf(call)).message).toContain("use a plain call");
  });
});

describe("revert data", () => {
  const ascii = (text) => hexlify(toUtf8Bytes(text));

  test.each([
    [toBeHex(184, 32), "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT"],
    [ascii("INVALID_TOKEN_ID"), "INVALID_TOKEN_ID"],
    [toBeHex(0, 32), undefined],
    [toBeHex(99_999, 32), undefined],
    [toBeHex(184, 31), undefined],
    [ascii("NOT_A_STATUS"), undefined],
    [ascii("constructor"), undefined],
    [ascii("22"), undefined],
  ])("%s reads as %s", async (data, reason) => {
    const error = await failureOf(live.CoSigned.raise.simulate(data));
    expect(error).toMatchObject({ reason, data });
    expect(statusesOf(error)).toEqual(reason ? [reason] : []);
    expect(error.message).not.toContain("delegatecall");
  });

  test("of the helper library is decoded even where the ABI lacks its error", async () => {
    const bare = await session.getLiveContract({ id: live.Helped, abi: ["function mint(address, uint256)"] });
    for (const call of [() => live.Helped.mint(GAS, token, 1), () => bare.mint(token, 1)]) {
      const error = await failureOf(call);
      expect(error).toMatchObject({ errorName: "HederaCallFailed", args: [326n], reason: NO_SIGNATURE });
      expect(statusesOf(error)).toEqual([NO_SIGNATURE]);
    }
  });
});

describe("the helper library", () => {
  const attach = async (address) => (await session.getLiveToken({ id: address })).asContract();

  test("creates, mints, burns and approves a fungible token", async () => {
    expect((await failureOf(live.Helped.createFungible(10))).message).toMatch(/TX_FEE[^]*call's value/);
    const address = await live.Helped.createFungible({ amount: 50 }, 10);
    expect([await live.Helped.mint(address, 5), await live.Helped.burn(address, 3)]).toEqual([15n, 12n]);
    await live.Helped.approve(address, alice, 7);
    const erc20 = await attach(address);
    expect([await erc20.decimals(), await erc20.allowance(live.Helped, alice)]).toEqual([2n, 7n]);
    expect((await failureOf(live.Helped.mint(address, 2n ** 63n))).errorName).toBe("HederaValueTooLarge");
  });

  test("does the same for NFTs", async () => {
    const address = await live.Helped.createNonFungible({ amount: 50 });
    expect(await live.Helped.mintNfts(address, ["0x01", "0x02"])).toEqual([1n, 2n]);
    await live.Helped.burnNfts(address, [1]);
    await live.Helped.approveNft(address, alice, 2);
    const erc721 = await attach(address);
    expect([await erc721.totalSupply(), await erc721.getApproved(2)]).toEqual([1n, alice.address]);
  });

  test("associates twice without failing, and dissociates once", async () => {
    await live.Helped.associate(token);
    await live.Helped.associate(token);
    await live.Helped.dissociate(token);
    expect((await failureOf(live.Helped.dissociate(token))).reason).toBe("TOKEN_NOT_ASSOCIATED_TO_ACCOUNT");
  });

  test("has interfaces that solc 0.6 compiles", async () => {
    const imports = readdirSync("contracts/hedera")
      .filter(
        (file) => !["Hedera.sol", "IHederaTokenService.sol", "IHederaScheduleService.sol"].includes(file),
      )
      .map((file) => `import "hedera-tendril/contracts/hedera/${file}";`);
    const code = `pragma solidity ^0.6.12; ${imports.join("")} contract Old {}`;
    expect((await Contract.newFrom({ code })).name).toBe("Old");
  });

  test("has the response codes of the protobufs", () => {
    const text = readFileSync("contracts/hedera/HederaResponseCodes.sol", "utf8");
    const codes = [...text.matchAll(/constant (\w+) = (\d+);/g)];
    expect(codes.length).toBeGreaterThan(100);
    expect(codes.filter(([, name, code]) => proto.ResponseCodeEnum[name] !== Number(code))).toEqual([]);
  });
});

describe("a token as a contract", () => {
  test("is an ERC-20, whose bare codes are named", async () => {
    const gold = await newToken({ initialSupply: 100 });
    const erc20 = gold.asContract();
    for (const options of [{}, GAS]) {
      const error = await failureOf(erc20.transfer(options, alice, 25));
      expect(error.message).toMatch(/^transfer reverted with TOKEN_NOT_ASSOCIATED_TO_ACCOUNT\n[^]*associate/);
      expect(statusesOf(error)).toEqual(["TOKEN_NOT_ASSOCIATED_TO_ACCOUNT"]);
    }
    expect(await erc20.connect(session.as(alice)).associate()).toBe(22n);
    const { events } = await erc20.transfer.send(alice, 25);
    expect(events).toMatchObject([{ name: "Transfer", payload: { to: alice.address, value: 25n } }]);
    expect(await gold.balanceOf(alice)).toBe(25n);
  });

  test("is an ERC-721, whose bare names are read from a mirror and from a node", async () => {
    const art = await newToken({ type: TokenTypes.NonFungibleUnique });
    await art.mint(["ipfs://one"]);
    expect(await art.asContract().tokenURI(1)).toBe("ipfs://one");
    for (const options of [{}, { maxQueryPayment: 5 }])
      expect((await failureOf(art.asContract().ownerOf(options, 2))).reason).toBe(
        "INVALID_TOKEN_NFT_SERIAL_NUMBER",
      );
  });

  test.each([
    ["IHederaFungibleToken", TokenTypes.FungibleCommon],
    ["IHederaNonFungibleToken", TokenTypes.NonFungibleUnique],
  ])("has the functions of %s", async (name, type) => {
    const declared = await Contract.newFrom({
      path: "hedera-tendril/contracts/hedera/IHederaToken.sol",
      name,
    });
    const facade = (await newToken({ type })).asContract();
    const functions = declared.interface.fragments.filter((fragment) => fragment.type === "function");
    expect(functions).toHaveLength(Object.keys(facade).filter((key) => facade[key]?.send).length);
    for (const fragment of functions) expect(facade.getFunction(fragment.format())).toBeTypeOf("function");
  });

  test("can be attached to by id or address, with a mirror or without", async () => {
    const abi = ["function symbol() view returns (string)"];
    for (const through of [session, await sessionOn(network, { mirrorUrl: undefined })]) {
      for (const id of [token, token.id, token.address])
        expect(await (await through.getLiveContract({ id, abi })).symbol()).toBe("LEAF");
      const missing = through.getLiveContract({ id: new TokenId(999_999), abi });
      expect((await failureOf(missing)).message).toContain("There is no contract 0.0.999999");
    }
  });
});
