import type { Abi } from "../abi/read-abi.js";
import type { IntegerLike } from "../abi/types/values.js";
import { CONTEXT } from "../client/context.js";
import { attach } from "../contract/live/attach.js";
import type { LiveContract } from "../contract/live/typed-contract.js";
import { integerIn, MAX_INT64, refuse } from "../core/options.js";
import { numberedId, readAddressable, readReference } from "../core/reference.js";
import { hasMethod } from "../core/shapes.js";
import type { LiveAccount } from "../entities/account/live-account.js";
import type { Session } from "../entities/base/session.js";
import type { ApiSession } from "../session/api-session.js";

type AttachingSession = Session & Pick<ApiSession, "getLiveAccount">;

/**
 * An address in a contract's result. Pass it back as an argument, or attach to the account or contract that has it.
 *
 * @example
 * const owner = await (await vault.owner()).toLiveAccount();
 */
export class StratoAddress {
  /** The address in lower-case hex, with no `0x`. */
  readonly id: string;
  readonly #session: AttachingSession;
  /** The id that a long-zero address stands for. It is absent for an alias, which does not contain a number. */
  readonly #entityId: string | undefined;

  /**
   * Wraps an address of 40 hex digits. A long-zero address holds only an entity's number, so `shard` and `realm` give
   * the rest of its id. Both default to 0.
   *
   * @throws An `ArgumentError` if `session` is not a session, or if the address is malformed.
   */
  constructor(session: AttachingSession, address: string, shard: IntegerLike = 0, realm: IntegerLike = 0) {
    if (!hasMethod(session, "getLiveAccount") || !(CONTEXT in session))
      refuse("new StratoAddress: session", "an ApiSession", session);
    const label = "new StratoAddress: address";
    const hex = readReference(address, label).address ?? refuse(label, "40 hex digits", address);
    const readPart = integerIn(0n, MAX_INT64);
    const shardAndRealm = `${readPart(shard, "new StratoAddress: shard")}.${readPart(realm, "new StratoAddress: realm")}`;
    this.id = hex.slice(2).toLowerCase();
    this.#session = session;
    this.#entityId = numberedId({ address: hex })?.replace("0.0", shardAndRealm);
  }

  /** Gives the address as `id` has it. */
  getSolidityAddress(): string {
    return this.id;
  }

  /**
   * Tells whether `other` has this address. It may be hex, a `StratoAddress`, a Live object, a session or an id.
   * Nothing is looked up, so an id equals an alias only if it is the session's own account.
   */
  equals(other: unknown): boolean {
    try {
      const { id, address } = readAddressable(other, "other");
      if (address !== undefined) return address.slice(2).toLowerCase() === this.id;
      if (id === this.#entityId) return true;
      return (
        id === this.#session.wallet.account.id.toString() && this.#session.getSolidityAddress() === this.id
      );
    } catch {
      return false;
    }
  }

  /**
   * Attaches to the account at this address.
   *
   * @throws An `ArgumentError` if there is no such account, or if it is deleted.
   */
  toLiveAccount(): Promise<LiveAccount> {
    return this.#session.getLiveAccount({ id: this.#entityId ?? this.id });
  }

  /**
   * Attaches to the contract at this address.
   *
   * @throws An `ArgumentError` if the ABI is malformed, or if the contract does not exist or is deleted.
   */
  toLiveContract(abi: Abi | Promise<Abi>): Promise<LiveContract> {
    return attach(this.#session, { id: this.#entityId ?? this.id, abi });
  }

  /** Gives the address in lower-case hex, with `0x`. */
  toString(): string {
    return `0x${this.id}`;
  }
}
