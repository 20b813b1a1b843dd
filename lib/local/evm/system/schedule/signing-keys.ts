// The keys with which a caller of the schedule service signs a schedule.
import { proto } from "#proto";
import { keyNamedBy, SignatureSet } from "../../../ledger/signatures.js";
import { fromHex, toHex } from "../../../protocol/bytes.js";
import { contractId, type EntityNumber } from "../../../protocol/ids.js";
import { isValidKey, type Key, membersOf } from "../../../protocol/keys.js";
import { decodeOr, ensure } from "../../../protocol/status.js";
import type { Caller } from "../system-call.js";

/** A signature map may be as long as an ordinary transaction. */
const MAX_SIGNATURE_MAP_BYTES = 6144;
const SIGNATURE_BYTES = 64;
/** From this value up, an ECDSA signature's recovery value holds a chain id (EIP-155). */
const FIRST_CHAIN_V = 35n;

function publicKeysIn(key: Key): Key[] {
  return membersOf(key)?.members.flatMap(publicKeysIn) ?? (key.ed25519 || key.ECDSASecp256k1 ? [key] : []);
}

/**
 * A contract signs with its own contract key, and an account with the keys that signed its transaction. A relayer's
 * signatures never count for the sender of an Ethereum transaction.
 */
export function keysOfCaller({ sender, isDelegated, origin, signatures }: Caller): Key[] {
  if (sender.isContract) {
    const id = contractId(sender.number);
    return [isDelegated ? { delegatableContractId: id } : { contractID: id }];
  }
  if (origin?.ethereumKey) return [origin.ethereumKey];
  // Nobody signed a scheduled call itself. A simulation, which has no origin, takes the sender to have signed.
  if (origin?.namedKeys?.length === 0) return [];
  const named = (origin?.namedKeys ?? []).filter((key) => isValidKey(key));
  return [...publicKeysIn(sender.key), ...named].filter((key) => signatures.satisfies(key));
}

/** Drops an ECDSA signature's recovery value, which must not be for another chain. */
function withoutRecoveryValue(pair: proto.ISignaturePair, chainId: number): proto.ISignaturePair {
  const { pubKeyPrefix, ECDSASecp256k1: signature } = pair;
  if (!signature || signature.length <= SIGNATURE_BYTES) return pair;
  const v = BigInt(`0x${toHex(signature.subarray(SIGNATURE_BYTES))}`);
  ensure(v < FIRST_CHAIN_V || (v - FIRST_CHAIN_V) / 2n === BigInt(chainId), "INVALID_TRANSACTION_BODY");
  return { pubKeyPrefix, ECDSASecp256k1: signature.subarray(0, SIGNATURE_BYTES) };
}

export function readSignatureMap({ ledger }: Caller, bytes: Uint8Array): proto.ISignaturePair[] {
  ensure(bytes.length <= MAX_SIGNATURE_MAP_BYTES, "INVALID_TRANSACTION_BODY");
  const { sigPair } = decodeOr(proto.SignatureMap, bytes, "INVALID_TRANSACTION_BODY");
  return sigPair.map((pair) => withoutRecoveryValue(pair, ledger.chain.id));
}

/** The keys whose signatures are over the schedule's shard, realm and number, as 8 big-endian bytes each (HIP-755). */
export function keysThatSigned(schedule: EntityNumber, pairs: readonly proto.ISignaturePair[]): Key[] {
  const message = fromHex(schedule.toString(16).padStart(48, "0"));
  return pairs
    .filter(
      (pair) => isValidKey(keyNamedBy(pair)) && new SignatureSet(message, [pair]).approves(keyNamedBy(pair)),
    )
    .map(keyNamedBy);
}
