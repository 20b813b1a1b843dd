import type { PrivateKey } from "#sdk";
import type { OperatorClaim } from "../../../config/wallet-settings.js";
import { isAlias } from "../../../sdk/values/read-id.js";
import type { Context, Operator } from "../../context.js";
import { accountIdAt } from "../../queries/account-at.js";
import { type Credentials, notLookedUp } from "../common/credentials.js";
import { keyIdentity, KeySigner } from "./key-signer.js";
import { verifyKey } from "./verify-key.js";

async function openKey(context: Context, claim: OperatorClaim): Promise<Operator> {
  const id = isAlias(claim.id) ? await accountIdAt(context.connection, claim.id) : claim.id;
  const { key, address } = await verifyKey(context, { ...claim, id });
  return { id, address, signer: new KeySigner(context, id, key) };
}

/** The credentials of an account with its private key. `address` spares the wait for the look-up. */
export function keyCredentials(claim: OperatorClaim, address?: string): Credentials {
  // Only the look-up tells which kind of key raw hex is, which key of a recovery phrase is meant, and an alias's id.
  const onlyKey = (): PrivateKey => {
    const [key, otherReading] = Array.isArray(claim.keys) ? claim.keys : [];
    if (!key || otherReading || isAlias(claim.id)) throw notLookedUp(claim.id);
    return key;
  };
  return {
    id: claim.id,
    address: isAlias(claim.id) ? claim.id : address,
    ...keyIdentity(onlyKey),
    open: (context) => openKey(context, claim),
  };
}
