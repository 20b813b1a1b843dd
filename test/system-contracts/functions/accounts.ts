import { ContractId, KeyList, PrivateKey } from "@hashgraph/sdk";
import { proto } from "#proto";
import { concat, getAddress, getBytes, id, SigningKey, toBeHex, ZeroAddress, ZeroHash } from "ethers";
import { expect, it } from "vitest";
import { HBAR, keyOf, longZero } from "../../local/support.js";
import {
  CODE,
  codeOf,
  LISTS,
  NOTHING,
  OK,
  revertedWithCode,
  revertedWithName,
  type Stage,
  system,
  unusedAddress,
} from "../stage.js";

const HAS = system(0x16a);
const APPROVE = `hbarApprove(address,address,int256) ${CODE}`;
const ALLOWANCE = "hbarAllowance(address,address) returns (int64, int256)";
const HASH = id("a message");

export function accountService(stage: Stage) {
  const accounts = () => {
    const [plain, aliased] = stage.bench.network.accounts;
    return { plain, aliased };
  };

  it("approves HBAR, which the spender draws down", async () => {
    const { issuer, holder, spender, bench } = stage;
    await stage.fund(holder, 1);
    expect(await holder.call(HAS, APPROVE, [holder.address, spender.address, 500n])).toEqual([OK]);
    const before = await bench.balance(issuer.id);
    const entries = [
      [holder.address, -200n, true],
      [issuer.address, 200n, false],
    ];
    await spender.does(`cryptoTransfer(((address,int64,bool)[]),${LISTS}) ${CODE}`, [entries], []);
    expect(await bench.balance(issuer.id)).toBe(before + 200n);
    expect(await issuer.call(HAS, ALLOWANCE, [holder.address, spender.address])).toEqual([OK, 300n]);
    expect(await issuer.call(HAS, ALLOWANCE, [NOTHING, spender.address])).toEqual([
      codeOf("InvalidAllowanceOwnerId"),
      0n,
    ]);
    expect(await spender.attempt(HAS, APPROVE, [holder.address, spender.address, 900n])).toMatchObject(
      revertedWithCode("InvalidFullPrefixSignatureForPrecompile"),
    );
    expect(await stage.allowances(holder, "crypto")).toMatchObject([{ spender: spender.id, amount: 300n }]);
  });

  it("answers at an account's own address, to a contract in its key", async () => {
    const { holder, spender, bench } = stage;
    const key = new KeyList([PrivateKey.generateED25519().publicKey, ContractId.fromString(holder.id)], 1);
    const owner = { id: (await bench.createAccount(key)).toString() };
    const at = longZero(owner.id);
    expect(await holder.call(at, `hbarApprove(address,int256) ${CODE}`, [spender.address, 7n])).toEqual([OK]);
    expect(await stage.allowances(owner, "crypto")).toMatchObject([{ amount: 7n }]);
    expect(
      await spender.call(at, "hbarAllowance(address) returns (int64, int256)", [spender.address]),
    ).toEqual([OK, 7n]);

    const unlimit = `setUnlimitedAutomaticAssociations(bool) ${CODE}`;
    expect(await spender.call(at, unlimit, [true])).toEqual([326n]);
    expect(await holder.call(at, unlimit, [true])).toEqual([OK]);
    expect((await stage.json(`accounts/${owner.id}`)).max_automatic_token_associations).toBe(-1n);
  });

  it("turns an account's two addresses into each other", async () => {
    const { plain, aliased } = accounts();
    const [alias, number] = [aliased.evmAddress, longZero(aliased.id)].map(getAddress);
    const ask = (name: string, address: string) =>
      stage.holder.call(HAS, `${name}(address) returns (int64, address)`, [address]);
    expect(await ask("getEvmAddressAlias", number)).toEqual([OK, alias]);
    expect(await ask("getEvmAddressAlias", plain.evmAddress)).toEqual([
      codeOf("InvalidAccountId"),
      ZeroAddress,
    ]);
    expect(await ask("getHederaAccountNumAlias", alias)).toEqual([OK, number]);
    expect(await ask("getHederaAccountNumAlias", unusedAddress())).toEqual([
      codeOf("InvalidSolidityAddress"),
      ZeroAddress,
    ]);
    for (const address of [alias, number, plain.evmAddress, NOTHING]) {
      expect(await stage.holder.call(HAS, "isValidAlias(address) returns (bool)", [address])).toEqual([
        address !== NOTHING,
      ]);
    }
  });

  it("checks one raw signature", async () => {
    const { plain, aliased } = accounts();
    const check = (...args: unknown[]) =>
      stage.holder.attempt(HAS, "isAuthorizedRaw(address,bytes,bytes) returns (bool)", args);
    const ed25519 = keyOf(plain).sign(getBytes(HASH));
    const ecdsa = new SigningKey(`0x${keyOf(aliased).toStringRaw()}`).sign(HASH);
    const withChainId = concat([ecdsa.r, ecdsa.s, toBeHex(298 * 2 + 35 + ecdsa.yParity)]);
    for (const [{ evmAddress }, signature] of [
      [plain, ed25519],
      [aliased, ecdsa.serialized],
      [aliased, withChainId],
    ] as const) {
      expect((await check(evmAddress, HASH, signature)).values).toEqual([true]);
      expect((await check(evmAddress, id("another"), signature)).values).toEqual([false]);
    }
    expect(await check(aliased.evmAddress, HASH, ed25519)).toMatchObject(
      revertedWithName("INVALID_SIGNATURE_TYPE_MISMATCHING_KEY"),
    );
    expect(await check(plain.evmAddress, HASH, ecdsa.serialized)).toMatchObject(
      revertedWithName("INVALID_ACCOUNT_ID"),
    );
    expect(await check(plain.evmAddress, HASH, "0x01")).toMatchObject(
      revertedWithName("INVALID_TRANSACTION_BODY"),
    );
  });

  it("checks a signature map against a key list", async () => {
    const [ed25519, ecdsa] = [PrivateKey.generateED25519(), PrivateKey.generateECDSA()];
    const account = await stage.bench.createAccount(new KeyList([ed25519.publicKey, ecdsa.publicKey]));
    const pairs = [
      { pubKeyPrefix: ed25519.publicKey.toBytesRaw(), ed25519: ed25519.sign(getBytes(HASH)) },
      { pubKeyPrefix: ecdsa.publicKey.toBytesRaw(), ECDSASecp256k1: ecdsa.sign(getBytes(HASH)) },
    ];
    const check = (sigPair: typeof pairs) =>
      stage.holder.call(HAS, "isAuthorized(address,bytes,bytes) returns (int64, bool)", [
        longZero(account),
        HASH,
        proto.SignatureMap.encode({ sigPair }).finish(),
      ]);
    expect([await check(pairs), await check(pairs.slice(1))]).toEqual([
      [OK, true],
      [OK, false],
    ]);
  });
}

export function utilities(stage: Stage) {
  it("converts at the mirror node's exchange rate", async () => {
    const { cent_equivalent, hbar_equivalent } = (await stage.json("network/exchangerate")).current_rate;
    const tinycents = (HBAR * cent_equivalent) / hbar_equivalent;
    const convert = (name: string, amount: bigint) =>
      stage.holder.call(system(0x168), `${name}(uint256) returns (uint256)`, [amount]);
    expect(await convert("tinybarsToTinycents", HBAR)).toEqual([tinycents]);
    expect(await convert("tinycentsToTinybars", tinycents)).toEqual([HBAR]);
  });

  it("gives each transaction a new seed", async () => {
    const seed = async () =>
      (await stage.holder.call(system(0x169), "getPseudorandomSeed() returns (bytes32)"))[0];
    expect(new Set([ZeroHash, await seed(), await seed()]).size).toBe(3);
  });
}
