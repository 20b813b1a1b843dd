import { AccountInfoQuery, type PrivateKey } from "#sdk";
import type { OperatorClaim } from "../../../config/wallet-settings.js";
import { ConfigurationError, NetworkError, TransactionError } from "../../../core/errors.js";
import { longZeroAddress } from "../../../core/reference.js";
import { foundEntity } from "../../../mirror/entities.js";
import { findAccount, type MirrorAccount, unlessDown } from "../../../mirror/look-ups.js";
import type { KeyCandidates } from "../../../sdk/values/read-private-key.js";
import { type Context, withOperator } from "../../context.js";
import { inPlaceOfMirror, MIRROR_IS_DOWN } from "../../fall-back.js";
import { runQuery } from "../../queries/ask-query.js";
import { KeySigner } from "./key-signer.js";

interface VerifiedKey {
  key: PrivateKey;
  /** The address that the EVM sees for the key's account. */
  address: string;
}

/**
 * Finds the one of `keys` that is the account's. The mirror gives a key list as protobuf hex, in which each member
 * appears whole.
 */
async function keyIn(account: MirrorAccount, keys: KeyCandidates): Promise<PrivateKey | undefined> {
  for await (const key of keys) {
    // A hollow account has no key yet; its address says which one it will get.
    const isItsKey = account.key
      ? account.key.key.toLowerCase().includes(key.publicKey.toStringRaw())
      : key.type !== "ED25519" && `0x${key.publicKey.toEvmAddress()}` === account.evm_address?.toLowerCase();
    if (isItsKey) return key;
  }
  return undefined;
}

/** A node refuses a payment under the wrong key for free, so each reading of the key can be tried. */
async function verifyOnNode(context: Context, { id, keys, keyLabel }: OperatorClaim): Promise<VerifiedKey> {
  const { name } = context.connection.network;
  for await (const key of keys) {
    try {
      const signer = new KeySigner(context, id, key);
      const payer = withOperator(context, { id, address: longZeroAddress(id), signer });
      const info = await runQuery(payer, `The look-up of ${id}`, new AccountInfoQuery({ accountId: id }));
      return { key, address: foundEntity(id, info.contractAccountId).address };
    } catch (cause) {
      if (!(cause instanceof TransactionError)) throw cause;
      if (/^(?:INVALID_ACCOUNT_ID|PAYER_ACCOUNT_NOT_FOUND|(?:PAYER_)?ACCOUNT_DELETED)$/.test(cause.status)) {
        const isDeleted = cause.status.endsWith("DELETED");
        const problem = isDeleted ? "has been deleted" : "does not exist";
        throw new ConfigurationError(`The operator account ${id} ${problem} on ${name}.`, {
          cause,
          code: isDeleted ? "ENTITY_DELETED" : "ENTITY_NOT_FOUND",
          entityId: id,
        });
      }
      if (cause.status !== "INVALID_SIGNATURE") throw cause;
    }
  }
  throw wrongKey(context, { id, keys, keyLabel });
}

function wrongKey({ connection }: Context, { id, keys, keyLabel }: OperatorClaim): ConfigurationError {
  const advice = Array.isArray(keys)
    ? undefined
    : "No usual derivation of this recovery phrase gives that key. Export the private key from the wallet.";
  return new ConfigurationError(
    `${keyLabel} is not the key of ${id} on ${connection.network.name}. It may be another account's.`,
    { code: "WRONG_KEY", entityId: id, advice },
  );
}

/** Finds which reading of the key is the account's, and the address that the EVM sees for it. */
export async function verifyKey(context: Context, claim: OperatorClaim): Promise<VerifiedKey> {
  const { mirror, addresses } = context.connection;
  const account = mirror && (await unlessDown(findAccount(mirror, claim.id)));
  // A raw ED25519 public key looks like a private one, so only a comparison with the account shows the mistake.
  if (
    Array.isArray(claim.keys) &&
    claim.keys.some((key) => key.toStringRaw() === account?.key?.key.toLowerCase())
  ) {
    throw new ConfigurationError(`${claim.keyLabel} is the public key of ${claim.id}, not its private key.`, {
      code: "WRONG_KEY",
      entityId: claim.id,
    });
  }
  const key = account && !account.deleted ? await keyIn(account, claim.keys) : undefined;
  // The mirror may trail a new account or a new key, so a node is asked before the key is refused.
  const problem = account ? "the mirror shows another key" : MIRROR_IS_DOWN;
  const verified =
    account && key
      ? { key, address: foundEntity(claim.id, account.evm_address).address }
      : await verifyOnNode(inPlaceOfMirror(context, problem), claim).catch((error: unknown) => {
          throw account && error instanceof NetworkError ? wrongKey(context, claim) : error;
        });
  addresses.set(claim.id, Promise.resolve(verified.address));
  return verified;
}
