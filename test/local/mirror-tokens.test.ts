import { expect, it } from "vitest";
import { mirrorId, useBench } from "./support.js";
import { useTokenScene } from "./token-scene.js";

const bench = useBench();
const scene = useTokenScene(bench);
const { coins, collections, holders, strangers } = scene;

const listIn = (json: object) => Object.values(json).find(Array.isArray)!;
const list = async (path: string) => listIn((await bench.mirror(path)).json);

it.each<[string, () => string, number]>([
  ["an account's tokens", () => `accounts/${scene.owner}/tokens?`, 4],
  ["an account's NFTs", () => `accounts/${scene.owner}/nfts?`, 6],
  ["an account's NFTs of a token", () => `accounts/${scene.owner}/nfts?token.id=${collections[0]}&`, 3],
  [
    "an account's NFTs from a serial on",
    () => `accounts/${scene.owner}/nfts?token.id=gte:${collections[0]}&serialnumber=gt:1&`,
    5,
  ],
  ["the NFTs of a spender", () => `accounts/${scene.owner}/nfts?spender.id=${holders[0]}&`, 2],
  ["a token's NFTs, burned ones too", () => `tokens/${collections[0]}/nfts?`, 4],
  ["a token's balances", () => `tokens/${coins[0]}/balances?`, 4],
  ["balances within a bound", () => `tokens/${coins[0]}/balances?account.balance=lt:100&`, 2],
  ["HBAR allowances", () => `accounts/${scene.owner}/allowances/crypto?`, 2],
  ["token allowances", () => `accounts/${scene.owner}/allowances/tokens?`, 4],
  [
    "a spender's token allowances",
    () => `accounts/${scene.owner}/allowances/tokens?spender.id=${holders[1]}&`,
    2,
  ],
  ["NFT allowances given", () => `accounts/${scene.owner}/allowances/nfts?`, 4],
  ["NFT allowances held", () => `accounts/${holders[0]}/allowances/nfts?owner=false&`, 2],
  ["outstanding airdrops", () => `accounts/${scene.owner}/airdrops/outstanding?`, 12],
  [
    "outstanding airdrops of a token",
    () => `accounts/${scene.owner}/airdrops/outstanding?token.id=${collections[0]}&`,
    4,
  ],
  ["pending airdrops", () => `accounts/${strangers[0]}/airdrops/pending?`, 6],
  ["an NFT's made-up logs", () => `contracts/${collections[0]}/results/logs?`, 9],
  ["transactions of a type", () => `transactions?account.id=${scene.owner}&transactiontype=TOKENAIRDROP&`, 2],
])("pages through %s in both orders", async (_, start, count) => {
  const walk = (order: string) => bench.walk(`${start()}order=${order}&limit=1`);
  const all = await list(`${start()}order=asc`);
  expect(all).toHaveLength(count);
  expect(await walk("asc")).toEqual(all);
  expect(await walk("desc")).toEqual(all.reverse());
});

it.each([
  "nfts?serialnumber=1",
  "nfts?token.id=ne:0.0.5",
  "nfts?token.id=0.0.5&token.id=0.0.6",
  "nfts?token.id=gt:0.0.5&serialnumber=gt:1",
  "allowances/tokens?token.id=0.0.5",
  "allowances/nfts?account.id=lte:0.0.5&token.id=gt:0.0.5",
])("refuses the filter %s", async (path) => {
  expect((await bench.mirror(`accounts/${scene.owner}/${path}`)).status).toBe(400);
});

it.each(["balances", "nfts"])("lists no %s for an unknown token", async (name) => {
  expect(await list(`tokens/0.0.99999/${name}`)).toEqual([]);
});

it("picks a transaction from its children by nonce", async () => {
  const names = async (query: string) =>
    (await list(`transactions/${mirrorId(scene.sale.transactionId)}${query}`)).map(({ name }) => name);
  expect(await names("")).toEqual(["CRYPTOCREATEACCOUNT", "CRYPTOTRANSFER"]);
  expect(await names("?nonce=0")).toEqual(["CRYPTOTRANSFER"]);
});
