import { ZeroAddress } from "ethers";
import { expect, it } from "vitest";
import { HBAR, keyOf } from "../../local/support.js";
import {
  codeOf,
  CREATE,
  CREATED,
  feeTypes,
  HALTED,
  HTS,
  idOf,
  keyValue,
  NOTHING,
  OK,
  PERIOD,
  revertedWithCode,
  revertedWithName,
  ROLE,
  type Stage,
  TOKENS,
  tokenStruct,
} from "../stage.js";

const VERSIONS = [
  { version: 1, struct: TOKENS[0], supply: "uint256,uint256", ...feeTypes("uint32") },
  { version: 2, struct: TOKENS[1], supply: "uint64,uint32", ...feeTypes("uint32") },
  { version: 3, struct: TOKENS[2], supply: "int64,int32", ...feeTypes("int64") },
];

export function creation(stage: Stage) {
  const attempt = (struct: unknown[], options = {}) =>
    stage.issuer.attempt(HTS, CREATE, [struct, 1n, 0n], { value: 20n * HBAR, ...options });

  it.each(VERSIONS)("creates a fungible token, version $version", async ({ struct, supply }) => {
    const { issuer } = stage;
    const signature = `createFungibleToken(${struct},${supply}) ${CREATED}`;
    const token = await issuer.create(signature, tokenStruct(issuer.address, { max: 900n }), 500n, 3n);
    expect(await stage.token(token)).toMatchObject({
      ...{ name: "Ivy", symbol: "IVY", memo: "a memo", type: "FUNGIBLE_COMMON", decimals: "3" },
      ...{ total_supply: "500", max_supply: "900", supply_type: "FINITE", kyc_key: null },
      ...{ treasury_account_id: issuer.id, auto_renew_account: issuer.id, auto_renew_period: PERIOD },
    });
    expect(await stage.balances(token, issuer)).toEqual([500n]);
  });

  it.each(VERSIONS)(
    "creates one with fees, version $version",
    async ({ struct, supply, fixed, fractional }) => {
      const { issuer, holder } = stage;
      const token = await issuer.create(
        `createFungibleTokenWithCustomFees(${struct},${supply},${fixed},${fractional}) ${CREATED}`,
        ...[tokenStruct(issuer.address), 500n, 3n],
        [
          [7n, ZeroAddress, true, false, holder.address],
          [8n, ZeroAddress, false, true, issuer.address],
        ],
        [[1n, 20n, 2n, 9n, true, issuer.address]],
      );
      expect((await stage.token(token)).custom_fees).toMatchObject({
        fixed_fees: [
          { amount: 7n, denominating_token_id: null, collector_account_id: holder.id },
          { amount: 8n, denominating_token_id: idOf(token), collector_account_id: issuer.id },
        ],
        fractional_fees: [
          { amount: { numerator: 1n, denominator: 20n }, minimum: 2n, maximum: 9n, net_of_transfers: true },
        ],
      });
    },
  );

  it.each(VERSIONS)("creates NFT collections, version $version", async ({ struct, fixed, royalty }) => {
    const { issuer, holder } = stage;
    const definition = tokenStruct(issuer.address, { max: 10n });
    const plain = await issuer.create(`createNonFungibleToken(${struct}) ${CREATED}`, definition);
    expect(await stage.token(plain)).toMatchObject({ type: "NON_FUNGIBLE_UNIQUE", max_supply: "10" });

    const token = await issuer.create(
      `createNonFungibleTokenWithCustomFees(${struct},${fixed},${royalty}) ${CREATED}`,
      definition,
      [[7n, ZeroAddress, true, false, holder.address]],
      [[1n, 10n, 5n, ZeroAddress, true, holder.address]],
    );
    expect((await stage.token(token)).custom_fees).toMatchObject({
      fixed_fees: [{ amount: 7n }],
      royalty_fees: [{ amount: { numerator: 1n, denominator: 10n }, fallback_fee: { amount: 5n } }],
    });
  });

  it("takes the price and a fifth from the value, less the gas, and leaves the rest with the caller", async () => {
    const { issuer, bench } = stage;
    const [before, dollar] = [await bench.balance(issuer.id), (100n * HBAR) / 12n];
    const price = dollar + dollar / 5n - 100_000n * 71n;
    const refused = await attempt(tokenStruct(issuer.address), { value: price - 1n });
    expect(refused.values).toEqual([codeOf("InsufficientTxFee"), ZeroAddress]);
    expect((await attempt(tokenStruct(issuer.address), { value: price + 5n })).values![0]).toBe(OK);
    expect(await bench.balance(issuer.id)).toBe(before + price - 1n + 5n);
  });

  it("reverts when creation fails, and keeps no fee", async () => {
    const { issuer, holder, bench } = stage;
    const before = await bench.balance(issuer.id);
    expect(await attempt(tokenStruct(issuer.address, { symbol: "" }))).toMatchObject(
      revertedWithName("MISSING_TOKEN_SYMBOL"),
    );
    expect(await attempt(tokenStruct(NOTHING))).toMatchObject(revertedWithName("INVALID_ACCOUNT_ID"));
    expect(await attempt(tokenStruct(holder.address))).toMatchObject(
      revertedWithCode("InvalidFullPrefixSignatureForPrecompile"),
    );
    expect(await attempt(tokenStruct(issuer.address, { keys: [[ROLE.admin, keyValue({})]] }))).toMatchObject(
      HALTED,
    );
    expect(await bench.balance(issuer.id)).toBe(before + 4n * 20n * HBAR);
  });

  it("has no default for the auto-renew period, even beside an expiry", async () => {
    for (const second of [0n, BigInt(Math.floor(Date.now() / 1000)) + PERIOD]) {
      const struct = tokenStruct(stage.issuer.address, { expiry: [second, ZeroAddress, 0n] });
      expect(await attempt(struct)).toMatchObject(revertedWithCode("InvalidRenewalPeriod"));
    }
  });

  it("counts a signature on the transaction for the admin key", async () => {
    const key = keyOf(stage.bench.network.accounts[2]);
    const ed25519 = key.publicKey.toStringRaw();
    const struct = tokenStruct(stage.issuer.address, {
      keys: [[ROLE.admin, keyValue({ ed25519: `0x${ed25519}` })]],
    });
    expect(await attempt(struct)).toMatchObject(revertedWithCode("InvalidFullPrefixSignatureForPrecompile"));
    const { values } = await attempt(struct, { signers: [key] });
    expect((await stage.token(values![1] as string)).admin_key.key).toBe(ed25519);
  });
}
