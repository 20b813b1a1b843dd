import { beforeEach, expect, it } from "vitest";
import { type Actor, CODE, idOf, LISTS, OK, type Stage } from "../stage.js";

const PENDING = "(address,address,address,int64)[]";

export function airdrops(stage: Stage) {
  let issuer: Actor, holder: Actor, token: string, nft: string, pending: unknown[];
  const waiting = async () => {
    const { airdrops } = await stage.json(`accounts/${holder.id}/airdrops/pending?limit=100`);
    const ids = airdrops.map(({ token_id }: { token_id: string }) => token_id);
    return [token, nft].filter((address) => ids.includes(idOf(address)));
  };
  const held = async () => [...(await stage.balances(token, holder)), ...(await stage.balances(nft, holder))];

  beforeEach(async () => {
    ({ issuer, holder } = stage);
    [token, nft] = await issuer.bothKinds();
    const [from, to] = [issuer.address, holder.address];
    await issuer.does(`airdropTokens(${LISTS}) ${CODE}`, [
      [
        token,
        [
          [from, -25n, false],
          [to, 25n, false],
        ],
        [],
      ],
      [nft, [], [[from, to, 3n, false]]],
    ]);
    expect(await waiting()).toEqual([token, nft]);
    pending = [
      [from, to, token, 0n],
      [from, to, nft, 3n],
    ];
  });

  it("lets only the receiver claim, and then reject", async () => {
    expect(await issuer.hts(`claimAirdrops(${PENDING}) ${CODE}`, pending)).toEqual([326n]);
    await holder.does(`claimAirdrops(${PENDING}) ${CODE}`, pending);
    expect([await waiting(), await held()]).toEqual([[], [25n, 1n]]);
    await holder.does(
      `rejectTokens(address,address[],(address,int64)[]) ${CODE}`,
      holder.address,
      [token],
      [[nft, 3n]],
    );
    expect(await held()).toEqual([0n, 0n]);
    expect(await stage.balances(token, issuer)).toEqual([1000n]);
  });

  it("lets only the sender cancel", async () => {
    expect(await holder.hts(`cancelAirdrops(${PENDING}) ${CODE}`, pending)).toEqual([326n]);
    await issuer.does(`cancelAirdrops(${PENDING}) ${CODE}`, pending);
    expect([await waiting(), await held()]).toEqual([[], [undefined, undefined]]);
  });

  it("claims and rejects at the token's address", async () => {
    expect(await holder.call(token, `claimAirdropFT(address) ${CODE}`, [issuer.address])).toEqual([OK]);
    expect(await holder.call(nft, `claimAirdropNFT(address,int64) ${CODE}`, [issuer.address, 3n])).toEqual([
      OK,
    ]);
    expect(await held()).toEqual([25n, 1n]);
    expect(await holder.call(token, `rejectTokenFT() ${CODE}`)).toEqual([OK]);
    expect(await holder.call(nft, `rejectTokenNFTs(int64[]) ${CODE}`, [[3n]])).toEqual([OK]);
    expect(await held()).toEqual([0n, 0n]);
  });

  it("cancels at the token's address", async () => {
    expect(await issuer.call(token, `cancelAirdropFT(address) ${CODE}`, [holder.address])).toEqual([OK]);
    expect(await waiting()).toEqual([nft]);
    expect(await issuer.call(nft, `cancelAirdropNFT(address,int64) ${CODE}`, [holder.address, 3n])).toEqual([
      OK,
    ]);
    expect(await waiting()).toEqual([]);
  });

  it("changes nothing where a function is for the other kind of token", async () => {
    const mismatched: [Actor, string, string, unknown[]][] = [
      [holder, nft, "claimAirdropFT(address)", [issuer.address]],
      [holder, token, "claimAirdropNFT(address,int64)", [issuer.address, 3n]],
      [issuer, nft, "cancelAirdropFT(address)", [holder.address]],
      [issuer, token, "cancelAirdropNFT(address,int64)", [holder.address, 3n]],
      [holder, nft, "rejectTokenFT()", []],
      [holder, token, "rejectTokenNFTs(int64[])", [[3n]]],
    ];
    for (const [actor, at, signature, args] of mismatched) {
      expect(await actor.call(at, `${signature} ${CODE}`, args), signature).not.toEqual([OK]);
    }
    expect(await waiting()).toEqual([token, nft]);
  });
}
