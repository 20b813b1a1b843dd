import { type ContractId, type Key, KeyList, PublicKey } from "#sdk";
import { type Context, ownKeyOf } from "../../client/context.js";
import { isPublic } from "../../config/network-settings.js";
import type { Dialect } from "../../core/dialect.js";

const EVEN_POINT_PREFIX = 0x02;

let hasWarnedOfSharedKey = false;

/**
 * Makes a public key that nobody can sign for. It is a random point of secp256k1, which a node accepts as a key. It is
 * not derived from a private key, so even guessing the random bytes would not give one.
 */
function unownedKey(): PublicKey {
  for (;;) {
    const point = Uint8Array.of(EVEN_POINT_PREFIX, ...crypto.getRandomValues(new Uint8Array(32)));
    try {
      const key = PublicKey.fromBytesECDSA(point);
      // The SDK checks a point only when it needs its y coordinate, as it does for the address.
      key.toEvmAddress();
      return key;
    } catch {
      // Half of all x coordinates are not on the curve, so another is tried.
    }
  }
}

function warnOfSharedKey({ connection, log }: Context, subject: string): void {
  const { name } = connection.network;
  if (hasWarnedOfSharedKey || !isPublic(name)) return;
  hasWarnedOfSharedKey = true;
  log.notice(
    `${subject} gets the session's key as its admin key, as in Venin. On ${name} its code can then move ` +
      "the account's HBAR and tokens with no allowance, for whoever calls it. " +
      "Pass { _contract: { adminKey } } with another key or null, or upload it from the main entry.",
  );
}

/**
 * Makes the admin key for a contract that was given none. Hedera lets a contract act for every key that equals its
 * admin key. So this is a threshold key that the session alone can sign for, and that equals the key of no account,
 * token or other upload. Venin's dialect uses the session's key itself.
 */
export async function defaultAdminKey(
  context: Context,
  subject: string,
  dialect: Dialect | undefined,
): Promise<Key> {
  const { key } = (await ownKeyOf(context, subject)).get();
  if (!dialect?.sharesKeyWithContracts) return new KeyList([key, unownedKey()], 1);
  warnOfSharedKey(context, subject);
  return key;
}

/**
 * Gives the key that replaces the default one in a contract that schedules calls. Hedera runs such a call only if its
 * payer's key has signed, and a contract signs with its id, which is not known until the contract exists.
 */
export async function schedulingAdminKey(context: Context, subject: string, id: ContractId): Promise<Key> {
  return new KeyList([(await ownKeyOf(context, subject)).get().key, id], 1);
}
