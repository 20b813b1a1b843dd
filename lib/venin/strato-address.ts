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
 * An address that a contract gave. Pass it back as an argument, or attach to what lives there.
 *
 * @example
 * const owner = await (await vault.owner()).toLiveAccount();
 */
export class StratoAddress {
  /** Lower-case hex, with no `0x`. */
  readonly id: string;
  readonly #session: AttachingSession;
  /** Absent for an alias, which holds no number. */
  readonly #entityId: string | undefined;

  /** `shard` and `realm` place an entity's number, of which an address holds nothing else. They default to 0. */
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

  /** The same as `id`. */
  getSolidityAddress(): string {
    return this.id;
  }

  /**
   * Whether `other` is at this address: hex, a `StratoAddress`, a Live object, a session or an id.
   * Nothing is looked up, so an id equals an alias only where it is the session's own account.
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

  /** Attaches to the account at this address. */
  toLiveAccount(): Promise<LiveAccount> {
    return this.#session.getLiveAccount({ id: this.#entityId ?? this.id });
  }

  /** Attaches to the contract at this address. */
  toLiveContract(abi: Abi | Promise<Abi>): Promise<LiveContract> {
    return attach(this.#session, { id: this.#entityId ?? this.id, abi });
  }

  /** With `0x`. */
  toString(): string {
    return `0x${this.id}`;
  }
}
