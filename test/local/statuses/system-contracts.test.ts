import { hexlify, Interface, SigningKey } from "ethers";
import { describe } from "vitest";
import {
  account,
  associate,
  bytes,
  callContract,
  EVM,
  fromNow,
  hex,
  KEY,
  longZero,
  type Message,
  MISSING,
  PAYER,
  TOKEN_ROLES,
} from "./bodies.js";
import { child, receipt, useNetwork } from "./rules.js";
import { statusName } from "./wire.js";

const { check, given, send, run, newAccount, newToken, newNfts, newContract } = useNetwork();

const TOKEN_SERVICE = longZero(0x167);
const ACCOUNT_SERVICE = longZero(0x16a);

const token = given(newToken);
const nfts = given(() => newNfts(1));
const alice = given(newAccount);
const ecdsaAccount = given(() =>
  newAccount({ key: { ECDSASecp256k1: hex(new SigningKey(bytes(32)).compressedPublicKey) } }),
);
/** It has no admin key, since a contract stands for any key that equals its own. */
const tokenCaller = given(() => newContract(EVM.forwardTo(TOKEN_SERVICE), { adminKey: undefined }));
const accountCaller = given(() => newContract(EVM.forwardTo(ACCOUNT_SERVICE)));

const addressOf = ({ tokenNum, accountNum }: Message) => longZero(tokenNum ?? accountNum);

const calling = (caller: Message, signature: string, args: unknown[]) =>
  callContract(caller, {
    gas: 5_000_000,
    functionParameters: hex(new Interface([`function ${signature}`]).encodeFunctionData(signature, args)),
  });

/** Has a contract call a system contract, and gives the status in that call's own receipt. */
async function childOf(caller: Message, signature: string, ...args: unknown[]) {
  const { childTransactionReceipts } = await send(calling(caller, signature, args));
  return child(statusName(childTransactionReceipts.at(-1).status));
}

describe("the token service", () => {
  const typeOf = (id: Message) => childOf(tokenCaller, "getTokenType(address)", addressOf(id));
  const keyOf = (bit: number) =>
    childOf(tokenCaller, "getTokenKey(address,uint256)", addressOf(token), 1 << bit);
  const nftInfo = (serial: number) =>
    childOf(tokenCaller, "getNonFungibleTokenInfo(address,int64)", addressOf(nfts), serial);
  const mintUnder = async (supplyKey: Message) =>
    childOf(tokenCaller, "mintToken(address,int64,bytes[])", addressOf(await newToken({ supplyKey })), 1, []);
  const typeThen = async (ending: string) =>
    childOf(
      await newContract(EVM.forwardTo(TOKEN_SERVICE) + ending),
      "getTokenType(address)",
      addressOf(token),
    );
  const repeating = async (count: number) =>
    calling(await newContract(EVM.forwardTo(TOKEN_SERVICE).repeat(count)), "isToken(address)", [
      addressOf(token),
    ]);
  const sendTo = async (receiver: Message) => {
    const caller = await newContract(EVM.forwardTo(TOKEN_SERVICE));
    const treasury = account(caller.contractNum);
    const owned = await newToken({ treasury });
    await run(associate(alice, owned));
    const parties = [owned, treasury, receiver].map(addressOf);
    return childOf(caller, "transferToken(address,address,address,int64)", ...parties, 1);
  };

  check([
    ["the token exists", child("INVALID_TOKEN_ID"), typeOf, MISSING, token],
    [
      "the token has the key that is asked for",
      child("KEY_NOT_PROVIDED"),
      keyOf,
      TOKEN_ROLES.indexOf("kyc"),
      TOKEN_ROLES.indexOf("admin"),
    ],
    ["the serial has been minted", child("INVALID_TOKEN_NFT_SERIAL_NUMBER"), nftInfo, 2, 1],
    [
      "a key names the calling contract, since a signature does not count",
      child("INVALID_FULL_PREFIX_SIGNATURE_FOR_PRECOMPILE"),
      mintUnder,
      KEY,
      { contractID: tokenCaller },
    ],
    [
      "no token goes to a system account",
      child("INVALID_RECEIVING_NODE_ACCOUNT"),
      sendTo,
      account(750),
      alice,
    ],
    [
      "a call stands only if its caller does not revert",
      child("REVERTED_SUCCESS"),
      typeThen,
      EVM.revert,
      EVM.stop,
    ],
    ["a transaction makes at most 50 calls", receipt("MAX_CHILD_RECORDS_EXCEEDED"), repeating, 51, 50],
  ]);
});

describe("the schedule service", () => {
  const forward = EVM.forwardTo(longZero(0x16b));
  const scheduling = async (count: number) => {
    const signature = "scheduleCall(address,uint256,uint256,uint64,bytes)";
    const args = [addressOf(alice), fromNow(60).seconds, 50_000, 0, "0x"];
    return calling(await newContract(forward.repeat(count)), signature, args);
  };

  check([
    [
      "a transaction schedules at most one call",
      receipt("NO_SCHEDULING_ALLOWED_AFTER_SCHEDULED_RECURSION"),
      scheduling,
      2,
      1,
    ],
  ]);
});

describe("the account service", () => {
  const allowanceOf = (owner: Message) =>
    childOf(accountCaller, "hbarAllowance(address,address)", addressOf(owner), addressOf(PAYER));
  const verify = ({ signer = alice, length = 64 } = {}) =>
    childOf(
      accountCaller,
      "isAuthorizedRaw(address,bytes,bytes)",
      addressOf(signer),
      hexlify(bytes(32)),
      hexlify(bytes(length)),
    );

  check([
    ["an allowance's owner exists", child("INVALID_ALLOWANCE_OWNER_ID"), allowanceOf, MISSING, alice],
    ["a signer exists", child("INVALID_ACCOUNT_ID"), verify, { signer: MISSING }],
    ["a signature has 64 bytes or more", child("INVALID_TRANSACTION_BODY"), verify, { length: 63 }],
    [
      "a signature is of its key's type",
      child("INVALID_SIGNATURE_TYPE_MISMATCHING_KEY"),
      verify,
      { signer: ecdsaAccount },
    ],
  ]);
});
