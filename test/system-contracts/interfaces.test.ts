// Holds the network, and our own Solidity interfaces, to the public ones in hiero-ledger/hiero-contracts.
// Set HIERO_CONTRACTS to the `contracts` folder of a clone. The files stay out of this project.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PrivateKey, TransferTransaction } from "@hashgraph/sdk";
import { Interface, ZeroAddress } from "ethers";
import { ApiSession, Contract, Token, TokenTypes } from "hedera-tendril";
import { beforeAll, describe, expect, it } from "vitest";

const FOLDER = process.env.HIERO_CONTRACTS ?? "";
const isAbsent = !FOLDER || !existsSync(FOLDER);
if (isAbsent) console.warn("Skipping the comparison with hiero-contracts: HIERO_CONTRACTS names no folder.");

const addressOf = (number) => `0x${number.toString(16).padStart(40, "0")}`;
const functionsOf = (abi) => new Interface(abi).fragments.filter(({ type }) => type === "function");
// The node's IsAuthorizedRawTranslator declares a bare bool, where every public interface adds a code.
const AS_THE_NODE_HAS_IT = "function isAuthorizedRaw(address, bytes, bytes) returns (bool)";
const layoutOf = (fn) => `${fn.format()} -> ${fn.outputs.map((output) => output.format())}`;

async function publicAbi(file) {
  const seen = new Set();
  function withImports(path) {
    if (seen.has(path)) return "";
    seen.add(path);
    return readFileSync(join(FOLDER, path), "utf8")
      .replace(/SPDX.*|pragma experimental.*/g, "")
      .replace(/import "(\..*)";/g, (_line, name) => withImports(join(path, "..", name)));
  }
  const code = `// SPDX-License-Identifier: Apache-2.0\n${withImports(file)}`;
  const { abi } = await Contract.newFrom({ code, name: /(\w+)\.sol$/.exec(file)[1] });
  return abi.map((entry) => (entry.name === "isAuthorizedRaw" ? AS_THE_NODE_HAS_IT : entry));
}

function zeroOf(type) {
  if (type.isTuple()) return type.components.map(zeroOf);
  if (type.isArray()) return [];
  return { address: ZeroAddress, bool: false, bytes: "0x", string: "" }[type.type] ?? 0;
}

describe.skipIf(isAbsent)("hiero-contracts", () => {
  const FILES = {
    "token-service/IHederaTokenService.sol": () => addressOf(0x167),
    "token-service/IHRC904.sol": () => addressOf(0x167),
    "token-service/IHRC719.sol": () => `0x${token.getSolidityAddress()}`,
    "token-service/IHRC904TokenFacade.sol": () => `0x${token.getSolidityAddress()}`,
    "exchange-rate/IExchangeRate.sol": () => addressOf(0x168),
    "prng/IPrngSystemContract.sol": () => addressOf(0x169),
    // Not IHederaAccountService, which gives isValidAlias a code that the node does not return.
    "account-service/IHRC632.sol": () => addressOf(0x16a),
    "account-service/IHRC906.sol": () => addressOf(0x16a),
    "account-service/IHRC906AccountFacade.sol": () => `0x${session.getSolidityAddress()}`,
    "account-service/IHRC904AccountFacade.sol": () => `0x${session.getSolidityAddress()}`,
    "schedule-service/IHRC755.sol": () => addressOf(0x16b),
    "schedule-service/IHRC756.sol": () => addressOf(0x16b),
    "schedule-service/IHRC1215.sol": () => addressOf(0x16b),
    "schedule-service/IHRC755ScheduleFacade.sol": () => addressOf(schedule.id.num),
    "schedule-service/IHRC1215ScheduleFacade.sol": () => addressOf(schedule.id.num),
  };
  let session, token, schedule, mirrorUrl;

  beforeAll(async () => {
    ({ session } = await ApiSession.default());
    mirrorUrl = session.network.mirrorUrl;
    token = await session.create(new Token({ name: "Gold", symbol: "GLD", initialSupply: 5 }));
    schedule = await session.schedule(
      new TransferTransaction().addHbarTransfer("0.0.1003", -1).addHbarTransfer("0.0.3", 1),
    );
  });

  it.each(Object.keys(FILES))("the network knows every selector of %s", async (file) => {
    const abi = new Interface(await publicAbi(file));
    const unknown = [];
    for (const fn of functionsOf(abi.fragments)) {
      // It answers as the function that it is given does, here `totalSupply()`.
      const isRedirect = fn.name === "redirectForToken";
      const args = isRedirect ? [`0x${token.getSolidityAddress()}`, "0x18160ddd"] : fn.inputs.map(zeroOf);
      const data = abi.encodeFunctionData(fn, args);
      const response = await fetch(`${mirrorUrl}/api/v1/contracts/call`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ to: FILES[file](), data }),
      });
      // An unknown selector succeeds with no output. A known one answers in its layout, or reverts.
      const { result } = await response.json();
      if (result === "0x") unknown.push(fn.format());
      else if (isRedirect) expect(BigInt(result)).toBe(5n);
      else if (result)
        expect(abi.encodeFunctionResult(fn, abi.decodeFunctionResult(fn, result))).toBe(result);
      else expect(response.status, fn.format()).toBe(400);
    }
    expect(unknown).toEqual([]);
  });

  it("our interfaces have only functions that the public ones have, with the same layouts", async () => {
    const erc = ["ERC20/extensions/IERC20Metadata.sol", "ERC721/extensions/IERC721Metadata.sol"].map(
      async (path) => (await Contract.newFrom({ path: `@openzeppelin/contracts/token/${path}` })).abi,
    );
    const abis = await Promise.all([...Object.keys(FILES).map(publicAbi), ...erc]);
    const known = new Set(abis.flatMap(functionsOf).map(layoutOf));

    const ours = [];
    for (const file of readdirSync("contracts/hedera").filter((name) => /^I[A-Z]/.test(name))) {
      const contracts = await Contract.allFrom({ path: `hedera-tendril/contracts/hedera/${file}` });
      ours.push(...contracts.flatMap(({ abi }) => functionsOf(abi)).map(layoutOf));
    }
    expect(ours.length).toBeGreaterThan(80);
    expect(ours.filter((layout) => !known.has(layout))).toEqual([]);
  });

  it("the network reads and writes each struct field under its public name", async () => {
    const abi = await publicAbi("token-service/IHederaTokenService.sol");
    const service = await session.getLiveContract({ id: addressOf(0x167), abi });
    const me = `0x${session.getSolidityAddress()}`;
    const ed25519 = `0x${PrivateKey.generateED25519().publicKey.toStringRaw()}`;
    const noKey = {
      inheritAccountKey: false,
      contractId: ZeroAddress,
      ed25519: "0x",
      ECDSA_secp256k1: "0x",
      delegatableContractId: ZeroAddress,
    };
    const features = {
      name: "Name",
      symbol: "SYM",
      memo: "memo",
      tokenSupplyType: true,
      maxSupply: 900n,
      freezeDefault: false,
    };
    const fixed = { amount: 3n, useHbarsForPayment: true, useCurrentTokenForPayment: false };
    const fractional = {
      numerator: 1n,
      denominator: 20n,
      minimumAmount: 2n,
      maximumAmount: 8n,
      netOfTransfers: true,
    };
    const { tokenAddress } = await service.createFungibleTokenWithCustomFees(
      { amount: 50 },
      {
        ...features,
        treasury: me,
        tokenKeys: [{ keyType: 8, key: { ...noKey, ed25519 } }],
        expiry: { second: 0, autoRenewAccount: me, autoRenewPeriod: 7_000_000 },
      },
      700,
      4,
      [{ ...fixed, tokenId: ZeroAddress, feeCollector: me }],
      [{ ...fractional, feeCollector: me }],
    );

    const native = await (await session.getLiveToken({ id: tokenAddress })).getLiveEntityInfo();
    expect([native.name, native.symbol, native.tokenMemo, native.decimals]).toEqual([
      "Name",
      "SYM",
      "memo",
      4,
    ]);
    expect(`0x${native.wipeKey.toStringRaw()}`).toBe(ed25519);
    expect(native.customFees[1]).toMatchObject({ assessmentMethod: { _value: true } });
    expect([native.customFees[1].min, native.customFees[1].max].map(String)).toEqual(["2", "8"]);
    expect((await service.getFungibleTokenInfo(tokenAddress)).fungibleTokenInfo).toMatchObject({
      decimals: 4n,
      tokenInfo: {
        token: { ...features, expiry: { autoRenewPeriod: 7_000_000n } },
        totalSupply: 700n,
        deleted: false,
        pauseStatus: false,
        fixedFees: [fixed],
        fractionalFees: [fractional],
        royaltyFees: [],
      },
    });

    const royalty = { numerator: 1, denominator: 10, fallback: { amount: 5n } };
    const art = await session.create(
      new Token({
        name: "Art",
        symbol: "ART",
        type: TokenTypes.NonFungibleUnique,
        customFees: [{ royalty, collector: session }],
      }),
    );
    await art.mint(["a", "b"]);
    expect((await service.getNonFungibleTokenInfo(art, 2)).nonFungibleTokenInfo).toMatchObject({
      serialNumber: 2n,
      ownerId: expect.stringMatching(new RegExp(me, "i")),
      metadata: "0x62",
      spenderId: ZeroAddress,
      tokenInfo: { royaltyFees: [{ numerator: 1n, denominator: 10n, amount: 5n, useHbarsForPayment: true }] },
    });
  });
});
