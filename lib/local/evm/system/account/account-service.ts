// The account service at 0x16a, and the functions that an account's own address answers (HIP-632, 904, 906).
import { proto } from "#proto";
import { addressOf, UNLIMITED_ASSOCIATIONS } from "../../../ledger/accounts.js";
import { Authority } from "../../../ledger/authority.js";
import { HBAR } from "../../../ledger/token-rows.js";
import { SignatureSet } from "../../../ledger/signatures.js";
import { fromHex } from "../../../protocol/bytes.js";
import { evmAddressOfKey, recoverEcdsa, verifyEd25519 } from "../../../protocol/crypto.js";
import { accountId } from "../../../protocol/ids.js";
import { membersOf } from "../../../protocol/keys.js";
import { toLong } from "../../../protocol/numbers.js";
import { decodeOr } from "../../../protocol/status.js";
import { accountAt, accountIdAt, addressByNumber, addressFor, anyAccountAt } from "../addresses.js";
import type { Reply, SystemCall } from "../system-call.js";
import { define, FunctionTable } from "../system-function.js";
import { findAllowance } from "../token/allowances.js";
import { int64 } from "../token/read-structs.js";

const ECDSA_GAS = 3000n;
const ED25519_GAS = 1_500_000n;
const SIGNATURE_BYTES = 64;
/** After those 64 bytes, an ECDSA signature has a recovery value, which may hold a chain id. */
const MAX_V_BYTES = 8;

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

/**
 * Checks one signature over a hash. Its length tells its kind: an ED25519 one must match the account's key,
 * and an ECDSA one its alias.
 */
function isAuthorizedRaw(call: SystemCall, address: string, hashHex: string, signatureHex: string): Reply {
  const [hash, signature] = [fromHex(hashHex), fromHex(signatureHex)];
  const account = accountAt(call.ledger, address);
  if (signature.length === SIGNATURE_BYTES) {
    if (!account) call.rejectArguments("INVALID_ACCOUNT_ID");
    if (membersOf(account.key)) call.rejectArguments("INVALID_TRANSACTION_BODY");
    if (!account.key.ed25519) call.rejectArguments("INVALID_SIGNATURE_TYPE_MISMATCHING_KEY");
    call.gas = ED25519_GAS;
    return [verifyEd25519(account.key.ed25519, hash, signature)];
  }
  const v = signature.subarray(SIGNATURE_BYTES);
  if (v.length === 0 || v.length > MAX_V_BYTES || hash.length !== 32)
    call.rejectArguments("INVALID_TRANSACTION_BODY");
  if (!account?.evmAlias) call.rejectArguments("INVALID_ACCOUNT_ID");
  call.gas = ECDSA_GAS;
  const signer = recoverEcdsa(hash, signature);
  return [signer !== undefined && evmAddressOfKey(signer) === account.evmAlias];
}

/** Checks a protobuf `SignatureMap` over a message against the account's key, which may have any shape. */
function isAuthorized(call: SystemCall, address: string, message: string, signatureMap: string): Reply {
  const account = accountAt(call.ledger, address);
  if (!account) return call.refuse("INVALID_ACCOUNT_ID");
  const pairs = decodeOr(proto.SignatureMap, fromHex(signatureMap), "INVALID_TRANSACTION_BODY").sigPair;
  call.gas = pairs.reduce((gas, { ed25519 }) => gas + (ed25519 ? ED25519_GAS : ECDSA_GAS), 0n);
  // An Ethereum signature has a recovery byte after the 64 that count.
  const trimmed = pairs.map((pair) => ({
    pubKeyPrefix: pair.pubKeyPrefix,
    ed25519: pair.ed25519,
    ECDSASecp256k1: pair.ECDSASecp256k1?.subarray(0, SIGNATURE_BYTES),
  }));
  return call.reply(new Authority(new SignatureSet(fromHex(message), trimmed)).speaksFor(account));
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
        ? call.reply(addressByNumber(account.number))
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
      call.dispatchAndReply("cryptoUpdateAccount", {
        accountIDToUpdate: accountId(call.caller.subject),
        maxAutomaticTokenAssociations: { value: isUnlimited ? UNLIMITED_ASSOCIATIONS : 0 },
      }),
    ),
  ].flat(),
);
