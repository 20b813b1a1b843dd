import type { PrivateKey, Transaction } from "#sdk";
import { Connection } from "../../connection.js";
import type { Context } from "../../context.js";
import type { OwnKey } from "../../keys/own-key.js";
import type { Reads } from "../../reads.js";
import type { Outgoing, Sent, Signer, SignerIdentity } from "../../signer.js";
import { sendToNodes } from "../common/send-to-nodes.js";
import { PaidReads } from "./paid-reads.js";

export function keyIdentity(keyOf: () => PrivateKey): SignerIdentity {
  return { publicKey: () => keyOf().publicKey, toHip338: (fromKey) => fromKey(keyOf()) };
}

/** Signs with a private key that this process holds. It follows the account through rotations of that key. */
export class KeySigner implements Signer {
  readonly reads: Reads;
  readonly isUnattended = true;
  readonly #connection: Connection;
  readonly #accountId: string;
  readonly #firstKey: PrivateKey;

  constructor({ connection, defaults }: Context, accountId: string, key: PrivateKey) {
    this.reads = new PaidReads(connection, defaults.paidFallbacks);
    this.#connection = connection;
    this.#accountId = accountId;
    this.#firstKey = key;
  }

  identity(): SignerIdentity {
    const key = this.#currentKey();
    return keyIdentity(() => key);
  }

  ownKey(): Promise<OwnKey> {
    const key = this.#currentKey();
    return Promise.resolve({ signers: [key], get: () => ({ key: key.publicKey, signer: key }) });
  }

  /** This is one key, unless a rotation has no outcome yet or gave the account a key list. */
  localKeys(): PrivateKey[] {
    return this.#connection.accountKeys.signers(this.#accountId, this.#firstKey);
  }

  remoteSignatureCount(): number {
    return 0;
  }

  signInner(_subject: string, transaction: Transaction): Promise<Transaction> {
    return Promise.resolve(transaction);
  }

  send(subject: string, outgoing: Outgoing, signal: AbortSignal | undefined): Promise<Sent> {
    return sendToNodes(this.#connection, subject, outgoing, signal);
  }

  #currentKey(): PrivateKey {
    return this.#connection.accountKeys.current(this.#accountId, this.#firstKey);
  }
}
