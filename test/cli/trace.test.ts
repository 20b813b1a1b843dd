import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "./home.js";

const SHOP = `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
import "hedera-tendril/contracts/console.sol";
contract Coin {
  error NotAllowed(address who, uint256 needed);
  event Pulled(uint256 amount);
  function pull(uint256 n) external {
    if (n > 1) revert NotAllowed(msg.sender, n);
    emit Pulled(n);
  }
}
contract Shop {
  function buy(Coin coin, uint256 n) external {
    console.log("buying %d", n);
    coin.pull(n);
  }
  event Paid(uint256 amount);
  receive() external payable { emit Paid(msg.value); }
}`;

test("call names a callee's error and its line, and trace prints the tree", async () => {
  const { cwd, run, json, refuses } = project();
  mkdirSync(join(cwd, "contracts"));
  writeFileSync(join(cwd, "contracts/shop.sol"), SHOP);
  await json("deploy shop.sol --contract Coin --name coin");
  await json("deploy shop.sol --contract Shop --name shop");

  const failed = await run("call shop buy coin 5 --gas 200000");
  expect(failed.stdout).toBe("");
  expect(failed.stderr).toMatch(/^buying 5\nerror: buy reverted with NotAllowed\(who: Shop, needed: 5\) /);
  expect(failed.stderr).toContain(
    "[at Coin.pull (contracts/shop.sol:8), at Shop.buy (contracts/shop.sol:15)]",
  );

  const [, id] = /\(transaction (\S+)\)/.exec(failed.stderr);
  const traced = await run(`trace ${id}`);
  expect(traced.stderr).toBe("");
  expect(traced.stdout.replace(/ +\(\d+ gas\)/g, "").split("\n\n")[1]).toBe(
    [
      "Shop.buy(coin: Coin, n: 5) ✗ NotAllowed(who: Shop, needed: 5)",
      "│    at Shop.buy (contracts/shop.sol:15)",
      "├─ console.log(…) [staticcall]",
      "└─ Coin.pull(n: 5) ✗ NotAllowed(who: Shop, needed: 5)",
      "        at Coin.pull (contracts/shop.sol:8)\n",
    ].join("\n"),
  );

  const { transactionId } = await json("call shop buy coin 1");
  expect(await json(`trace ${transactionId}`)).toMatchObject({
    status: "SUCCESS",
    logs: [{ contract: "Coin", name: "Pulled", payload: { amount: "1" } }],
    trace: { function: "buy", calls: [{ contract: "console" }, { function: "pull", args: ["1"] }] },
  });

  expect((await json("call shop receive --amount 1")).events).toEqual([
    { name: "Paid", payload: { amount: "100000000" } },
  ]);

  // Source under another name compiles to another metadata hash, so it is not taken for the deployed code.
  renameSync(join(cwd, "contracts/shop.sol"), join(cwd, "contracts/moved.sol"));
  const blind = await run(`trace ${id}`);
  expect(blind.stdout).toContain("Coin.pull(n: 5) ✗ NotAllowed(who: Shop, needed: 5)");
  expect([blind.stdout.includes(".sol"), blind.stderr.includes("--source")]).toEqual([false, true]);
  await refuses("trace 0.0.2@1700000000.1", /There is no transaction/);
});
