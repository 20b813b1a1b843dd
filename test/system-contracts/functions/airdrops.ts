import { beforeEach, expect, it } from "vitest";
import {
  type Actor,
  CODE,
  codeOf,
  GAS,
  HTS,
  idOf,
  LISTS,
  NOTHING,
  OK,
  revertedWithName,
  type Stage,
  system,
  unusedAddress,
} from "../stage.js";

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

  const gift = (to: string) => [
    token,
    [
      [issuer.address, -1n, false],
      [to, 1n, false],
    ],
    [],
  ];
  const eleven = (item: unknown) => Array(11).fill(item);

  it("reverts with the status's name, and takes all of the gas, for a list that it will not dispatch", async () => {
    const [from, to] = [issuer.address, holder.address];
    const [airdrop, reject] = [
      `airdropTokens(${LISTS})`,
      "rejectTokens(address,address[],(address,int64)[])",
    ];
    const TOO_MANY = "TOKEN_REFERENCE_LIST_SIZE_LIMIT_EXCEEDED";
    const cases: [string, string, string, unknown[]][] = [
      [TOO_MANY, HTS, airdrop, [Array(6).fill(gift(to))]],
      [TOO_MANY, HTS, airdrop, [[[nft, [], eleven([from, to, 1n, false])]]]],
      ["INVALID_RECEIVING_NODE_ACCOUNT", HTS, airdrop, [[gift(system(1000))]]],
      [TOO_MANY, HTS, reject, [from, [token], Array(10).fill([nft, 1n])]],
      [TOO_MANY, nft, "rejectTokenNFTs(int64[])", [eleven(1n)]],
    ];
    for (const signature of [`claimAirdrops(${PENDING})`, `cancelAirdrops(${PENDING})`]) {
      cases.push(
        ["PENDING_AIRDROP_ID_LIST_TOO_LONG", HTS, signature, [eleven(pending[0])]],
        ["INVALID_TOKEN_ID", HTS, signature, [[[from, to, NOTHING, 0n]]]],
      );
    }
    for (const [status, at, signature, args] of cases) {
      const outcome = await issuer.attempt(at, `${signature} ${CODE}`, args);
      expect(outcome, signature).toMatchObject(revertedWithName(status));
      expect(outcome.gas).toBeGreaterThan(GAS * 0.9);
    }
  });

  it("makes an account for a new address, but none for an unknown number", async () => {
    const airdropTo = (to: string) => issuer.hts(`airdropTokens(${LISTS}) ${CODE}`, [gift(to)]);
    expect(await airdropTo(NOTHING)).toEqual([codeOf("InvalidAccountId")]);
    const newcomer = unusedAddress();
    expect(await airdropTo(newcomer)).toEqual([OK]);
    expect(await stage.balances(token, { id: newcomer })).toEqual([1n]);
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
