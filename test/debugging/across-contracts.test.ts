import { EthereumTransaction, PrivateKey } from "@hashgraph/sdk";
import { getBytes, Wallet } from "ethers";
import { Account, ApiSession, Contract, formatTrace, KeyType, Token, TokenTypes } from "hedera-tendril";
import { describe, expect, test } from "vitest";
import { systemFunctionsAt } from "../../lib/contract/trace/system-abi.js";
import { failureOf, sessionOn, solidity, startNetwork } from "../support/network.js";
import { mirrorProxy } from "../support/proxies.js";

const open = async () => (await ApiSession.default()).session;

/** Passes any call on, and so knows nothing of its target's errors and events. */
const RELAY = `contract Relay {
  function pass(address to, bytes calldata data) external returns (bytes memory out) {
    bool ok;
    (ok, out) = to.call(data);
    if (!ok) assembly { revert(add(out, 32), mload(out)) }
  }
}`;
const COIN = `contract Coin {
  error NotAllowed(address who, uint256 needed);
  event Moved(address indexed to, uint256 amount);
  function pull(uint256 n) external view { revert NotAllowed(msg.sender, n); }
  function move(address to, uint256 n) external returns (uint256 left) { emit Moved(to, n); return 9; }
}`;

/** A relay that `session` has deployed, and a coin that it knows nothing of. */
async function strangers(session, source = COIN) {
  const contract = await solidity(source);
  const coin = await (await open()).upload(contract);
  return { contract, coin, relay: await session.upload(await solidity(RELAY)) };
}

describe("errors", () => {
  test("of a callee are decoded once the session knows it, with names in the message alone", async () => {
    const session = await open();
    const { contract, coin, relay } = await strangers(session);
    const fail = async () => failureOf(relay.pass(coin.address, await coin.pull.encode(5)));
    const unknown = await fail();
    expect(unknown.errorName).toBeUndefined();
    expect(unknown.solidityStack).toEqual([
      `at <unknown> (${coin.address})`,
      "at Relay.pass (contracts/<code>.sol:6)",
    ]);

    session.register({ abi: JSON.stringify(contract.abi) });
    const error = await fail();
    expect(error).toMatchObject({ errorName: "NotAllowed", args: [relay.address, 5n] });
    expect(error.summary).toBe("Relay.pass reverted with NotAllowed(who: Relay, needed: 5)");
    expect(error.reason).toBe(`NotAllowed(who: ${relay.address}, needed: 5)`);

    session.register({ address: coin.id.toString(), abi: contract, name: "Dollar" });
    const traced = await fail();
    expect(traced.solidityStack[0]).toBe("at Coin.pull (contracts/<code>.sol:6)");
    expect(traced.trace.calls).toMatchObject([
      { contract: "Dollar", function: "pull", args: [5n], from: relay.address },
    ]);
  });

  test("of all that was compiled with a contract are known, and a factory's child has its source", async () => {
    const session = await open();
    const factory = await session.upload(
      await solidity(`import {Till, Warehouse} from "../examples/contracts/till.sol";
        contract Factory { function run() external { new Till(Warehouse(address(0))).checkOut(msg.sender, 1); } }`),
    );
    const error = await failureOf(factory.run());
    expect(error.errorName).toBe("Underpaid");
    expect(error.solidityStack[0]).toBe("at Till.checkOut (examples/contracts/till.sol:18)");
  });

  // These two signatures have the selector 0x42966c68.
  const [BURN, TWIN] = ["error burn(uint256 amount)", "error collate_propagate_storage(bytes16 amount)"];

  test("stay undecoded where two other ABIs disagree, but not where the called contract has its own", async () => {
    const session = await open();
    const { coin, relay } = await strangers(
      session,
      `contract A { ${BURN}; function f() external pure { revert burn(0); } }`,
    );
    session.register({ abi: [BURN] });
    session.register({ abi: [TWIN] });
    expect((await failureOf(relay.pass(coin, await coin.f.encode()))).errorName).toBeUndefined();
    expect((await failureOf(coin.connect(session).f())).errorName).toBe("burn");
  });

  test("have no names for arguments on which ABIs disagree", async () => {
    const session = await open();
    const { coin, relay } = await strangers(session);
    session.register({
      abi: ["error NotAllowed(address a, uint256 b)", "error NotAllowed(address b, uint256 a)"],
    });
    const error = await failureOf(relay.pass(coin, await coin.pull.encode(5)));
    expect([error.summary, error.args.a]).toEqual([
      "Relay.pass reverted with NotAllowed(Relay, 5)",
      undefined,
    ]);
  });

  test("tell an earlier contract from the latest of its name, and keep a name as text", async () => {
    const session = await open();
    const { coin, relay: first } = await strangers(session);
    await coin.connect(session).move(first, 1);
    const second = await session.upload(await solidity(RELAY));
    const data = await coin.pull.encode(5);
    expect((await failureOf(first.pass(coin, data))).summary).toContain(`who: Relay@${first.id},`);
    session.register({ address: second, name: "\u001b[2J" });
    const error = await failureOf(second.pass(coin, data));
    expect(error.summary).toContain("who: \\u001b[2J,");
    expect(error.message + formatTrace(error.trace)).not.toContain("\u001b");
  });

  test("name an account with an alias that was registered by its id", async () => {
    const session = await open();
    const alice = await (await open()).create(new Account({ keyType: KeyType.ECDSA }));
    const blamer = await session.upload(
      await solidity(
        "contract A { error No(address who); function f(address who) external pure { revert No(who); } }",
      ),
    );
    expect(alice.address).not.toMatch(/^0x0{20}/);
    for (const name of ["Alice", "Alicia"]) {
      session.register({ address: alice.id.toString(), name });
      expect((await failureOf(blamer.f(alice))).summary).toBe(`A.f reverted with No(who: ${name})`);
    }
  });

  test("have their source from the contracts folder on request, and in a batch too", async () => {
    const session = await open();
    const stored = Contract.deserialize((await Contract.newFrom({ path: "./counter.sol" })).serialize());
    const counter = await session.upload(stored, 2n ** 256n - 1n);
    const error = await failureOf(counter.increment());
    expect(error.trace.source).toBeUndefined();
    expect((await error.getTrace()).source.file).toBe("contracts/counter.sol");
    const undone = await failureOf(session.batch([await counter.increment.transaction({ gas: 100_000 })]));
    expect((await undone.getTrace()).error).toContain("overflow");
  });

  test("name a call that failed just before", async () => {
    const session = await open();
    const coin = await session.upload(await solidity(COIN));
    const safe = await session.upload(
      await solidity(
        `contract Safe { function f(address to, bytes calldata data) external { (bool ok,) = to.call(data); require(ok, "FAILED"); } }`,
      ),
    );
    const { message } = await failureOf(safe.f(coin, await coin.pull.encode(5)));
    expect(message).toMatch(/after +Coin\.pull\(n: 5\) failed: NotAllowed\(who: Safe, needed: 5\)/);
  });

  test.each([
    [{}],
    [{ name: "Only" }],
    [{ abi: 5 }],
    [{ abi: [], address: "nowhere" }],
    [{ abi: [], name: " " }],
    [{ abi: [], id: "0.0.5" }],
  ])("register refuses %j", async (registration) => {
    const session = await open();
    expect(() => session.register(registration)).toThrow(expect.objectContaining({ name: "ArgumentError" }));
  });
});

describe("logs", () => {
  test("of any contract are listed, decoded where known, and found by eventsIn", async () => {
    const session = await open();
    const { coin, relay } = await strangers(session);
    const move = async () => relay.pass.send(coin, await coin.move.encode(relay, 7));
    const unknown = await move();
    expect(unknown.logs).toEqual([
      { address: coin.address, topics: [expect.any(String), expect.any(String)], data: expect.any(String) },
    ]);
    const event = { name: "Moved", payload: { to: relay.address, amount: 7n } };
    expect(coin.eventsIn(unknown)).toEqual([event]);
    expect(relay.eventsIn(unknown)).toEqual([]);
    expect(() => coin.eventsIn(9n)).toThrow(/what send or getTransaction gives/);

    session.register({ abi: ["event Moved(address indexed to, uint256 amount)"] });
    expect((await move()).logs).toMatchObject([event]);
    session.register({ abi: ["event Moved(address to, uint256 indexed amount)"] });
    expect((await move()).logs[0].name).toBeUndefined();
    await session.getLiveContract({ id: coin.id, abi: await solidity(COIN) });
    const known = await move();
    expect([known.events, known.logs]).toMatchObject([[], [{ ...event, contract: "Coin" }]]);
  });

  test("and errors decode behind a proxy, which goes by the name of the contract behind it", async () => {
    const session = await open();
    const [contract, relay] = [await solidity(COIN), await session.upload(await solidity(RELAY))];
    const coin = await session.upload(contract);
    const path = "@openzeppelin/contracts/proxy/ERC1967/ERC1967Proxy.sol";
    const proxy = await session.upload(
      await Contract.newFrom({ path }),
      coin,
      await coin.move.encode(relay, 0),
    );
    const { logs } = await relay.pass.send(proxy, await coin.move.encode(relay, 7));
    expect(logs).toMatchObject([{ address: proxy.address, contract: "ERC1967Proxy", name: "Moved" }]);

    const error = await failureOf((await session.getLiveContract({ id: proxy, abi: contract.abi })).pull(5));
    expect(error.errorName).toBe("NotAllowed");
    expect(error.trace).toMatchObject({
      ...{ to: proxy.address, contract: "Coin", function: "pull" },
      calls: [{ type: "DELEGATECALL", from: proxy.address, to: coin.address, function: "pull" }],
    });
  });

  test("have the alias of a factory's child, also where a restore gives its id to another", async () => {
    const network = await startNetwork({ listen: false });
    const { session } = await ApiSession.default(network.params);
    const factory = await session.upload(
      await solidity(
        `contract Child { event Born(); constructor() { emit Born(); } }
        contract Factory { function make(uint256 salt) external returns (address) { return address(new Child{salt: bytes32(salt)}()); } }`,
        "Factory",
      ),
    );
    const snapshot = await network.snapshot();
    await session.upload(await solidity(COIN));
    for (const salt of [1, 2]) {
      await network.restore(snapshot);
      const { result, logs } = await factory.make.send(salt);
      expect(logs).toEqual([
        { address: result, topics: [expect.any(String)], data: "0x", name: "Born", payload: {} },
      ]);
    }
  });

  test("do not hold up call after call for a mirror that is busy", async () => {
    const network = await startNetwork();
    const proxy = await mirrorProxy(network.endpoints.mirrorRest);
    const session = await sessionOn(network, { mirrorUrl: proxy.url });
    const coin = await (await sessionOn(network)).upload(await solidity(COIN));
    const relay = await session.upload(await solidity(RELAY));
    const data = await coin.move.encode(relay, 7);
    proxy.intercept = () => [429, "{}"];
    const send = () => relay.pass.send({ gas: 100_000 }, coin, data);
    expect((await send()).logs).toMatchObject([{ address: coin.address }]);
    proxy.paths.length = 0;
    await send();
    expect(proxy.paths).toEqual([]);
  });

  test("of a native token are decoded, even if the session has never met it", async () => {
    const [session, other] = [await open(), await open()];
    const relay = await session.upload(await solidity(RELAY), {
      _contract: { maxAutomaticTokenAssociations: -1 },
    });
    const gold = await other.create(new Token({ name: "Gold", symbol: "G", initialSupply: 9 }));
    await gold.transfer({ to: relay, amount: 5 });
    const result = await relay.pass.send(gold, await gold.asContract().transfer.encode(session, 2));
    const payload = { from: relay.address, to: session.address, value: 2n };
    expect(result.logs).toMatchObject([
      { address: gold.address, contract: "Gold", name: "Transfer", payload },
    ]);
    const [call] = (await result.getTrace()).calls;
    expect(call).toMatchObject({
      contract: "Gold",
      function: "transfer",
      result: true,
      status: "SUCCESS",
      calls: [],
    });
  });
});

describe("getTransaction", () => {
  test("gives a call by its id, its hash or its timestamp", async () => {
    const session = await open();
    const coin = await session.upload(await solidity(COIN));
    const { transactionId, transactionHash, logs, gasUsed, fee } = await coin.move.send(coin, 7);
    const [{ timestamp }] = await coin.getEvents();
    for (const name of [
      transactionId,
      transactionHash,
      ` ${transactionId.replace(/@(\d+)\./, "-$1-")}\n`,
      timestamp,
    ]) {
      const past = await session.getTransaction(name);
      expect(past).toMatchObject({
        transactionId,
        transactionHash,
        logs,
        gasUsed,
        status: "SUCCESS",
        error: undefined,
      });
      expect(past).toMatchObject({
        contract: "Coin",
        function: "move",
        args: [coin.address, 7n],
        result: 9n,
      });
      expect(Number(past.fee) / Number(fee)).toSatisfy((share) => share > 0.9 && share < 1);
      expect(coin.eventsIn(past)).toHaveLength(1);
    }
    const counter = await session.upload(await Contract.newFrom({ path: "./counter.sol" }), 41);
    const creation = await session.getTransaction(counter.deployment.transactionId);
    expect(creation).toMatchObject({
      function: "constructor",
      args: [41n],
      contractId: counter.id.toString(),
    });
  });

  test("gives a scheduled call, and an Ethereum call that was refused", async () => {
    const network = await startNetwork();
    // Hedera's mirror takes the id of a scheduled call for that of the schedule's creation.
    const proxy = await mirrorProxy(network.endpoints.mirrorRest);
    const session = await sessionOn(network, { mirrorUrl: proxy.url });
    const coin = await session.upload(await solidity(COIN));
    proxy.intercept = (path) => (/results\/0\.0\./.test(path) ? [404, "{}"] : undefined);
    const schedule = await session.schedule(await coin.pull.transaction({ gas: 100_000 }, 5));
    const { transactionId } = await failureOf(schedule.waitForExecution());
    const scheduled = await session.getTransaction(transactionId);
    expect([scheduled.error.errorName, (await scheduled.getTrace()).source.line]).toEqual(["NotAllowed", 6]);

    proxy.intercept = () => undefined;
    const sender = new Wallet(`0x${PrivateKey.fromStringDer(network.accounts[1].privateKey).toStringRaw()}`);
    const call = { to: coin.address, data: await coin.move.encode(coin, 1), nonce: 9, gasLimit: 100_000 };
    const signed = await sender.signTransaction({ ...call, chainId: 298, gasPrice: 10n ** 12n, type: 0 });
    const refused = await failureOf(
      session.execute(new EthereumTransaction({ ethereumData: getBytes(signed) })),
    );
    expect(await session.getTransaction(refused.transactionId)).toMatchObject({
      status: "WRONG_NONCE",
      function: "move",
    });
  });

  test("gives a failure's error, and waits for a mirror that lags", async () => {
    const session = await sessionOn(await startNetwork({ mirrorLagMs: 300 }));
    const coin = await session.upload(await solidity(COIN));
    const { transactionId, message } = await failureOf(coin.pull.send({ gas: 100_000 }, 5));
    const { status, error, getTrace } = await session.getTransaction(transactionId);
    expect([status, error.errorName, error.message]).toEqual([
      "CONTRACT_REVERT_EXECUTED",
      "NotAllowed",
      message,
    ]);
    expect((await getTrace()).source.line).toBe(6);
  });

  test("gives the status and the fee of any other transaction, which has no trace", async () => {
    const session = await open();
    const [alice, gold] = [
      await session.create(new Account()),
      await session.create(new Token({ name: "G", symbol: "G", initialSupply: 1 })),
    ];
    const { transactionId } = await failureOf(gold.transfer({ to: alice, amount: 1 }));
    const past = await session.getTransaction(transactionId);
    expect(past).toMatchObject({
      status: "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT",
      logs: [],
      error: { name: "TransactionError" },
    });
    expect(past.fee).toBeGreaterThan(0n);
    await expect(past.getTrace()).rejects.toMatchObject({ code: "UNSUPPORTED" });
  });

  test("refuses what names no transaction, and never repeats what could be a key", async () => {
    const session = await open();
    await expect(session.getTransaction("../accounts")).rejects.toMatchObject({ code: "INVALID_VALUE" });
    await expect(session.getTransaction("0.0.2@1700000000.1")).rejects.toMatchObject({
      code: "ENTITY_NOT_FOUND",
    });
    const error = await failureOf(session.getTransaction("ab".repeat(32)));
    expect(error.code).toBe("ENTITY_NOT_FOUND");
    expect(JSON.stringify([error.message, error])).not.toContain("abab");
  });
});

describe("a failed token operation", () => {
  const BOX = `import {Hedera} from "hedera-tendril/contracts/hedera/Hedera.sol";
    contract Box {
      function join(address token) public { Hedera.associate(token); }
      function out(address token, address to) external { Hedera.transferNft(token, address(this), to, 1); }
      function pull(address token, address from) external { join(token); Hedera.transfer(token, from, address(this), 1); }
      function quietly(address token, address to) external { Hedera.TOKENS.transferToken(token, address(this), to, 1); }
    }`;

  test("names the token and the account at fault, and not one that the same call has associated", async () => {
    const session = await open();
    const box = await session.upload(await solidity(BOX));
    const gold = await session.create(new Token({ name: "Gold", symbol: "G", initialSupply: 9 }));
    const alice = await session.create(new Account({ keyType: KeyType.ECDSA }));
    const { advice } = await failureOf(box.pull(gold, alice));
    expect(advice).toContain(
      `transferToken of token Gold (${gold.id}) from ${alice.id} to Box (${box.id}) failed.`,
    );
    expect(advice).not.toContain(`${box.id}) is not associated`);

    await box.join(gold);
    await gold.transfer({ to: box, amount: 1 });
    const { failedOperations } = await box.quietly.send(gold, alice);
    expect(failedOperations[0].advice).toContain(`${alice.id} is not associated with token ${gold.id}.`);
  });

  test("names a royalty fallback fee that needs the receiver's signature, and its remedy works", async () => {
    const session = await open();
    const box = await session.upload(
      await solidity(
        BOX.replace(
          /}$/,
          "function allow(address t, address to) external { Hedera.approveNft(t, to, 1); } }",
        ),
      ),
    );
    const collector = await session.create(new Account());
    const bob = await session.create(new Account({ initialBalance: 100, maxAutomaticTokenAssociations: -1 }));
    const customFees = [{ collector, royalty: { numerator: 5, denominator: 100, fallback: { amount: 10 } } }];
    const nft = await session.create(
      new Token({ name: "Art", symbol: "A", type: TokenTypes.NonFungibleUnique, customFees }),
    );
    await Promise.all([nft.mint(["a"]), box.join(nft)]);
    await nft.transfer({ to: box, serials: [1] });
    const { advice } = await failureOf(box.out(nft, bob));
    expect(advice).toContain(
      `${bob.id} receives the NFT for nothing, and so owes its royalty fallback fee of 10 HBAR`,
    );
    expect(advice).not.toContain("adminKey");

    await box.allow(nft, bob);
    await (
      await session.as(bob).getLiveToken({ id: nft })
    ).transfer({ from: box, to: bob, serials: [1], approved: true });
    expect(await nft.balanceOf(bob)).toBe(1n);
  });
});

test.each([
  ["IHederaTokenService", "IHederaTokenService", 0x167],
  ["IExchangeRate", "IExchangeRate", 0x168],
  ["IPrng", "IPrng", 0x169],
  ["IHederaAccountService", "IHederaAccountService", 0x16a],
  ["IHederaScheduleService", "IHederaScheduleService", 0x16b],
  ["IHederaAccountService", "IHederaAccount", 1001],
  ["IHederaScheduleService", "IHederaSchedule", 1001],
])("a trace knows each function of %s.sol's %s", async (file, name, number) => {
  const { interface: abi } = await Contract.newFrom({ path: `contracts/hedera/${file}.sol`, name });
  const shapeOf = ({ name, inputs, outputs }) =>
    [name, ...[inputs, outputs].map((list) => list.map((param) => param.format("full")))].join(" ");
  const known = systemFunctionsAt(`0x${number.toString(16).padStart(40, "0")}`).map(shapeOf);
  expect(known).toEqual(expect.arrayContaining(abi.fragments.map(shapeOf)));
});
