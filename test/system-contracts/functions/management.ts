import { ZeroAddress } from "ethers";
import { expect, it } from "vitest";
import { longZero } from "../../local/support.js";
import {
  ASSOCIATE,
  CODE,
  codeOf,
  EXPIRIES,
  feeTypes,
  HALTED,
  HTS,
  idOf,
  KEY_VALUE,
  keyValue,
  MINT,
  NOTHING,
  PERIOD,
  revertedWithName,
  ROLE,
  type Stage,
  TOKENS,
  tokenStruct,
  TRANSFER,
  TRANSFER_NFT,
  unusedAddress,
} from "../stage.js";

const UPDATE_KEYS = `updateTokenKeys(address,(uint256,${KEY_VALUE})[]) ${CODE}`;
const { fixed, fractional, royalty } = feeTypes("int64");

export function management(stage: Stage) {
  it.each(["uint64", "int64"])("mints and burns, with %s amounts", async (int) => {
    const { issuer } = stage;
    const mint = MINT.replace("int64", int);
    const burn = `burnToken(address,${int},int64[]) returns (int64, int64)`;
    const [token, nft] = await issuer.bothKinds();
    expect(await issuer.does(mint, token, 150n, [])).toEqual([1150n, []]);
    expect(await issuer.does(burn, token, 30n, [])).toEqual([1120n]);
    expect(await stage.balances(token, issuer)).toEqual([1120n]);
    expect(await issuer.does(mint, nft, 0n, ["0x66", "0x67"])).toEqual([7n, [6n, 7n]]);
    expect(await issuer.does(burn, nft, 0n, [6n])).toEqual([6n]);
    expect(await stage.nft(nft, 6)).toMatchObject({ deleted: true });
    expect(await stage.nft(nft, 7)).toMatchObject({ account_id: issuer.id, metadata: btoa("g") });
    expect(await issuer.hts(burn, token, 5000n, [])).toEqual([codeOf("InvalidTokenBurnAmount"), 0n]);
  });

  it.each(["uint32", "int64"])("wipes a %s amount", async (int) => {
    const { issuer, holder } = stage;
    const token = await issuer.fungible();
    await holder.joins(token);
    await issuer.does(TRANSFER, token, issuer.address, holder.address, 50n);
    await issuer.does(`wipeTokenAccount(address,address,${int}) ${CODE}`, token, holder.address, 20n);
    expect(await stage.balances(token, holder)).toEqual([30n]);
    expect((await stage.token(token)).total_supply).toBe("980");
  });

  it("wipes an NFT, and changes another's metadata", async () => {
    const { issuer, holder } = stage;
    const token = await issuer.collection();
    await holder.joins(token);
    await issuer.does(TRANSFER_NFT, token, issuer.address, holder.address, 1n);
    await issuer.does(`wipeTokenAccountNFT(address,address,int64[]) ${CODE}`, token, holder.address, [1n]);
    expect((await stage.nft(token, 1)).deleted).toBe(true);
    await issuer.does(`updateNFTsMetadata(address,int64[],bytes) ${CODE}`, token, [2n], "0x7a");
    expect((await stage.nft(token, 2)).metadata).toBe(btoa("z"));
  });

  it("associates and dissociates, one token or several", async () => {
    const { issuer, holder } = stage;
    const tokens = [await issuer.fungible(), await issuer.fungible(), await issuer.fungible()];
    const held = async () =>
      (await Promise.all(tokens.map((token) => stage.holding(holder, token)))).map(Boolean);
    await holder.does(ASSOCIATE, holder.address, tokens[0]);
    expect(await held()).toEqual([true, false, false]);
    expect(await holder.hts(ASSOCIATE, holder.address, tokens[0])).toEqual([
      codeOf("TokenAlreadyAssociatedToAccount"),
    ]);
    await holder.does(`associateTokens(address,address[]) ${CODE}`, holder.address, tokens.slice(1));
    expect(await held()).toEqual([true, true, true]);
    await holder.does(`dissociateToken(address,address) ${CODE}`, holder.address, tokens[1]);
    expect(await held()).toEqual([true, false, true]);
    await holder.does(`dissociateTokens(address,address[]) ${CODE}`, holder.address, [tokens[0], tokens[2]]);
    expect(await held()).toEqual([false, false, false]);
  });

  it.each([
    ["freezeToken", "unfreezeToken", "isFrozen", "freeze_status", "FROZEN", "UNFROZEN"],
    ["grantTokenKyc", "revokeTokenKyc", "isKyc", "kyc_status", "GRANTED", "REVOKED"],
  ])("%s and %s change what %s says", async (set, clear, view, field, on, off) => {
    const { issuer, holder } = stage;
    const token = await issuer.fungible({
      keys: [[ROLE.kyc + ROLE.freeze, keyValue({ contract: issuer.address })]],
    });
    await holder.joins(token);
    for (const [name, status] of [
      [set, on],
      [clear, off],
    ]) {
      await issuer.does(`${name}(address,address) ${CODE}`, token, holder.address);
      expect((await stage.holding(holder, token))[field]).toBe(status);
      expect(
        await holder.does(`${view}(address,address) returns (int64, bool)`, token, holder.address),
      ).toEqual([status === on]);
    }
  });

  it("pauses, unpauses and deletes", async () => {
    const token = await stage.issuer.fungible();
    const effects = {
      pauseToken: { pause_status: "PAUSED" },
      unpauseToken: { pause_status: "UNPAUSED", deleted: false },
      deleteToken: { deleted: true },
    };
    for (const [name, effect] of Object.entries(effects)) {
      await stage.issuer.does(`${name}(address) ${CODE}`, token);
      expect(await stage.token(token)).toMatchObject(effect);
    }
  });

  it.each([1, 2, 3])("updates a token and leaves its empty fields alone, version %i", async (version) => {
    const token = await stage.issuer.fungible();
    const changes = tokenStruct(ZeroAddress, {
      name: "Vine",
      symbol: "",
      keys: [],
      expiry: [0n, ZeroAddress, 0n],
    });
    const before = await stage.token(token);
    await stage.issuer.does(`updateTokenInfo(address,${TOKENS[version - 1]}) ${CODE}`, token, changes);
    expect(await stage.token(token)).toEqual({
      ...before,
      name: "Vine",
      modified_timestamp: expect.any(String),
    });
  });

  const updateInfo = (token: string, treasury: string, renewer: string) =>
    stage.issuer.hts(
      `updateTokenInfo(address,${TOKENS[2]}) ${CODE}`,
      token,
      tokenStruct(treasury, { name: "Vine", keys: [], expiry: [0n, renewer, 0n] }),
    );

  // `getTokenInfo` gives these long-zero addresses, and contracts pass them back in.
  it("keeps the treasury and the auto-renew account where an aliased account is given by number", async () => {
    const token = await stage.issuer.fungible();
    const aliased = longZero(stage.bench.network.accounts[1].id);
    expect(await updateInfo(token, aliased, aliased)).toEqual([codeOf("Success")]);
    const { id } = stage.issuer;
    expect(await stage.token(token)).toMatchObject({
      name: "Vine",
      treasury_account_id: id,
      auto_renew_account: id,
    });
  });

  it("refuses a treasury or an auto-renew account that does not exist", async () => {
    const token = await stage.issuer.fungible();
    expect(await updateInfo(token, NOTHING, ZeroAddress)).toEqual([codeOf("InvalidTreasuryAccountForToken")]);
    expect(await updateInfo(token, ZeroAddress, NOTHING)).toEqual([codeOf("InvalidAutorenewAccount")]);
  });

  it.each(EXPIRIES)("updates the expiry, as %s", async (struct) => {
    const token = await stage.issuer.fungible();
    const second = (await stage.token(token)).expiry_timestamp / 10n ** 9n + 100n;
    await stage.issuer.does(`updateTokenExpiryInfo(address,${struct}) ${CODE}`, token, [
      second,
      ZeroAddress,
      PERIOD + 1n,
    ]);
    expect(await stage.token(token)).toMatchObject({
      expiry_timestamp: second * 10n ** 9n,
      auto_renew_period: PERIOD + 1n,
    });
  });

  it("hands a key over", async () => {
    const { issuer, holder } = stage;
    const token = await issuer.fungible();
    await issuer.does(UPDATE_KEYS, token, [[ROLE.supply, keyValue({ contract: holder.address })]]);
    expect((await issuer.hts(MINT, token, 1n, []))[0]).toBe(326n);
    await holder.does(MINT, token, 2n, []);
    expect((await stage.token(token)).total_supply).toBe("1002");
  });

  it("takes an unused number as a contract key, but no unused alias, and ignores the metadata key", async () => {
    const { issuer } = stage;
    const token = await issuer.fungible();
    const supplyKey = (contract: string) => [[ROLE.supply, keyValue({ contract })]];
    expect(await issuer.attempt(HTS, UPDATE_KEYS, [token, supplyKey(unusedAddress())])).toMatchObject(HALTED);
    await issuer.does(UPDATE_KEYS, token, supplyKey(NOTHING));
    const getKey = `getTokenKey(address,uint256) returns (int64, ${KEY_VALUE})`;
    expect(await issuer.does(getKey, token, ROLE.supply)).toEqual([keyValue({ contract: NOTHING })]);
    await issuer.does(UPDATE_KEYS, token, [[128n, keyValue({ contract: issuer.address })]]);
    expect((await stage.token(token)).metadata_key).toBeNull();
  });

  it("reads an updated fee's currency as the token itself, then as HBAR, and takes at most 10 fees", async () => {
    const { issuer } = stage;
    const token = await issuer.fungible();
    const signature = `updateFungibleTokenCustomFees(address,${fixed},${fractional}) ${CODE}`;
    const fees = [
      [1n, ZeroAddress, true, true, issuer.address],
      [2n, token, true, false, issuer.address],
      [3n, ZeroAddress, false, false, issuer.address],
    ];
    await issuer.does(signature, token, fees, []);
    expect((await stage.token(token)).custom_fees.fixed_fees).toMatchObject(
      [idOf(token), null, null].map((id) => ({ denominating_token_id: id })),
    );
    expect(await issuer.attempt(HTS, signature, [token, Array(11).fill(fees[0]), []])).toMatchObject(
      revertedWithName("CUSTOM_FEES_LIST_TOO_LONG"),
    );
  });

  it("replaces custom fees", async () => {
    const { issuer } = stage;
    const [token, nft] = await issuer.bothKinds();
    const fee = [3n, ZeroAddress, true, false, issuer.address];
    await issuer.does(
      `updateFungibleTokenCustomFees(address,${fixed},${fractional}) ${CODE}`,
      token,
      [fee],
      [[1n, 4n, 0n, 0n, false, issuer.address]],
    );
    expect((await stage.token(token)).custom_fees).toMatchObject({
      fixed_fees: [{ amount: 3n }],
      fractional_fees: [{ amount: { denominator: 4n } }],
    });
    await issuer.does(
      `updateNonFungibleTokenCustomFees(address,${fixed},${royalty}) ${CODE}`,
      nft,
      [fee],
      [[1n, 5n, 0n, ZeroAddress, false, issuer.address]],
    );
    expect((await stage.token(nft)).custom_fees).toMatchObject({
      fixed_fees: [{ amount: 3n }],
      royalty_fees: [{ amount: { denominator: 5n } }],
    });
  });
}
