import { Account, ApiSession, Contract, KeyType, Token } from "hedera-tendril";
import { beforeAll, expect, it } from "vitest";
import { failureOf, solidity } from "../support/network";

const path = "@uniswap/v2-core/contracts/UniswapV2Factory.sol";
const [NATIVE_RESERVE, ERC_RESERVE] = [4_000_000n, 9_000_000n];
const amountOut = (amountIn, reserveIn, reserveOut) =>
  (amountIn * 997n * reserveOut) / (reserveIn * 1000n + amountIn * 997n);

let session, factory, pairAbi, erc20, native, coin;

beforeAll(async () => {
  ({ session } = await ApiSession.default());
  pairAbi = (await Contract.newFrom({ path, name: "UniswapV2Pair" })).abi;
  erc20 = await solidity(`import "@openzeppelin/contracts/token/ERC20/ERC20.sol";
    contract Coin is ERC20("Coin", "COIN") { constructor() { _mint(msg.sender, 1e12); } }`);
  coin = await session.upload(erc20);
  native = await session.create(new Token({ name: "Native", symbol: "NAT", initialSupply: 10n ** 12n }));
});

async function createPair(contractOptions) {
  factory = await session.upload(await Contract.newFrom({ path }), { _contract: contractOptions }, session);
  return session.getLiveContract({ id: await factory.createPair(native, coin), abi: pairAbi });
}

it("cannot fund a pair that has no association slot, and the pair has no code to associate itself", async () => {
  const pair = await createPair({});
  expect((await failureOf(native.transfer({ to: pair, amount: 1 }))).status).toBe(
    "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT",
  );
});

it("swaps a native token against an ERC-20, in a pair that inherits its factory's association slots", async () => {
  const pair = await createPair({ maxAutomaticTokenAssociations: -1 });
  const alice = await session.create(new Account({ keyType: KeyType.ECDSA, initialBalance: 100 }));
  const nativeIsFirst = (await pair.token0()).toLowerCase() === `0x${native.getSolidityAddress()}`;
  const outputs = (nativeOut, ercOut) => (nativeIsFirst ? [nativeOut, ercOut] : [ercOut, nativeOut]);

  await native.transfer({ to: pair, amount: NATIVE_RESERVE });
  await coin.transfer(pair, ERC_RESERVE);
  expect(await pair.mint(session)).toBe(6_000_000n - 1000n);

  const ercOut = amountOut(1_000_000n, NATIVE_RESERVE, ERC_RESERVE);
  await native.transfer({ to: pair, amount: 1_000_000n });
  await pair.swap(...outputs(0, ercOut), alice, "0x");
  expect(await coin.balanceOf(alice)).toBe(ercOut);

  const nativeOut = amountOut(500_000n, ERC_RESERVE - ercOut, NATIVE_RESERVE + 1_000_000n);
  const swapBack = (amount) => pair.swap.send(...outputs(amount, 0), alice, "0x");
  await coin.transfer(pair, 500_000n);
  expect((await failureOf(swapBack(nativeOut))).reason).toBe("UniswapV2: TRANSFER_FAILED");

  await native.associate(alice);
  expect((await failureOf(swapBack(nativeOut + 1n))).reason).toBe("UniswapV2: K");
  expect(await native.balanceOf(alice)).toBe(0n);
  expect((await swapBack(nativeOut)).events.map(({ name }) => name)).toEqual(["Sync", "Swap"]);
  expect(await native.balanceOf(alice)).toBe(nativeOut);
  expect(await native.balanceOf(pair)).toBe(NATIVE_RESERVE + 1_000_000n - nativeOut);
});
