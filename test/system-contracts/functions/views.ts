import { getAddress, ZeroAddress } from "ethers";
import { beforeAll, expect, it } from "vitest";
import { longZero } from "../../local/support.js";
import {
  type Actor,
  CODE,
  codeOf,
  CREATED,
  EXPIRIES,
  feeTypes,
  HTS,
  KEY_VALUE,
  keyValue,
  NOTHING,
  OK,
  PERIOD,
  revertedWithName,
  ROLE,
  type Stage,
  TOKENS,
  tokenStruct,
} from "../stage.js";

const { fixed, fractional, royalty } = feeTypes("int64");
const FEES = `${fixed},${fractional},${royalty}`;
const INFO = `(${TOKENS[2]},int64,bool,bool,bool,${FEES},string)`;
const NFT_INFO = `getNonFungibleTokenInfo(address,int64) returns (int64, (${INFO},int64,address,int64,bytes,address))`;

export function views(stage: Stage) {
  let issuer: Actor, token: string, nft: string, key: unknown[], expiry: unknown[], fees: unknown[][];
  const view = (name: string, returns: string, at: string) =>
    issuer.does(`${name}(address) returns (int64, ${returns})`, at);

  beforeAll(async () => {
    ({ issuer } = stage);
    key = keyValue({ contract: issuer.address });
    const collector = stage.bench.network.accounts[1];
    const share = [1n, 20n, 2n, 9n, true, issuer.address];
    token = await issuer.create(
      `createFungibleTokenWithCustomFees(${TOKENS[2]},int64,int32,${fixed},${fractional}) ${CREATED}`,
      tokenStruct(issuer.address, { max: 900n, isFrozen: true, keys: [[ROLE.kyc + ROLE.freeze, key]] }),
      ...[500n, 3n, [[7n, ZeroAddress, true, false, collector.evmAddress]], [share]],
    );
    nft = await issuer.collection();
    expiry = [(await stage.token(token)).expiry_timestamp / 10n ** 9n, issuer.address, PERIOD];
    // The collector went in by its alias, and comes out by its number.
    fees = [[[7n, ZeroAddress, true, false, getAddress(longZero(collector.id))]], [share], []];
  });

  it("tells tokens, their kinds and their defaults apart", async () => {
    const both = async (name: string, returns: string) => [
      ...(await view(name, returns, token)),
      ...(await view(name, returns, nft)),
    ];
    expect(await both("isToken", "bool")).toEqual([true, true]);
    expect(await view("isToken", "bool", issuer.address)).toEqual([false]);
    expect(await both("getTokenType", "int32")).toEqual([0n, 1n]);
    expect(await both("getTokenDefaultFreezeStatus", "bool")).toEqual([true, false]);
    expect(await both("getTokenDefaultKycStatus", "bool")).toEqual([false, true]);
  });

  it("describes a token", async () => {
    const keys = Object.values(ROLE).map((role) => [
      role,
      role === ROLE.kyc || role === ROLE.freeze ? key : keyValue({}),
    ]);
    const struct = tokenStruct(issuer.address, { max: 900n, isFrozen: true, keys, expiry });
    const info = [struct, 500n, false, false, false, ...fees, expect.stringMatching(/^0x\w\w$/)];
    expect(await view("getTokenInfo", INFO, token)).toEqual([info]);
    expect(await view("getFungibleTokenInfo", `(${INFO},int32)`, token)).toEqual([[info, 3n]]);
    expect(await view("getTokenCustomFees", FEES, token)).toEqual(fees);
    expect(await view("getTokenExpiryInfo", EXPIRIES[1], token)).toEqual([expiry]);
  });

  it("gives one key", async () => {
    const signature = `getTokenKey(address,uint256) returns (int64, ${KEY_VALUE})`;
    expect(await issuer.hts(signature, token, ROLE.kyc)).toEqual([OK, key]);
    expect(await issuer.hts(signature, token, ROLE.admin)).toEqual([codeOf("KeyNotProvided"), keyValue({})]);
  });

  it("describes an NFT, with its spender by its alias", async () => {
    const spender = getAddress(stage.bench.network.accounts[1].evmAddress);
    await issuer.does(`approveNFT(address,address,uint256) ${CODE}`, nft, spender, 2n);
    const mintedAt = BigInt((await stage.nft(nft, 2)).created_timestamp.split(".")[0]);
    const [info] = await view("getTokenInfo", INFO, nft);
    expect(await issuer.does(NFT_INFO, nft, 2n)).toEqual([
      [info, 2n, issuer.address, mintedAt, "0x62", spender],
    ]);
    expect((await issuer.hts(NFT_INFO, nft, 9n))[0]).toBe(codeOf("InvalidTokenNftSerialNumber"));
  });

  it("answers an unknown token with a code, but reverts under staticcall", async () => {
    const signature = `getTokenInfo(address) returns (int64, ${INFO})`;
    expect((await issuer.hts(signature, NOTHING))[0]).toBe(codeOf("InvalidTokenId"));
    expect(await issuer.attempt(HTS, signature, [NOTHING], { via: "peek" })).toMatchObject(
      revertedWithName("INVALID_TOKEN_ID"),
    );
    expect((await issuer.call(HTS, signature, [token], { via: "peek" }))[0]).toBe(OK);
  });
}
