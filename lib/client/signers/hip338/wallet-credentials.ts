import type { Signer as Hip338Signer } from "#sdk";
import { ConfigurationError } from "../../../core/errors.js";
import { foundEntity } from "../../../mirror/entities.js";
import { findAccount } from "../../../mirror/look-ups.js";
import type { Context, Operator } from "../../context.js";
import { configuredMirror } from "../../queries/needed-mirror.js";
import { type Credentials, notLookedUp } from "../common/credentials.js";
import { accountOf, refuseOtherLedger } from "./read-wallet.js";
import { WalletSigner } from "./wallet-signer.js";

/** Learns the account's address and public key from the mirror, which takes no prompt. */
async function openWallet(context: Context, id: string, wallet: Hip338Signer): Promise<Operator> {
  const { connection } = context;
  const { name } = connection.network;
  refuseOtherLedger(wallet, name);
  const mirror = configuredMirror(context, "A session with a wallet");
  await connection.currentMirror();
  const account = await findAccount(mirror, id);
  if (!account || account.deleted) {
    const problem = account ? "has been deleted" : "does not exist";
    const code = account ? "ENTITY_DELETED" : "ENTITY_NOT_FOUND";
    throw new ConfigurationError(`The wallet's account ${id} ${problem} on ${name}.`, { code, entityId: id });
  }
  const { address } = foundEntity(id, account.evm_address);
  connection.addresses.set(id, Promise.resolve(address));
  return { id, address, signer: new WalletSigner(connection, wallet, id, account) };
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
