import type { PrivateKey } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { sign } from "#platform/sdk/sign";

/** Adds the signatures of those `keys` that have not signed yet, and wraps the result as a node takes it. */
export function signBody(
  { bodyBytes, sigMap }: { bodyBytes: Uint8Array; sigMap?: proto.ISignatureMap | null },
  keys: readonly PrivateKey[],
): proto.ITransaction {
  const sigPair = [...(sigMap?.sigPair ?? [])];
  for (const key of keys) {
    const pubKeyPrefix = key.publicKey.toBytesRaw();
    const hasSigned = sigPair.some((pair) =>
      pair.pubKeyPrefix?.every((byte, at) => byte === pubKeyPrefix[at]),
    );
    if (hasSigned) continue;
    sigPair.push({
      pubKeyPrefix,
      [key.type === "ED25519" ? "ed25519" : "ECDSASecp256k1"]: sign(key, bodyBytes),
    });
  }
  return {
    signedTransactionBytes: proto.SignedTransaction.encode({ bodyBytes, sigMap: { sigPair } }).finish(),
  };
}
