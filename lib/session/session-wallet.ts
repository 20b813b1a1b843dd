import { AccountId, LocalProvider, type PrivateKey, type Signer, Wallet } from "#sdk";
import type { HederaNetwork } from "../client/hedera-network.js";
import { fetchBalance } from "../client/queries/fetch-balance.js";
import type { SessionWallet } from "../entities/base/session.js";
import type { SessionState } from "./session-state.js";

/** One wallet for as long as the account, its key and the network stay. Its client closes with the session. */
function sdkSigner(state: SessionState, network: HederaNetwork, id: string, key: PrivateKey): Signer {
  state.closed.throwIfAborted();
  const name = `${id} ${key.publicKey.toStringRaw()}`;
  const last = state.sdkWallet;
  if (last?.network === network && last.name === name) return last.signer;

  const client = network.getClient().setOperator(id, key);
  state.closed.addEventListener("abort", () => client.close());
  const signer = new Wallet(id, key, new LocalProvider({ client }));
  // The SDK's own sends an AccountBalanceQuery, which Hedera has withdrawn.
  signer.getAccountBalance = async () => fetchBalance(await state.context(), id);
  state.sdkWallet = { network, name, signer };
  return signer;
}

export function walletOf(state: SessionState): SessionWallet {
  const account = state.account;
  if (!account) return {} as SessionWallet;
  const { network } = state;
  return {
    account: {
      id: AccountId.fromString(account.id),
      get publicKey() {
        return account.publicKey();
      },
    },
    get signer() {
      return account.toHip338((key) => sdkSigner(state, network, account.id, key));
    },
  };
}
