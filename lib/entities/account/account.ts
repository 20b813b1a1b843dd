import { AccountCreateTransaction } from "#sdk";
import { getAddress } from "ethers/address";
import { CONTEXT } from "../../client/context.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { transact } from "../../client/submit/transact.js";
import { TRANSACTION_OPTIONS, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { draftOf } from "../../client/submit/write.js";
import { argumentError, oneOf, type OptionsOf, readFlag, readMemo, readOptions } from "../../core/options.js";
import { longZeroAddress } from "../../core/reference.js";
import { type HbarAmount, readHbar } from "../../sdk/values/read-hbar.js";
import { type KeyLike, readKey, signersOf } from "../../sdk/values/read-key.js";
import { KeyType } from "../../sdk/values/read-private-key.js";
import { HOLDER_FEATURES, type HolderFeatures } from "../base/holder-features.js";
import type { Session } from "../base/session.js";
import { type Creatable, CREATE } from "../creatable.js";
import { generateKey } from "./generate-key.js";
import { LiveAccount, LiveAccountWithPrivateKey } from "./live-account.js";

/** The settings that `new Account` takes. */
export interface AccountFeatures extends HolderFeatures, TransactionOptions {
  /** The type of key to generate. It is ED25519 by default. */
  keyType?: KeyType;
  /** The account's key, in place of a generated one. */
  key?: KeyLike;
  /** Whether an ECDSA private key also gives the account its EVM address. It is true by default. */
  evmAlias?: boolean;
  /** The HBAR that the session's account gives the new one. It is 0 by default. */
  initialBalance?: HbarAmount;
  /** A public note on the account, of at most 100 bytes. */
  accountMemo?: string;
  /** Whether the account has to sign the transfers that it receives. */
  receiverSignatureRequired?: boolean;
}

const ACCOUNT_FEATURES = {
  ...HOLDER_FEATURES,
  ...TRANSACTION_OPTIONS,
  keyType: oneOf([KeyType.ED25519, KeyType.ECDSA]),
  key: readKey,
  evmAlias: readFlag,
  initialBalance: readHbar,
  accountMemo: readMemo,
  receiverSignatureRequired: readFlag,
};

/**
 * The description of an account. Each `session.create` of it makes a new one.
 *
 * @example
 * const alice = await session.create(new Account({ initialBalance: 10 }));
 */
export class Account implements Creatable<LiveAccountWithPrivateKey> {
  readonly #features: OptionsOf<typeof ACCOUNT_FEATURES>;

  /**
   * Checks the settings. Nothing is sent until `session.create`.
   *
   * @throws An `ArgumentError` if a setting is unknown or malformed, or if `key` is not of the type `keyType`.
   */
  constructor(features?: AccountFeatures) {
    this.#features = readOptions(ACCOUNT_FEATURES, features, "new Account");
    const { key, keyType } = this.#features;
    if (key?.signer && keyType && (key.signer.type === "ED25519") !== (keyType === KeyType.ED25519)) {
      throw argumentError(
        "CONFLICTING_OPTIONS",
        "new Account: keyType",
        `is ${keyType}, but the key is of the other kind.`,
      );
    }
  }

  async [CREATE](session: Session): Promise<LiveAccountWithPrivateKey> {
    const context = await session[CONTEXT]();
    const { key: givenKey, keyType, evmAlias = true, ...features } = this.#features;
    const { key, signer } = givenKey ?? generateKey(keyType);
    const alias =
      evmAlias && signer && signer.type !== "ED25519" ? signer.publicKey.toEvmAddress() : undefined;
    const creation = capped(new AccountCreateTransaction(features), CENTS.accountCreation).setKeyWithoutAlias(
      key,
    );
    if (alias) creation.setAlias(alias);
    // Each signature costs extra, so the new key signs only where Hedera asks for it.
    const ownSigners = alias || features.receiverSignatureRequired ? signersOf({ key, signer }) : [];

    return transact(context, {
      ...draftOf("new Account", creation, features),
      signers: [...(features.signers ?? []), ...ownSigners],
      result({ receipt }) {
        const id = receipt.accountId!;
        const address = alias ? getAddress(`0x${alias}`) : longZeroAddress(id.toString());
        context.connection.addresses.set(id.toString(), Promise.resolve(address));
        const { accountKeys, network, signingReceivers } = context.connection;
        if (features.receiverSignatureRequired) signingReceivers.add(id.toString());
        const parts = { session, id, address, network: network.name, accountKeys };
        // The return type describes the usual case. An account that was given only a public key or a key list has no
        // `privateKey`.
        return signer
          ? new LiveAccountWithPrivateKey({ ...parts, privateKey: signer })
          : (new LiveAccount({ ...parts, publicKey: key }) as LiveAccountWithPrivateKey);
      },
    });
  }
}
