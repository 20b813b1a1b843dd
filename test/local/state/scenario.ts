import { EthereumTransaction, TransferTransaction } from "@hashgraph/sdk";
import { getBytes, Interface, Wallet } from "ethers";
import { Account, ApiSession, KeyType, Token, TokenTypes, Topic } from "hedera-tendril";
import { solidity } from "../../support/network";

export const TALLY_ABI = [
  "function add(string note)",
  "function total() view returns (uint256)",
  "event Added(uint256 total, string note)",
];

const pay = (from, to, hbar) =>
  new TransferTransaction().addHbarTransfer(from, -hbar).addHbarTransfer(to, hbar);

/** Puts something of every kind on a network, and gives the ids. */
export async function populate(network) {
  const { session } = await ApiSession.default(network.params);
  const tally = await session.upload(
    await solidity(`contract Tally {
      uint256 public total;
      event Added(uint256 total, string note);
      function add(string calldata note) external { require(bytes(note).length > 0, "Empty"); emit Added(++total, note); }
    }`),
  );
  await tally.add("première");
  await tally.add({ gas: 100_000 }, "").catch(() => undefined);

  const alice = await session.create(new Account({ keyType: KeyType.ECDSA, initialBalance: 50 }));
  const data = new Interface(TALLY_ABI).encodeFunctionData("add", ["by Ethereum"]);
  const call = { to: tally.address, data, chainId: 298, gasLimit: 100_000, gasPrice: 10n ** 12n };
  const signed = await new Wallet(alice.privateKey.toStringRaw()).signTransaction({ ...call, type: 0 });
  await session.execute(new EthereumTransaction({ ethereumData: getBytes(signed) }));

  const customFees = [{ fixed: { amount: 1n }, collector: session }];
  const coin = await session.create(
    new Token({ name: "Coin", symbol: "C", initialSupply: 2n ** 62n, customFees }),
  );
  const art = await session.create(
    new Token({ name: "Art", symbol: "A", type: TokenTypes.NonFungibleUnique }),
  );
  await art.mint(["one", "two"]);
  await coin.associate(alice);
  await coin.asContract().transfer(alice, 5n);
  await coin.approve({ spender: alice, amount: 9 });
  await art.airdrop({ to: alice, serials: [2] });

  const file = await session.upload("Some text");
  const topic = await session.create(new Topic({ memo: "News" }));
  await topic.submitMessage("x".repeat(1500));
  await session.batch([pay("0.0.1001", alice.id, 1), pay("0.0.1001", alice.id, 2)]);
  await session.schedule(pay("0.0.1001", alice.id, 4));
  await network.increaseTime(3600);
  const expirationTime = new Date(Date.now() + 60 * 86_400_000);
  const schedule = await session.schedule(pay("0.0.1003", alice.id, 8), { expirationTime });

  const entities = { tally, alice, coin, art, file, topic, schedule };
  return Object.fromEntries(Object.entries(entities).map(([name, { id }]) => [name, `${id}`]));
}
