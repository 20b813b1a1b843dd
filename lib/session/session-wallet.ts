import { AccountId, LocalProvider, type PublicKey, type Signer, Wallet } from "@hashgraph/sdk";
import { ConfigurationError } from "../errors.js";
import type { AccountChoice, SessionState } from "./session-state.js";

export interface WalletAccount {
  id: AccountId;
  /** With a wallet this may be a key list, and is absent for a hollow account. */
  publicKey: PublicKey;
}

/** The account that a session pays with. Both members are absent in a read-only session. */
export interface SessionWallet {
  readonly account: WalletAccount;
  /** A HIP-338 signer, for SDK code that wants one. */
  readonly signer: Signer;
}

export function stillChecking({ id }: AccountChoice): ConfigurationError {
  return new ConfigurationError(`The account ${id} has not been looked up yet. Await session.ready() first.`);
}

export function walletOf(state: SessionState): SessionWallet {
  const account = state.account;
  if (!account) return {} as SessionWallet;
  const { network } = state;
  const keyOf = (): AccountChoice["keys"][number] => {
    const [key, otherReading] = account.keys;
    if (!key || otherReading) throw stillChecking(account);
    return key;
  };
  return {
    account: {
      id: AccountId.fromString(account.id),
      get publicKey() {
        if (!account.wallet) return keyOf().publicKey;
        if (!account.address) throw stillChecking(account);
        return account.wallet.publicKey as PublicKey;
      },
    },
    get signer() {
      if (account.wallet) return account.wallet.signer;
      const client = network.getClient().setOperator(account.id, keyOf());
      return new Wallet(account.id, keyOf(), new LocalProvider({ client }));
    },
  };
}
