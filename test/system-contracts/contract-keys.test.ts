import { ContractId, DelegateContractId, type Key, KeyList, TokenCreateTransaction } from "@hashgraph/sdk";
import { getCreateAddress, Interface, ZeroAddress } from "ethers";
import { beforeAll, describe, expect, it } from "vitest";
import { compiled } from "../local/compile.js";
import { fundedWallet, signed, wrapped } from "../local/ethereum-support.js";
import { Deployed, keyOf, longZero, toBytes } from "../local/support.js";
import { Actor, decode, encode, HTS, KEY_VALUE, MINT, OK, ROLE, unusedAddress, useStage } from "./stage.js";

const stage = useStage();
const { bench } = stage;
const NO_AUTHORITY = 326n;

/** A contract that an Ethereum transaction made, so that its address is an alias. */
let aliased: Actor, alias: string;
beforeAll(async () => {
  const [wallet, { abi, bytecode }] = [await fundedWallet(bench), compiled("Forwarder")];
  const creation = await signed(wallet, { data: `0x${bytecode.replace(/^0x/, "")}`, gasLimit: 3_000_000 });
  const { receipt } = await bench.record(wrapped(creation));
  aliased = new Actor(stage, new Deployed(bench, receipt.contractId!, new Interface(abi)));
  alias = getCreateAddress({ from: wallet.address, nonce: 0 });
});

// The SDK's `fromEvmAddress` would turn a long-zero address into a number.
const byAddress = (address: string, Kind = ContractId) => new Kind(0, 0, 0, toBytes(address));

async function tokenWith(supplyKey: Key) {
  const treasuryAccountId = bench.network.accounts[0].id;
  const fields = { tokenName: "T", tokenSymbol: "T", treasuryAccountId, supplyKey };
  return longZero((await bench.record(new TokenCreateTransaction(fields))).receipt.tokenId!);
}

const mint = async (minter: Actor, token: string) => (await minter.hts(MINT, token, 1n, []))[0];

describe("a contract key that holds an EVM address", () => {
  it.each([
    ["plain", ContractId],
    ["delegatable", DelegateContractId],
  ])("is met by the contract at that address and by no other, if it is %s", async (_kind, Kind) => {
    const { issuer } = stage;
    const ofAliased = await tokenWith(byAddress(alias, Kind));
    expect([await mint(aliased, ofAliased), await mint(issuer, ofAliased)]).toEqual([OK, NO_AUTHORITY]);
    const ofIssuer = await tokenWith(byAddress(issuer.address, Kind));
    expect([await mint(issuer, ofIssuer), await mint(aliased, ofIssuer)]).toEqual([OK, NO_AUTHORITY]);
  });

  it("does not name a contract that has an alias by its long-zero address, though its number does", async () => {
    expect(await mint(aliased, await tokenWith(byAddress(aliased.address)))).toBe(NO_AUTHORITY);
    expect(await mint(aliased, await tokenWith(ContractId.fromString(aliased.id)))).toBe(OK);
  });

  it("counts towards a threshold", async () => {
    const members = [keyOf(bench.network.accounts[0]).publicKey, byAddress(alias)];
    expect(await mint(aliased, await tokenWith(new KeyList(members, 1)))).toBe(OK);
    expect(await mint(aliased, await tokenWith(new KeyList(members, 2)))).toBe(NO_AUTHORITY);
  });

  it.each([
    [NO_AUTHORITY, ContractId],
    [OK, DelegateContractId],
  ])("answers code behind a proxy with %i", async (code, Kind) => {
    const { abi } = aliased.contract;
    const token = await tokenWith(byAddress(alias, Kind));
    const inner = abi.encodeFunctionData("forward", [HTS, encode(MINT, [token, 1n, []])]);
    const { out } = await aliased.raw(stage.holder.address, inner, { via: "borrow" });
    expect(decode(MINT, abi.decodeFunctionResult("forward", out).out)[0]).toBe(code);
  });

  it("is read back as that address, even if no contract is there yet", async () => {
    const address = unusedAddress();
    const signature = `getTokenKey(address,uint256) returns (int64, ${KEY_VALUE})`;
    expect(await aliased.does(signature, await tokenWith(byAddress(address)), ROLE.supply)).toEqual([
      [false, address, "0x", "0x", ZeroAddress],
    ]);
  });

  it.each([
    ["an address of 19 bytes", new ContractId(0, 0, 0, new Uint8Array(19).fill(1))],
    ["neither an address nor a number", new ContractId(0, 0, 0)],
  ])("is refused with %s", async (_name, supplyKey) => {
    const treasuryAccountId = bench.network.accounts[0].id;
    const fields = { tokenName: "T", tokenSymbol: "T", treasuryAccountId, supplyKey };
    expect(await bench.status(new TokenCreateTransaction(fields))).toBe("INVALID_SUPPLY_KEY");
  });
});
