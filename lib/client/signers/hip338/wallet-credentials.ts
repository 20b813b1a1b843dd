import type { Signer as Hip338Signer } from "#sdk";
import { ConfigurationError } from "../../../core/errors.js";
import { unlessAborted } from "../../../core/signals.js";
import { foundEntity } from "../../../mirror/entities.js";
import { findAccount, type MirrorAccount } from "../../../mirror/look-ups.js";
import type { Context, Operator } from "../../context.js";
import { configuredMirror } from "../../queries/needed-mirror.js";
import { type Credentials, notLookedUp } from "../common/credentials.js";
import { accountOf, refuseOtherLedger } from "./read-wallet.js";
import { WalletSigner } from "./wallet-signer.js";

/** How long a session that may look its account up late waits for the mirror when it opens. */
const EARLY_LOOK_UP_MS = 3000;

/** Finds the wallet's account on the mirror, which takes no prompt. */
async function walletAccount(context: Context, id: string, signal?: AbortSignal): Promise<MirrorAccount> {
  const { connection } = context;
  const mirror = configuredMirror(context, "A session with a wallet");
  await unlessAborted(connection.currentMirror(), signal);
  const account = await findAccount(signal ? mirror.until(signal) : mirror, id);
  if (account && !account.deleted) return account;
  const problem = account ? "has been deleted" : "does not exist";
  const code = account ? "ENTITY_DELETED" : "ENTITY_NOT_FOUND";
  throw new ConfigurationError(`The wallet's account ${id} ${problem} on ${connection.network.name}.`, {
    code,
    entityId: id,
  });
}

/** Makes the operator, and learns its address and public key if it can or must do so now. */
async function openWallet(context: Context, id: string, wallet: Hip338Signer): Promise<Operator> {
  const { connection } = context;
  refuseOtherLedger(wallet, connection.network.name);
  const signer = new WalletSigner(connection, wallet, id);
  const lookUp = async (signal?: AbortSignal): Promise<string> => {
    const account = await walletAccount(context, id, signal);
    const { address } = foundEntity(id, account.evm_address);
    connection.addresses.set(id, Promise.resolve(address));
    signer.learn(account);
    return (operator.address = address);
  };
  const operator: Operator = { id, address: undefined, signer, lookUp };
  // Whatever goes wrong in an early look-up goes wrong again, with its error, in the first call that needs the account.
  await (context.looksUpWalletLate
    ? lookUp(AbortSignal.timeout(EARLY_LOOK_UP_MS)).catch(() => undefined)
    : lookUp());
  return operator;
}

/** The credentials of the account that a HIP-338 wallet has now. */
export function walletCredentials(wallet: Hip338Signer): Credentials {
  const id = accountOf(wallet);
  return {
    id,
    publicKey() {
      throw notLookedUp(id);
    },
    toHip338: () => wallet,
    open: (context) => openWallet(context, id, wallet),
  };
}
