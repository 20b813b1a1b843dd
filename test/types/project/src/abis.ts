import {
  ApiSession,
  Contract,
  type FungibleTokenAbi,
  type Hex,
  type LiveContract,
  type NonFungibleTokenAbi,
} from "hedera-tendril";
import { type Loose, session, typeOf } from "./support.js";

const id = "0.0.1";

// Human-readable, in the spellings of abitype and of ethers
const vault = await session.getLiveContract({
  id,
  abi: [
    "constructor(address owner) nonpayable",
    "receive() payable",
    "function balanceOf(address) external view returns (uint)",
    "function pay(address payable to, uint[] calldata parts) payable",
    "function spot(tuple(uint8 x, bool y) at) view returns (tuple(uint8 x, bool y)[] all)",
    "function pair((uint8, string)) pure returns ((uint8, string))",
    "event Paid(address indexed to, uint amount)",
    "event Quiet(uint8 level) anonymous",
    "error Poor(uint256 has)",
  ],
});
typeOf(await vault.balanceOf(id)).is<bigint>();
typeOf(await vault.spot({ x: 1, y: true })).is<{ x: bigint; y: boolean }[]>();
typeOf(await vault.pair([1, ""])).is<[bigint, string]>();
await vault.getFunction("pay(address,uint256[])")({ amount: 1 }, id, [1]);
vault.onEvent("Paid", (payload) => typeOf(payload).is<{ to: Hex; amount: bigint }>());
vault.onEvent("Quiet", (payload) => typeOf(payload).is<{ level: bigint }>());
// @ts-expect-error: no such method
await vault.balance(id);
// @ts-expect-error: not an address
await vault.balanceOf(1);

// JSON, in an artifact and in a promise
const abi = [
  { type: "function", name: "size", constant: true, inputs: [], outputs: [{ type: "uint8" }] },
] as const;
typeOf(await (await ApiSession.getLiveContract({ id, abi })).size()).is<bigint>();
typeOf(await (await session.getLiveContract({ id, abi: { abi } })).size()).is<bigint>();
typeOf(await (await session.getLiveContract({ id, abi: Promise.resolve(abi) })).size()).is<bigint>();
typeOf(await (await session.upload(Contract.fromArtifact({ abi, bytecode: "0x00" }))).size()).is<bigint>();

// Unknown until run time
declare const text: string;
const widened = [{ type: "function", name: "size", inputs: [], outputs: [] }];
const compiled = await Contract.newFrom({ code: text });
typeOf(await session.getLiveContract({ id, abi: text })).is<LiveContract>();
typeOf(await session.getLiveContract({ id, abi: [text] })).is<LiveContract>();
typeOf(await session.getLiveContract({ id, abi: ["function f()", text] })).is<LiveContract>();
typeOf(await session.getLiveContract({ id, abi: ["function  f (uint a) constant"] })).is<LiveContract>();
typeOf(
  await session.getLiveContract({ id, abi: ["function f((uint a, (bool b)[2] c)[] d)"] }),
).is<LiveContract>();
typeOf(
  await session.getLiveContract({ id, abi: ["function f(((bool b)[] c, uint a)[] d)"] }),
).is<LiveContract>();
typeOf(
  await session.getLiveContract({ id, abi: ["function f() returns ((uint a)[2][] b)"] }),
).is<LiveContract>();
typeOf(await session.getLiveContract({ id, abi: widened })).is<LiveContract>();
typeOf(await session.getLiveContract({ id, abi: JSON.parse(text) })).is<LiveContract>();
typeOf(await session.getLiveContract({ id, abi: compiled.abi })).is<LiveContract>();
typeOf(await session.getLiveContract({ id, abi: compiled.interface })).is<LiveContract>();
const loose = await session.upload(compiled, 1, "two");
typeOf(await loose.anything(1, "two")).is<Loose>();
typeOf(await loose.connect(session).anything()).is<Loose>();
typeOf(await vault.getFunction(text)(1, "two")).is<Loose>();
loose.onEvent("Anything", ({ field }) => typeOf(field).is<Loose>());
await session.upload(Contract.fromArtifact({ abi: widened, bytecode: "0x00" }), 1);
await session.upload(Contract.fromArtifact(JSON.parse(text)), 1);

// A native token
const token = await session.getLiveToken({ id });
typeOf(await token.asContract().balanceOf(session)).is<bigint>();
typeOf(await token.asContract().ownerOf(1)).is<Hex>();
typeOf(await token.asContract<FungibleTokenAbi>().approve(id, 1)).is<boolean>();
token.asContract<NonFungibleTokenAbi>().onEvent("Transfer", ({ tokenId }) => typeOf(tokenId).is<bigint>());
// @ts-expect-error: no token has it
await token.asContract().mint(1);
// @ts-expect-error: only an NFT has it
await token.asContract<FungibleTokenAbi>().ownerOf(1);
