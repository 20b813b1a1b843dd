import { type Deployment, Contract, ContractRegistry, type Hex, type LiveContract } from "hedera-tendril";
import { getLiveContract } from "hedera-tendril/reader";
import { type Loose, session, typeOf } from "./support.js";

const id = "0.0.1";
const abi = [
  "receive() external payable",
  "fallback()",
  "function give(address to, uint256 value) payable",
  "function give(string name)",
  "function run(function target) view returns (function)",
  "event Got(uint256 value)",
] as const;

// receive and fallback
const jar = await session.getLiveContract({ id, abi });
typeOf(await jar.connect(session).receive({ amount: 1 })).is<void>();
typeOf(await jar.fallback("0x01")).is<Hex>();
typeOf(await jar.fallback.simulate({ gas: 1 }, new Uint8Array(1))).is<Hex>();
const sent = await jar.receive.send({ amount: 1 });
typeOf([sent.fee, sent.transactionHash, sent.events[0]!.payload.value] as const).is<
  readonly [bigint, Hex, bigint]
>();
// @ts-expect-error This fallback is not payable.
await jar.fallback({ amount: 1 }, "0x01");
const bare = await session.getLiveContract({ id, abi: ["function f()"] });
// @ts-expect-error The ABI has nothing to run.
await bare.receive();
const old = await session.getLiveContract({ id, abi: [{ type: "fallback", payable: true }] });
await old.receive({ amount: 1 });

// A contract's own function wins.
const own = await session.getLiveContract({
  id,
  abi: [
    "receive() external payable",
    "function receive(uint8) returns (bool)",
    "function deployment() view returns (string)",
  ],
});
typeOf(await own.receive(1)).is<boolean>();
typeOf(await own.deployment()).is<string>();
declare const loose: LiveContract;
typeOf(loose.deployment).is<Loose>();
typeOf(jar.deployment).is<Deployment | undefined>();
declare const compiled: Contract<readonly [{ type: "function"; name: "f"; inputs: []; outputs: [] }]>;
typeOf((await session.upload(compiled)).deployment.fee).is<bigint>();

// Call data
typeOf(await jar.give.encode(session, 1)).is<Hex>();
typeOf(await (await getLiveContract({ id, abi, network: "testnet" })).give.encode("bob")).is<Hex>();
// @ts-expect-error Call data has no options.
await jar.give.encode({ amount: 1 }, id, 1);
await session.encodeCall(jar, "give", id, 1);
await session.encodeCall(abi, "give(string)", "bob");
await session.encodeCall(compiled, "f");
await session.encodeCall(await session.upload(compiled), "f");
await session.encodeCall(loose, "anything", 1);
await session.encodeCall(await Contract.newFrom({ code: "" }), "anything", 1);
await session.encodeCall(ContractRegistry.Counter, "increment");
// @ts-expect-error The contract has no such function.
await session.encodeCall(jar, "take");
// @ts-expect-error The contract has no such function.
await session.encodeCall(compiled, "take");
// @ts-expect-error The argument does not fit.
await session.encodeCall(abi, "give", true);

// The type `function`, addresses and signatures
typeOf(await jar.run(new Uint8Array(24))).is<Hex>();
typeOf([session.address, jar.address, (await session.upload({ a: 1 })).address]).is<Hex[]>();
typeOf((await session.upload({ address: 1 })).address).is<number>();
const types = { Note: [{ name: "to", type: "address" }] } as const;
const domain = { chainId: session.chainId, verifyingContract: jar };
typeOf(await session.signTypedData({ domain, types, primaryType: "Note", message: { to: jar } })).is<Hex>();
