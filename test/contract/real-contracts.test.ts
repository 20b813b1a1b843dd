import { Account, ApiSession, Contract, ContractRevertError, KeyType } from "hedera-tendril";
import { beforeAll, describe, expect, it } from "vitest";
import { failureOf, solidity } from "../support/network";

let session, alice, erc20;

beforeAll(async () => {
  ({ session } = await ApiSession.default());
  alice = await session.create(new Account({ keyType: KeyType.ECDSA, initialBalance: 100 }));
  erc20 = await solidity(`import "@openzeppelin/contracts/token/ERC20/ERC20.sol";
    contract Coin is ERC20 { constructor(uint256 supply) ERC20("Coin", "COIN") { _mint(msg.sender, supply); } }`);
});

describe("OpenZeppelin", () => {
  it("runs an ERC-20", async () => {
    const coin = await session.upload(erc20, 100);
    const hers = coin.connect(session.as(alice));
    expect(coin.logs).toMatchObject([{ name: "Transfer", payload: { value: 100n } }]);
    expect(await coin.transfer(`${alice.id}`, 30)).toBe(true);
    await hers.approve(session, 10);
    await coin.transferFrom(alice, session, 4);
    expect([await coin.balanceOf(`${alice.id}`), await coin.allowance(alice, session)]).toEqual([26n, 6n]);

    const error = await failureOf(hers.transfer(session, 27));
    expect(error).toBeInstanceOf(ContractRevertError);
    expect(error).toMatchObject({ errorName: "ERC20InsufficientBalance", args: [alice.address, 26n, 27n] });
  });

  it("runs an ERC-721", async () => {
    const art = await session.upload(
      await solidity(`import "@openzeppelin/contracts/token/ERC721/ERC721.sol";
        contract Art is ERC721("Art", "ART") { function mint(address to, uint256 id) external { _safeMint(to, id); } }`),
    );
    const hers = art.connect(session.as(alice));
    await art.mint(session, 1);
    expect((await failureOf(hers.transferFrom(session, alice, 1))).errorName).toBe(
      "ERC721InsufficientApproval",
    );
    await art.approve(alice, 1);
    const { events } = await hers.safeTransferFrom.send(session, alice, 1);
    expect(events).toMatchObject([{ name: "Transfer", payload: { to: alice.address, tokenId: 1n } }]);
    await hers.safeTransferFrom(alice, session, 1, "0x01");
    expect(await art.balanceOf(session)).toBe(1n);
    expect((await failureOf(art.ownerOf(2))).reason).toBe("ERC721NonexistentToken(tokenId: 2)");
  });
});

describe("Uniswap V2", () => {
  it("creates a pair, takes liquidity and swaps by the formula", async () => {
    const path = "@uniswap/v2-core/contracts/UniswapV2Factory.sol";
    const factoryContract = await Contract.newFrom({ path });
    // The metadata ends with the compiler's version, 0.5.16.
    expect(factoryContract.byteCode).toContain("736f6c6343000510");
    const factory = await session.upload(factoryContract, session);
    const [first, second] = [
      await session.upload(erc20, 10n ** 24n),
      await session.upload(erc20, 10n ** 24n),
    ];

    const address = await factory.createPair(first, second);
    const { abi } = await Contract.newFrom({ path, name: "UniswapV2Pair" });
    const pair = await session.getLiveContract({ id: address, abi });
    expect([pair.address, await pair.token0(), await factory.getPair(second, first)]).toEqual([
      address,
      first.address,
      address,
    ]);

    const [reserveIn, reserveOut, amountIn] = [4n * 10n ** 18n, 9n * 10n ** 18n, 10n ** 18n];
    await first.transfer(pair, reserveIn);
    await second.transfer(pair.id, reserveOut);
    expect(await pair.mint(session)).toBe(6n * 10n ** 18n - 1000n);

    const amountOut = (amountIn * 997n * reserveOut) / (reserveIn * 1000n + amountIn * 997n);
    await first.transfer(pair, amountIn);
    expect((await failureOf(pair.swap(0, amountOut + 1n, alice, "0x"))).reason).toBe("UniswapV2: K");
    const { events } = await pair.swap.send(0, amountOut, alice, "0x");
    expect(events.map(({ name }) => name)).toEqual(["Sync", "Swap"]);
    expect(await second.balanceOf(alice)).toBe(amountOut);
    expect(await pair.getReserves()).toMatchObject({
      _reserve0: reserveIn + amountIn,
      _reserve1: reserveOut - amountOut,
    });
  });
});
