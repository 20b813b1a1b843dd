import { type Key, type PrivateKey, type PublicKey, type Signer as Hip338Signer, Transaction } from "#sdk";
import { ConfigurationError, WalletError } from "../../../core/errors.js";
import { hasMethod } from "../../../core/shapes.js";
import { refusal } from "../../../core/status-advice.js";
import { findAccount, type MirrorAccount, unlessDown } from "../../../mirror/look-ups.js";
import { Connection } from "../../connection.js";
import type { OwnKey } from "../../keys/own-key.js";
import { keyFromMirror } from "../../queries/mirror-values.js";
import type { Reads } from "../../reads.js";
import type { Outgoing, Sent, Signer, SignerIdentity } from "../../signer.js";
import { isKnownToNode } from "../../transport/node-requests.js";
import { MirrorReads } from "../common/mirror-reads.js";
import { accountOf, refuseOtherLedger } from "./read-wallet.js";
import { sendByWallet } from "./send-by-wallet.js";
import { readWalletFailure } from "./wallet-failure.js";

/** The account's key. A hollow account has none on the network, and few wallets tell theirs. */
function accountKeyOf(wallet: Hip338Signer, account?: MirrorAccount): Key | undefined {
  if (account?.key) return keyFromMirror(account.key);
  try {
    return wallet.getAccountKey?.();
  } catch {
    return undefined;
  }
}

/** How many signatures a wallet may make for this key, which may be a list of lists. */
function signatureCount(key: unknown): number {
  if (!hasMethod(key, "toArray")) return 1;
  return (key.toArray() as unknown[]).reduce<number>((sum, member) => sum + signatureCount(member), 0);
}

/** Signs through a HIP-338 wallet, which keeps its private key to itself and asks its user each time. */
export class WalletSigner implements Signer {
  readonly reads: Reads;
  readonly isUnattended = false;
  #accountKey: Key | undefined;
  #isLookedUp = false;

  constructor(
    private readonly connection: Connection,
    private readonly wallet: Hip338Signer,
    private readonly accountId: string,
  ) {
    this.reads = new MirrorReads(connection, "a session with a wallet");
    this.#accountKey = accountKeyOf(wallet);
  }

  /** Takes the account's key from what the mirror shows, in place of what the wallet says. */
  learn(account: MirrorAccount): void {
    this.#accountKey = accountKeyOf(this.wallet, account);
    this.#isLookedUp = true;
  }

  identity(): SignerIdentity {
    return { publicKey: () => this.#accountKey as PublicKey, toHip338: () => this.wallet };
  }

  async ownKey(subject: string): Promise<OwnKey> {
    const { accountId } = this;
    // The wallet may have changed the account's key, or given it its first, since the session opened.
    const mirror = await this.connection.currentMirror();
    const account = mirror && (await unlessDown(findAccount(mirror, accountId)));
    if (account) this.learn(account);
    return {
      signers: [],
      get: () => {
        if (this.#accountKey) return { key: this.#accountKey };
        const [reason, remedy] = this.#isLookedUp
          ? ["has none until it has paid for a transaction", "send any other transaction first"]
          : ["neither the wallet nor a mirror node has told", "use a mirror node that shows the account"];
        const advice = `Name the keys to use, or ${remedy}.`;
        throw new ConfigurationError(`${subject} needs the public key of ${accountId}, which ${reason}.`, {
          code: "MISSING_KEY",
          subject,
          entityId: accountId,
          advice,
        });
      },
    };
  }

  localKeys(): PrivateKey[] {
    return [];
  }

  remoteSignatureCount(): number {
    return signatureCount(this.#accountKey);
  }

  /** A wallet's signature on a batch does not count for what is in it, so each inner transaction takes a prompt. */
  async signInner(subject: string, transaction: Transaction): Promise<Transaction> {
    this.#refuseIfChanged(subject, "signed");
    try {
      // The wallet's answer may come from another copy of the SDK.
      return Transaction.fromBytes((await this.wallet.signTransaction(transaction)).toBytes());
    } catch (cause) {
      throw readWalletFailure(subject, transaction.transactionId!.toString(), cause).error;
    }
  }

  async send(subject: string, outgoing: Outgoing, signal: AbortSignal | undefined): Promise<Sent> {
    const { transactionId } = outgoing;
    // An earlier transaction's receipt must not pass for this one's. Asking also finds a node that is up,
    // which matters because a wallet signs the body for one node only.
    if (await isKnownToNode(this.connection.nodes, transactionId))
      throw refusal(subject, { status: "DUPLICATE_TRANSACTION", transactionId: transactionId.toString() });
    signal?.throwIfAborted();
    this.#refuseIfChanged(subject, "sent");
    return sendByWallet(this.connection, this.wallet, subject, outgoing, signal);
  }

  /** The wallet's user may have switched its account or its network since the call began. */
  #refuseIfChanged(subject: string, action: "signed" | "sent"): void {
    const { wallet, accountId } = this;
    refuseOtherLedger(wallet, this.connection.network.name);
    if (accountOf(wallet) === accountId) return;
    throw new WalletError(
      `${subject} was not ${action}: it is for ${accountId}, and the wallet has changed its account.`,
      { code: "WALLET_ACCOUNT_UNAVAILABLE", subject, entityId: accountId },
    );
  }
}
