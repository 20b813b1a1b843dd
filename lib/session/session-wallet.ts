import { AccountId, LocalProvider, type PrivateKey, type PublicKey, type Signer, Wallet } from "#sdk";
import { ConfigurationError } from "../core/errors.js";
import type { AccountChoice, SessionState } from "./session-state.js";
import type { SessionWallet } from "../client/context.js";
import { fetchBalance } from "../client/queries/fetch-balance.js";
import type { HederaNetwork } from "../client/hedera-network.js";

export function stillChecking({ id }: AccountChoice): ConfigurationError {
  return new ConfigurationError(`The account ${id} has not been looked up yet. Await session.ready() first.`);
}

const signers = new WeakMap<SessionState, { network: HederaNetwork; name: string; signer: Signer }>();

/** One wallet for as long as the account, its key and the network stay. Its client closes with the session. */
function sdkSigner(state: SessionState, network: HederaNetwork, id: string, key: PrivateKey): Signer {
  state.closed.throwIfAborted();
  const name = `${id} ${key.publicKey.toStringRaw()}`;
  const last = signers.get(state);
  if (last?.network === network && last.name === name) return last.signer;

  const client = network.getClient().setOperator(id, key);
  state.closed.addEventListener("abort", () => client.close());
  const signer = new Wallet(id, key, new LocalProvider({ client }));
  // The SDK's own sends an AccountBalanceQuery, which Hedera has withdrawn.
  signer.getAccountBalance = async () => fetchBalance(await state.context(), id);
  signers.set(state, { network, name, signer });
  return signer;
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
      return sdkSigner(state, network, account.id, keyOf());
    },
  };
}
