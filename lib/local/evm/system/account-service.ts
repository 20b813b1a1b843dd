// 0x16a, and what an account's own address answers (HIP-632, 904, 906).
import { proto } from "@hiero-ledger/proto";
import { addressOf, UNLIMITED_ASSOCIATIONS } from "../../ledger/accounts.js";
import { Authority } from "../../ledger/authority.js";
import { HBAR } from "../../ledger/token-rows.js";
import { Signatures } from "../../node/signatures.js";
import { fromHex } from "../../wire/bytes.js";
import { evmAddressOfKey, recoverEcdsa, verifyEd25519 } from "../../wire/crypto.js";
import { accountId, longZeroAddress } from "../../wire/ids.js";
import { toLong } from "../../wire/numbers.js";
import { decodeOr } from "../../wire/status.js";
import { accountAt, accountIdAt, addressFor, anyAccountAt } from "./addresses.js";
import type { SystemCall } from "./system-call.js";
import { define, FunctionTable, type Reply, SystemRevert } from "./system-function.js";
import { findAllowance } from "./token/allowances.js";
import { int64 } from "./token/read-structs.js";

const ECDSA_GAS = 3000n;
const ED25519_GAS = 1_500_000n;

function hbarAllowance(call: SystemCall, owner: string, spender: string): Reply {
  if (!accountAt(call.ledger, owner)) return call.refuse("INVALID_ALLOWANCE_OWNER_ID");
  return call.reply(findAllowance(call.ledger, HBAR, owner, spender)?.amount);
}

async function hbarApprove(call: SystemCall, owner: string, spender: string, amount: bigint): Promise<Reply> {
  const { ledger } = call;
  const allowance = {
    owner: accountIdAt(ledger, owner),
    spender: accountIdAt(ledger, spender),
    amount: toLong(int64(amount)),
  };
  await call.dispatch("cryptoApproveAllowance", { cryptoAllowances: [allowance] });
  call.revertIfFailed();
  return call.reply();
}

/** One signature, whose length tells its kind, over a hash, against an account that has a single key. */
function isAuthorizedRaw(call: SystemCall, address: string, hash: string, signatureHex: string): Reply {
  const signature = fromHex(signatureHex);
  const account = accountAt(call.ledger, address);
  if (signature.length !== 64 && signature.length !== 65)
    throw new SystemRevert("INVALID_TRANSACTION_BODY", "name");
  if (!account) throw new SystemRevert("INVALID_ACCOUNT_ID", "name");
  const { ed25519, ECDSASecp256k1 } = account.key;
  const key = signature.length === 64 ? ed25519 : ECDSASecp256k1;
  if (!key) throw new SystemRevert("INVALID_SIGNATURE_TYPE_MISMATCHING_KEY", "name");
  call.gas = ed25519 ? ED25519_GAS : ECDSA_GAS;
  if (ed25519) return [verifyEd25519(key, fromHex(hash), signature)];
  const signer = recoverEcdsa(fromHex(hash), signature);
  return [signer !== undefined && evmAddressOfKey(signer) === evmAddressOfKey(key)];
}

/** A protobuf `SignatureMap` over a message, against a key of any shape. */
function isAuthorized(call: SystemCall, address: string, message: string, signatureMap: string): Reply {
  const account = accountAt(call.ledger, address);
  if (!account) return call.refuse("INVALID_ACCOUNT_ID");
  const pairs = decodeOr(proto.SignatureMap, fromHex(signatureMap), "INVALID_TRANSACTION_BODY").sigPair;
  call.gas = pairs.reduce((gas, { ed25519 }) => gas + (ed25519 ? ED25519_GAS : ECDSA_GAS), 0n);
  // An Ethereum signature has a recovery byte after the 64 that count.
  const trimmed = pairs.map((pair) => ({
    pubKeyPrefix: pair.pubKeyPrefix,
    ed25519: pair.ed25519,
    ECDSASecp256k1: pair.ECDSASecp256k1?.subarray(0, 64),
  }));
  return call.reply(new Authority(new Signatures(fromHex(message), trimmed)).speaksFor(account));
}

export const ACCOUNT_SERVICE = new FunctionTable(
  [
    define("hbarAllowance(address,address) view returns (int64, int256)", hbarAllowance),
    define("hbarApprove(address,address,int256) returns (int64)", hbarApprove),
    define("isAuthorizedRaw(address,bytes,bytes) view returns (bool)", isAuthorizedRaw),
    define("isAuthorized(address,bytes,bytes) view returns (int64, bool)", isAuthorized),
    define("isValidAlias(address) view returns (bool)", ({ ledger }, address: string) => [
      anyAccountAt(ledger, address) !== undefined,
    ]),
    define("getEvmAddressAlias(address) view returns (int64, address)", (call, address: string) => {
      const account = anyAccountAt(call.ledger, address);
      const isByNumber = account?.evmAlias && !accountAt(call.ledger, address);
      return isByNumber ? call.reply(`0x${addressOf(account)}`) : call.refuse("INVALID_ACCOUNT_ID");
    }),
    define("getHederaAccountNumAlias(address) view returns (int64, address)", (call, address: string) => {
      const account = accountAt(call.ledger, address);
      return account?.evmAlias
        ? call.reply(`0x${longZeroAddress(account.number)}`)
        : call.refuse("INVALID_SOLIDITY_ADDRESS");
    }),
  ].flat(),
);

const here = ({ ledger, caller }: SystemCall): string => addressFor(ledger, caller.subject);

export const ACCOUNT_FACADE = new FunctionTable(
  [
    define("hbarAllowance(address) view returns (int64, int256)", (call, spender: string) =>
      hbarAllowance(call, here(call), spender),
    ),
    define("hbarApprove(address,int256) returns (int64)", (call, spender: string, amount: bigint) =>
      hbarApprove(call, here(call), spender, amount),
    ),
    define("setUnlimitedAutomaticAssociations(bool) returns (int64)", (call, isUnlimited: boolean) =>
      call.relay("cryptoUpdateAccount", {
        accountIDToUpdate: accountId(call.caller.subject),
        maxAutomaticTokenAssociations: { value: isUnlimited ? UNLIMITED_ASSOCIATIONS : 0 },
      }),
    ),
  ].flat(),
);
