import type { PrivateKey } from "#sdk";
import type { OperatorClaim } from "../../../config/wallet-settings.js";
import type { Context, Operator } from "../../context.js";
import { type Credentials, notLookedUp } from "../common/credentials.js";
import { keyIdentity, KeySigner } from "./key-signer.js";
import { verifyKey } from "./verify-key.js";

async function openKey(context: Context, claim: OperatorClaim): Promise<Operator> {
  const { key, address } = await verifyKey(context, claim);
  return { id: claim.id, address, signer: new KeySigner(context, claim.id, key) };
}

/** The credentials of an account id with its private key. `address` spares the wait for the look-up. */
export function keyCredentials(claim: OperatorClaim, address?: string): Credentials {
  // Raw hex may be an ED25519 or an ECDSA key, and only the look-up tells which.
  const onlyKey = (): PrivateKey => {
    const [key, otherReading] = claim.keys;
    if (!key || otherReading) throw notLookedUp(claim.id);
    return key;
  };
  return {
    id: claim.id,
    address,
    ...keyIdentity(onlyKey),
    open: (context) => openKey(context, claim),
  };
}
