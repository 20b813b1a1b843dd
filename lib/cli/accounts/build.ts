import {
  AccountCreateTransaction,
  AccountDeleteTransaction,
  AccountId,
  AccountUpdateTransaction,
  type PrivateKey,
  type Transaction,
  TransactionId,
  TransferTransaction,
} from "#sdk";
import { ArgumentError } from "../../core/errors.js";
import { toHbar } from "../../sdk/values/read-hbar.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { newTransactionId } from "../../client/transaction-id.js";
import type { ApiSession } from "../../session/api-session.js";
import type { Workspace } from "../workspace/workspace.js";
import { lookUp } from "../workspace/look-up.js";
import type { StepAccount, AccountStep } from "../records/accounts.js";

/** A key that signs a step. `true` stands for the session's own key. */
type StepSigner = PrivateKey | true;

export interface BuiltStep {
  transaction: Transaction;
  signers: StepSigner[];
}

export function selfTransfer(id: string): ArgumentError {
  return new ArgumentError(
    `${id} cannot transfer to itself: the sender and the recipient are the same account.`,
    { code: "CONFLICTING_OPTIONS", entityId: id },
  );
}

/** Turns steps into transactions, in the order in which they run, since a step can change who signs the next. */
export class StepBuilder {
  readonly #rotated = new Map<string, PrivateKey>();
  readonly #receiverSigns = new Map<string, boolean>();
  readonly #operator: string;

  constructor(
    private readonly workspace: Workspace,
    private readonly session: ApiSession,
  ) {
    const { account } = session.wallet;
    if (!account) {
      throw new ArgumentError(
        `There is no operator on ${workspace.network}. Pass --payer, run "tendril config set operator <name>", or set HEDERAS_OPERATOR_ID and HEDERAS_OPERATOR_KEY.`,
        { code: "READ_ONLY", advice: workspace.chosenNetwork.operatorAdvice },
      );
    }
    this.#operator = account.id.toString();
  }

  /** Builds a step's transaction. A step that was sent before has to be given the same transaction `id`. */
  async build(step: AccountStep, id?: string): Promise<BuiltStep> {
    const payer = step.payer ?? { id: this.#operator };
    // Both keys sign: precheck wants the payer's key from before the batch, and consensus the key after earlier steps.
    const paying = [await this.#storedSigner(payer), await this.#signer(payer)];
    const { transaction, signers } = await this.#bodyOf(step, payer);
    transaction.setTransactionId(
      id === undefined ? newTransactionId(payer.id) : TransactionId.fromString(id),
    );
    return { transaction, signers: [...new Set([...paying, ...signers])] };
  }

  async #bodyOf(step: AccountStep, payer: StepAccount): Promise<BuiltStep> {
    switch (step.kind) {
      case "create": {
        const key = await this.workspace.keys.load(step.key.keyRefId);
        const transaction = capped(new AccountCreateTransaction(), CENTS.accountCreation)
          .setKeyWithoutAlias(key.publicKey)
          .setInitialBalance(toHbar(BigInt(step.tinybars)))
          .setMaxAutomaticTokenAssociations(step.autoAssociations);
        if (step.alias) transaction.setAlias(step.alias);
        return { transaction, signers: step.alias ? [key] : [] };
      }
      case "update": {
        const { account, changes } = step;
        const oldKey = await this.#signer(account);
        const key = step.key && (await this.workspace.keys.load(step.key.keyRefId));
        if (key) this.#rotated.set(account.id, key);
        if (changes.receiverSignatureRequired !== undefined) {
          this.#receiverSigns.set(account.id, changes.receiverSignatureRequired);
        }
        const transaction = new AccountUpdateTransaction({
          ...changes,
          accountId: AccountId.fromString(account.id),
          key: key?.publicKey,
        });
        return { transaction, signers: key ? [oldKey, key] : [oldKey] };
      }
      case "delete": {
        const { account, heir } = step;
        const transaction = new AccountDeleteTransaction({
          accountId: AccountId.fromString(account.id),
          transferAccountId: AccountId.fromString(heir.id),
        });
        return { transaction, signers: [await this.#signer(account), ...(await this.#receiving(heir))] };
      }
      case "transfer": {
        const { to, from = payer } = step;
        if (from.id === to.id) throw selfTransfer(to.id);
        const tinybars = BigInt(step.tinybars);
        const transaction = capped(new TransferTransaction(), CENTS.transfer)
          .addHbarTransfer(from.id, toHbar(-tinybars))
          .addHbarTransfer(to.id, toHbar(tinybars))
          .setTransactionMemo(step.memo ?? "");
        return { transaction, signers: [await this.#signer(from), ...(await this.#receiving(to))] };
      }
    }
  }

  async #signer(party: StepAccount): Promise<StepSigner> {
    return this.#rotated.get(party.id) ?? this.#storedSigner(party);
  }

  async #storedSigner({ id, keyRefId }: StepAccount): Promise<StepSigner> {
    if (keyRefId) return this.workspace.keys.load(keyRefId);
    if (id === this.#operator) return true;
    const record = this.workspace.recordOf(id);
    if (record) return this.workspace.keys.load(record.keyRefId);
    // The operator's key may control this account too. Asking is cheaper than a failed transaction.
    const own = this.session.wallet.account?.publicKey?.toStringRaw();
    if (own && (await lookUp(this.session, id)).publicKey?.includes(own)) return true;
    throw new ArgumentError(
      `${id} has to sign, and its key is not stored. Import the account, or give it as id:key.`,
      { code: "MISSING_KEY", entityId: id },
    );
  }

  async #receiving(party: StepAccount): Promise<StepSigner[]> {
    const { id } = party;
    if (id === this.#operator) return [await this.#signer(party)];
    const hasKey = party.keyRefId !== undefined || this.workspace.recordOf(id) !== undefined;
    // Without a mirror, it costs a query to learn whether the receiver must sign, which is useless without its key.
    if (!hasKey && !this.session.mirror) return [];
    const signs = this.#receiverSigns.get(id) ?? (await lookUp(this.session, id)).receiverSignatureRequired;
    return signs ? [await this.#signer(party)] : [];
  }
}
