import { ZeroAddress } from "ethers";
import { beforeEach, expect, it } from "vitest";
import { longZero } from "../../local/support.js";
import {
  type Actor,
  CODE,
  codeOf,
  HALTED,
  HTS,
  LISTS,
  logOf,
  NOTHING,
  OK,
  revertedWithCode,
  revertedWithName,
  type Stage,
  system,
  TRANSFER,
  TRANSFER_NFT,
  unusedAddress,
} from "../stage.js";

const CRYPTO_TRANSFER = `cryptoTransfer(((address,int64,bool)[]),${LISTS}) ${CODE}`;
const TRANSFER_TOKENS = `transferTokens(address,address[],int64[]) ${CODE}`;
const APPROVE = "approve(address,address,uint256) returns (int64, bool)";
const APPROVE_NFT = `approveNFT(address,address,uint256) ${CODE}`;
const APPROVE_ALL = `setApprovalForAll(address,address,bool) ${CODE}`;
const ALLOWANCE = "allowance(address,address,address) returns (int64, uint256)";

let issuer: Actor, holder: Actor, spender: Actor;
let token: string, nft: string, from: string, to: string;

function useTokens(stage: Stage) {
  beforeEach(async () => {
    ({ issuer, holder, spender } = stage);
    [token, nft] = await issuer.bothKinds();
    [from, to] = [issuer.address, holder.address];
    await holder.joins(token, nft);
  });
}

export function transfers(stage: Stage) {
  useTokens(stage);

  it("moves units, to one account or several, and logs each move", async () => {
    await spender.joins(token);
    const one = await issuer.attempt(HTS, TRANSFER, [token, from, to, 50n]);
    expect(one).toMatchObject({ values: [OK], logs: [logOf(token, "Transfer", [from, to], 50n)] });
    const several = await issuer.attempt(HTS, TRANSFER_TOKENS, [
      token,
      [from, to, spender.address],
      [-10n, 3n, 7n],
    ]);
    expect(several.logs).toEqual([
      logOf(token, "Transfer", [from, to], 3n),
      logOf(token, "Transfer", [from, spender.address], 7n),
    ]);
    expect(await stage.balances(token, issuer, holder, spender)).toEqual([940n, 53n, 7n]);
  });

  it("moves NFTs, one or several", async () => {
    const { logs } = await issuer.attempt(HTS, TRANSFER_NFT, [nft, from, to, 1n]);
    expect(logs).toEqual([logOf(nft, "Transfer", [from, to, 1n])]);
    await issuer.does(
      `transferNFTs(address,address[],address[],int64[]) ${CODE}`,
      nft,
      [from, from],
      [to, to],
      [3n, 4n],
    );
    expect(await stage.owners(nft)).toEqual([holder.id, issuer.id, holder.id, holder.id, issuer.id]);
  });

  it("moves both kinds at once, in the first form of cryptoTransfer", async () => {
    await issuer.does(`cryptoTransfer((address,(address,int64)[],(address,address,int64)[])[]) ${CODE}`, [
      [
        token,
        [
          [from, -5n],
          [to, 5n],
        ],
        [],
      ],
      [nft, [], [[from, to, 2n]]],
    ]);
    expect(await stage.balances(token, holder)).toEqual([5n]);
    expect((await stage.nft(nft, 2)).account_id).toBe(holder.id);
  });

  it("moves HBAR too in the second, and adds up repeated HBAR entries and token lists", async () => {
    const before = await stage.bench.balance(holder.id);
    const pair = (amount: bigint) => [
      [from, -amount, false],
      [to, amount, false],
    ];
    await issuer.does(
      CRYPTO_TRANSFER,
      [[...pair(100n), ...pair(11n)]],
      [
        [token, pair(5n), []],
        [token, pair(2n), []],
        [nft, [], [[from, to, 2n, false]]],
      ],
    );
    expect(await stage.bench.balance(holder.id)).toBe(before + 111n);
    expect(await stage.balances(token, holder)).toEqual([7n]);
    expect((await stage.nft(nft, 2)).account_id).toBe(holder.id);
  });

  it("makes an account for an unknown address", async () => {
    const address = unusedAddress();
    await issuer.does(TRANSFER, token, from, address, 9n);
    const { account } = await stage.json(`accounts/${address}`);
    expect(await stage.balances(token, { id: account })).toEqual([9n]);
  });

  it("refuses what a node refuses, each in its own way", async () => {
    const repeated = [codeOf("AccountRepeatedInAccountAmounts")];
    expect(await issuer.hts(TRANSFER, token, from, from, 1n)).toEqual(repeated);
    expect(await issuer.hts(TRANSFER_TOKENS, token, [from, to, to], [-2n, 1n, 1n])).toEqual(repeated);
    expect(await issuer.hts(TRANSFER, token, from, to, 1001n)).toEqual([codeOf("InsufficientTokenBalance")]);
    expect(await issuer.hts(TRANSFER, NOTHING, from, to, 1n)).toEqual([codeOf("InvalidTokenId")]);
    expect(await issuer.attempt(HTS, TRANSFER, [token, from, system(98), 1n])).toMatchObject(
      revertedWithCode("InvalidReceivingNodeAccount"),
    );
    expect(await issuer.attempt(HTS, TRANSFER, [token, from, to, -1n])).toMatchObject(HALTED);
    expect(await issuer.attempt(HTS, TRANSFER_TOKENS, [token, [from, to], [1n]])).toMatchObject(HALTED);
    expect(await stage.balances(token, issuer, holder)).toEqual([1000n, 0n]);
  });
}

export function allowances(stage: Stage) {
  useTokens(stage);

  it("approves an amount, which the spender draws down", async () => {
    const approval = await issuer.attempt(HTS, APPROVE, [token, spender.address, 50n]);
    expect(approval).toMatchObject({
      values: [OK, true],
      logs: [logOf(token, "Approval", [from, spender.address], 50n)],
    });
    await spender.does(`transferFrom(address,address,address,uint256) ${CODE}`, token, from, to, 10n);
    expect(await stage.balances(token, holder)).toEqual([10n]);
    expect(await stage.allowances(issuer, "tokens", token)).toMatchObject([
      { spender: spender.id, amount: 40n },
    ]);
    expect(await holder.does(ALLOWANCE, token, from, spender.address)).toEqual([40n]);
  });

  it("approves one NFT, and takes that back with the zero address", async () => {
    const approved = () => holder.does("getApproved(address,uint256) returns (int64, address)", nft, 1n);
    const transfer = () =>
      spender.hts(`transferFromNFT(address,address,address,uint256) ${CODE}`, nft, from, to, 1n);
    await issuer.does(APPROVE_NFT, nft, spender.address, 1n);
    expect([await approved(), (await stage.nft(nft, 1)).spender]).toEqual([[spender.address], spender.id]);
    await issuer.does(APPROVE_NFT, nft, ZeroAddress, 1n);
    expect([await approved(), await transfer()]).toEqual([[ZeroAddress], [292n]]);
    await issuer.does(APPROVE_NFT, nft, spender.address, 1n);
    expect(await transfer()).toEqual([OK]);
    expect(await stage.nft(nft, 1)).toMatchObject({ account_id: holder.id, spender: null });
  });

  it("approves an operator, who may pass a single NFT on", async () => {
    const isOperator = () =>
      holder.does(
        "isApprovedForAll(address,address,address) returns (int64, bool)",
        nft,
        from,
        spender.address,
      );
    const { logs } = await issuer.attempt(HTS, APPROVE_ALL, [nft, spender.address, true]);
    expect(logs).toEqual([logOf(nft, "ApprovalForAll", [from, spender.address], 1n)]);
    expect(await isOperator()).toEqual([true]);
    await spender.does(APPROVE_NFT, nft, to, 2n);
    expect(await stage.nft(nft, 2)).toMatchObject({ spender: holder.id, delegating_spender: spender.id });
    await issuer.does(APPROVE_ALL, nft, spender.address, false);
    expect([await isOperator(), await stage.allowances(issuer, "nfts", nft)]).toEqual([[false], []]);
  });

  it("logs an aliased spender by its number, where the facade uses the alias", async () => {
    const { id, evmAddress } = stage.bench.network.accounts[1];
    const classic = await issuer.attempt(HTS, APPROVE, [token, evmAddress, 1n]);
    expect(classic.logs).toEqual([logOf(token, "Approval", [from, longZero(id)], 1n)]);
    const erc = await issuer.attempt(token, "approve(address,uint256)", [evmAddress, 1n]);
    expect(erc.logs).toEqual([logOf(token, "Approval", [from, evmAddress], 1n)]);
  });

  it("reverts a failed approval, but for an unknown operator or collection", async () => {
    const unassociated = revertedWithCode("TokenNotAssociatedToAccount");
    expect(await spender.attempt(HTS, APPROVE, [token, to, 1n])).toMatchObject(unassociated);
    expect(await spender.attempt(HTS, APPROVE_ALL, [nft, to, true])).toMatchObject(unassociated);
    expect(await issuer.attempt(HTS, APPROVE, [token, to, 2n ** 63n])).toMatchObject(HALTED);
    expect(await issuer.hts(APPROVE_ALL, nft, NOTHING, true)).toEqual([codeOf("InvalidAllowanceSpenderId")]);
    expect(await issuer.hts(APPROVE_ALL, NOTHING, to, true)).toEqual([codeOf("InvalidTokenId")]);
  });

  it("has no allowance for an unknown token, and reverts for it under staticcall", async () => {
    expect(await issuer.does(ALLOWANCE, NOTHING, from, to)).toEqual([0n]);
    expect(await issuer.attempt(HTS, ALLOWANCE, [NOTHING, from, to], { via: "peek" })).toMatchObject(
      revertedWithName("INVALID_TOKEN_ID"),
    );
  });
}
