// Stacks through other people's code. Each level is a function, with words of the line that it must point to.
import { existsSync, readFileSync } from "node:fs";
import { ApiSession, Contract } from "hedera-tendril";
import { describe, expect, test } from "vitest";
import { enterProject, REPOSITORY } from "../compiler/project.js";
import { failureOf } from "../support/network.js";

const NOBODY = `0x${"0".repeat(40)}`;
const STRANGER = `0x${"1".repeat(40)}`;

/** Each level as its function and the text of its line. */
async function quotedStack(call) {
  return (await failureOf(call)).solidityStack.map((level) => {
    const [, name, file, line] = /^at (\S+) \((.*?)(?::(\d+))?\)$/.exec(level)!;
    const path = existsSync(file) ? file : `${REPOSITORY}node_modules/${file}`;
    return [name, readFileSync(path, "utf8").split("\n")[Number(line) - 1]];
  });
}

const expectStack = async (call, ...levels) =>
  expect(await quotedStack(call)).toEqual(
    levels.map(([name, words]) => [name, expect.stringContaining(words)]),
  );

describe.each([{}, { viaIR: true }])("OpenZeppelin's contracts with %j", (compiler) => {
  const compile = (name) => Contract.newFrom({ path: "test/debugging/library-users.sol", name, compiler });

  async function deploy() {
    const { session } = await ApiSession.default();
    const coin = await session.upload(await compile("Coin"));
    return { session, coin, vault: await session.upload(await compile("Vault"), STRANGER) };
  }

  const WITHOUT_ALLOWANCE = [
    ["Coin._spendAllowance", "revert ERC20InsufficientAllowance("],
    ["Coin.transferFrom", "_spendAllowance("],
  ];
  const DEPOSIT = ["Vault.deposit", "coin.transferFrom("];

  test("a token's error has the stack of both contracts in its message", async () => {
    const { coin, vault } = await deploy();
    await expectStack(vault.deposit(coin, 5), ...WITHOUT_ALLOWANCE, DEPOSIT);
    const { message } = await failureOf(vault.deposit(coin, 5));
    expect(
      message
        .replace(/:\d+\)/g, ")")
        .split("\n")
        .slice(0, 4),
    ).toEqual([
      "Vault.deposit reverted with ERC20InsufficientAllowance(spender: Vault, allowance: 0, needed: 5)",
      "    at Coin._spendAllowance (@openzeppelin/contracts/token/ERC20/ERC20.sol)",
      "    at Coin.transferFrom (@openzeppelin/contracts/token/ERC20/ERC20.sol)",
      "    at Vault.deposit (test/debugging/library-users.sol)",
    ]);
  });

  test("a stack leads through a proxy, and through its constructor", async () => {
    const { session, coin, vault } = await deploy();
    const proxy = await compile("CoinProxy");
    await expectStack(
      vault.deposit(await session.upload(proxy, coin), 5),
      ...WITHOUT_ALLOWANCE,
      ["CoinProxy._delegate", "delegatecall("],
      ["CoinProxy._fallback", "_delegate("],
      ["CoinProxy.fallback", "_fallback();"],
      DEPOSIT,
    );
    await expectStack(
      session.upload(proxy, STRANGER),
      ["ERC1967Utils._setImplementation", "revert ERC1967InvalidImplementation("],
      ["ERC1967Utils.upgradeToAndCall", "_setImplementation("],
      ["CoinProxy.constructor", "upgradeToAndCall("],
    );
  });

  test("a stack leads through SafeERC20's assembly", async () => {
    const { coin, vault } = await deploy();
    await expectStack(
      vault.withdraw(coin, 5),
      ["Coin._update", "revert ERC20InsufficientBalance("],
      ["Coin._transfer", "_update("],
      ["Coin.transfer", "_transfer("],
      ["SafeERC20._safeTransfer", "call("],
      ["SafeERC20.safeTransfer", "_safeTransfer("],
      ["Vault.withdraw", "coin.safeTransfer("],
    );
  });

  test("Ownable and AccessControl show their modifiers", async () => {
    const { session, coin, vault } = await deploy();
    await expectStack(
      vault.sweep(coin),
      ["Vault._checkOwner", "revert OwnableUnauthorizedAccount("],
      ["Vault.onlyOwner", "_checkOwner();"],
      ["Vault.sweep", "onlyOwner"],
    );
    await expectStack(
      coin.mint(STRANGER, 1),
      ["Coin._checkRole", "revert AccessControlUnauthorizedAccount("],
      ["Coin._checkRole", "_checkRole(role, "],
      ["Coin.onlyRole", "_checkRole(role);"],
      ["Coin.mint", "onlyRole("],
    );
    await expectStack(session.upload(await compile("Vault"), NOBODY), [
      "Vault.constructor",
      "revert OwnableInvalidOwner(",
    ]);
  });
});

test("a pair that Uniswap's factory has created has its stacks, under solc 0.5", async () => {
  enterProject({}, ["solc-0.5", "@uniswap/v2-core"]);
  const compile = (name) =>
    Contract.newFrom({ path: "@uniswap/v2-core/contracts/UniswapV2Factory.sol", name });
  const { session } = await ApiSession.default();
  const factory = await session.upload(await compile("UniswapV2Factory"), STRANGER);
  await expectStack(factory.createPair(STRANGER, NOBODY), ["UniswapV2Factory.createPair", "ZERO_ADDRESS"]);

  await factory.createPair(STRANGER, factory.address);
  const pair = await session.getLiveContract({
    id: await factory.allPairs(0),
    abi: await compile("UniswapV2Pair"),
  });
  await expectStack(pair.swap(0, 0, STRANGER, "0x"), ["UniswapV2Pair.swap", "INSUFFICIENT_OUTPUT_AMOUNT"]);
  await expectStack(pair.initialize(STRANGER, STRANGER), ["UniswapV2Pair.initialize", "FORBIDDEN"]);
  await expectStack(
    pair.transfer(STRANGER, 1),
    ["SafeMath.sub", "underflow"],
    ["UniswapV2Pair._transfer", "balanceOf[from].sub("],
    ["UniswapV2Pair.transfer", "_transfer("],
  );
});
