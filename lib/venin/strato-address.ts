import type { Abi } from "../abi/read-abi.js";
import type { IntegerLike } from "../abi/types/values.js";
import { CONTEXT } from "../client/context.js";
import { refuseForeignId } from "../client/foreign-ids.js";
import { attach } from "../contract/live/attach.js";
import type { LiveContract } from "../contract/live/typed-contract.js";
import { integerIn, MAX_INT64, refuse } from "../core/options.js";
import { readAddressable, readReference, realmOf, textOf } from "../core/reference.js";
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
  /** The shard of the entity at this address. */
  readonly shard: number;
  /** The realm of the entity at this address. */
  readonly realm: number;
  readonly #realmPrefix: string;
  readonly #session: AttachingSession;
  /** The id that a long-zero address stands for. It is absent for an alias, which does not contain a number. */
  readonly #entityId: string | undefined;

  /**
   * Wraps an address of 40 hex digits. A long-zero address holds only an entity's number, so `shard` and `realm` give
   * the rest of its id. Both default to those of the session's network.
   *
   * @throws An `ArgumentError` if `session` is not a session, or if the address is malformed.
   */
  constructor(session: AttachingSession, address: string, shard?: IntegerLike, realm?: IntegerLike) {
    if (!hasMethod(session, "getLiveAccount") || !(CONTEXT in session))
      refuse("new StratoAddress: session", "an ApiSession", session);
    const label = "new StratoAddress: address";
    const hex = readReference(address, label).address ?? refuse(label, "40 hex digits", address);
    const readPart = integerIn(0n, MAX_INT64);
    const [ownShard, ownRealm] = (session.network.nodes[0]?.accountId ?? "0.0.3").split(".");
    const parts = [
      readPart(shard ?? ownShard, "new StratoAddress: shard"),
      readPart(realm ?? ownRealm, "new StratoAddress: realm"),
    ] as const;
    this.id = hex.slice(2).toLowerCase();
    [this.shard, this.realm] = [Number(parts[0]), Number(parts[1])];
    this.#realmPrefix = parts.join(".");
    this.#session = session;
    // Older SDKs put the shard and the realm in an address too, in 4 and 8 bytes before the number.
    const head = (parts[0] << 128n) | (parts[1] << 64n);
    const number = [BigInt(hex), BigInt(hex) ^ head].find((candidate) => candidate <= MAX_INT64);
    this.#entityId = number === undefined ? undefined : `${this.#realmPrefix}.${number}`;
  }

  /** Gives the address as `id` has it. */
  getSolidityAddress(): string {
    return this.id;
  }

  /**
   * Tells whether `other` has this address. It may be hex, a `StratoAddress`, a Live object, a session or an id.
   * Nothing is looked up, so an id equals an alias only if it is the session's own account. What names another
   * shard or realm is never equal.
   */
  equals(other: unknown): boolean {
    try {
      const realm = other instanceof StratoAddress ? other.#realmPrefix : realmOf(textOf(other) ?? "");
      if (realm !== undefined && realm !== this.#realmPrefix) return false;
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
  async toLiveAccount(): Promise<LiveAccount> {
    return this.#session.getLiveAccount({ id: this.#idOnNetwork() });
  }

  /**
   * Attaches to the contract at this address.
   *
   * @throws An `ArgumentError` if the ABI is malformed, or if the contract does not exist or is deleted.
   */
  async toLiveContract(abi: Abi | Promise<Abi>): Promise<LiveContract> {
    return attach(this.#session, { id: this.#idOnNetwork(), abi });
  }

  /** Gives the address in lower-case hex, with `0x`. */
  toString(): string {
    return `0x${this.id}`;
  }

  /** Gives the id or the alias to look up. It throws for another shard or realm, where it names another entity. */
  #idOnNetwork(): string {
    const id = this.#entityId ?? `${this.#realmPrefix}.${this.id}`;
    refuseForeignId(id, this.#session.network);
    return id;
  }
}
