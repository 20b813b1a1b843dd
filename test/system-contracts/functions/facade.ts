import { concat, ZeroAddress } from "ethers";
import { beforeEach, expect, it } from "vitest";
import { longZero } from "../../local/support.js";
import {
  type Actor,
  encode,
  HTS,
  logOf,
  OK,
  revertedWithCode,
  revertedWithName,
  type Stage,
  unusedAddress,
} from "../stage.js";

const BALANCE_OF = "balanceOf(address) returns (uint256)";
const TRANSFER = "transfer(address,uint256) returns (bool)";
const TRANSFER_FROM = "transferFrom(address,address,uint256)";
const APPROVE_ALL = "setApprovalForAll(address,bool)";
const ALLOWANCE = "allowance(address,address) returns (uint256)";
const GET_APPROVED = "getApproved(uint256) returns (address)";
const IS_OPERATOR = "isApprovedForAll(address,address) returns (bool)";
const OWNER_OF = "ownerOf(uint256) returns (address)";

export function facade(stage: Stage) {
  let issuer: Actor, holder: Actor, spender: Actor, token: string, nft: string, from: string, to: string;
  const peek = (at: string, signature: string, ...args: unknown[]) =>
    holder.attempt(at, signature, args, { via: "peek" });
  const read = async (...args: Parameters<typeof peek>) => (await peek(...args)).values?.[0];

  beforeEach(async () => {
    ({ issuer, holder, spender } = stage);
    [token, nft] = await issuer.bothKinds();
    [from, to] = [issuer.address, holder.address];
  });

  it("describes a token of either kind", async () => {
    for (const [at, supply] of [
      [token, 1000n],
      [nft, 5n],
    ] as const) {
      expect(await read(at, "name() returns (string)")).toBe("Ivy");
      expect(await read(at, "symbol() returns (string)")).toBe("IVY");
      expect(await read(at, "totalSupply() returns (uint256)")).toBe(supply);
      expect([await read(at, BALANCE_OF, from), await read(at, BALANCE_OF, to)]).toEqual([supply, 0n]);
    }
    expect(await read(token, "decimals() returns (uint8)")).toBe(2n);
    expect(await read(nft, "tokenURI(uint256) returns (string)", 2n)).toBe("b");
    expect(await read(nft, OWNER_OF, 2n)).toBe(from);
    expect(await peek(nft, OWNER_OF, 9n)).toMatchObject(revertedWithName("INVALID_TOKEN_NFT_SERIAL_NUMBER"));
  });

  it("reverts balanceOf for an address that no account is at", async () => {
    for (const address of [unusedAddress(), ZeroAddress, longZero(stage.bench.network.accounts[1].id)]) {
      expect(await peek(token, BALANCE_OF, address)).toMatchObject(revertedWithName("INVALID_ACCOUNT_ID"));
    }
  });

  it("associates and dissociates the caller", async () => {
    for (const at of [token, nft]) {
      for (const name of ["associate", "dissociate"]) {
        expect(await holder.call(at, `${name}() returns (uint256)`)).toEqual([OK]);
        expect(await read(at, "isAssociated() returns (bool)")).toBe(name === "associate");
        expect(Boolean(await stage.holding(holder, at))).toBe(name === "associate");
      }
    }
  });

  it("is an ERC-20", async () => {
    expect(await issuer.attempt(token, TRANSFER, [to, 5n])).toMatchObject(
      revertedWithCode("TokenNotAssociatedToAccount"),
    );
    await holder.joins(token);
    for (const amount of [5n, 0n]) {
      expect(await issuer.attempt(token, TRANSFER, [to, amount])).toMatchObject({
        values: [true],
        logs: [logOf(token, "Transfer", [from, to], amount)],
      });
    }
    expect(
      await issuer.attempt(token, "approve(address,uint256) returns (bool)", [spender.address, 50n]),
    ).toMatchObject({ values: [true], logs: [logOf(token, "Approval", [from, spender.address], 50n)] });
    expect(await spender.attempt(token, `${TRANSFER_FROM} returns (bool)`, [from, to, 10n])).toMatchObject({
      values: [true],
      logs: [logOf(token, "Transfer", [from, to], 10n)],
    });
    expect(await spender.attempt(token, TRANSFER_FROM, [from, to, 41n])).toMatchObject(
      revertedWithCode("AmountExceedsAllowance"),
    );
    expect(await issuer.attempt(token, TRANSFER, [from, 1n])).toMatchObject(
      revertedWithCode("AccountRepeatedInAccountAmounts"),
    );
    expect(await read(token, ALLOWANCE, from, spender.address)).toBe(40n);
    expect(await stage.balances(token, issuer, holder)).toEqual([985n, 15n]);
  });

  it("is an ERC-721", async () => {
    await holder.joins(nft);
    expect((await issuer.attempt(nft, TRANSFER_FROM, [from, to, 1n])).logs).toEqual([
      logOf(nft, "Transfer", [from, to, 1n]),
    ]);
    expect(await spender.attempt(nft, TRANSFER_FROM, [from, to, 2n])).toMatchObject(
      revertedWithCode("SpenderDoesNotHaveAllowance"),
    );
    expect((await issuer.attempt(nft, "approve(address,uint256)", [spender.address, 2n])).logs).toEqual([
      logOf(nft, "Approval", [from, spender.address, 2n]),
    ]);
    expect(await read(nft, GET_APPROVED, 2n)).toBe(spender.address);
    await spender.call(nft, TRANSFER_FROM, [from, to, 2n]);
    expect((await issuer.attempt(nft, APPROVE_ALL, [spender.address, true])).logs).toEqual([
      logOf(nft, "ApprovalForAll", [from, spender.address], 1n),
    ]);
    expect(await read(nft, IS_OPERATOR, from, spender.address)).toBe(true);
    await spender.call(nft, TRANSFER_FROM, [from, to, 3n]);
    expect(await stage.owners(nft)).toEqual([holder.id, holder.id, holder.id, issuer.id, issuer.id]);
  });

  it("reverts the other standard's functions", async () => {
    const attempts = [
      await peek(token, OWNER_OF, 1n),
      await peek(token, "tokenURI(uint256)", 1n),
      await peek(token, GET_APPROVED, 1n),
      await peek(token, IS_OPERATOR, from, to),
      await peek(nft, "decimals()"),
      await peek(nft, ALLOWANCE, from, to),
    ];
    for (const attempt of attempts) expect(attempt).toMatchObject(revertedWithName("INVALID_TOKEN_ID"));
    expect(await issuer.attempt(token, GET_APPROVED, [1n])).toMatchObject(
      revertedWithName("INVALID_TOKEN_NFT_SERIAL_NUMBER"),
    );
    expect(await issuer.attempt(token, APPROVE_ALL, [to, true])).toMatchObject(
      revertedWithCode("FungibleTokenInNftAllowances"),
    );
  });

  it("succeeds with no output, and does nothing, for a function that it lacks", async () => {
    await holder.joins(nft);
    expect(
      await issuer.attempt(nft, "safeTransferFrom(address,address,uint256)", [from, to, 1n]),
    ).toMatchObject({ ok: true, out: "0x" });
    expect(await issuer.raw(nft, encode(TRANSFER, [to, 1n]))).toMatchObject({ ok: true, out: "0x" });
    expect((await stage.nft(nft, 1)).account_id).toBe(issuer.id);
  });

  it("is reached through redirectForToken, encoded or packed, with its own output", async () => {
    await holder.joins(token);
    const inner = encode(TRANSFER, [to, 4n]);
    expect(await issuer.call(HTS, "redirectForToken(address,bytes) returns (bool)", [token, inner])).toEqual([
      true,
    ]);
    expect((await issuer.raw(HTS, concat(["0x618dc65e", token, inner]))).ok).toBe(true);
    expect(await stage.balances(token, holder)).toEqual([8n]);
  });
}
