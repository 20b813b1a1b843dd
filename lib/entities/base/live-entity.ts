import { CONTEXT, type Context } from "../../client/context.js";
import { isPublic, type NetworkName } from "../../config/network-settings.js";
import { ConfigurationError } from "../../core/errors.js";
import { longZeroAddress, readReference } from "../../core/reference.js";
import { hasMethod } from "../../core/shapes.js";
import type { Session } from "./session.js";

/** The values that the constructor of every Live object takes. */
export interface LiveParts<Id> {
  session: Session;
  id: Id;
  /** The network on which the entity was created or found. */
  network?: NetworkName;
}

/**
 * The base class of Live objects. Each stands for an entity on a network, and is bound to the session that acts on it.
 * If that session moves to or from a public network, where the same id names another entity, the object's requests
 * throw a `ConfigurationError` with `WRONG_NETWORK`.
 */
export abstract class LiveEntity<Id extends { toString(): string }> {
  /** The entity's id on the network. */
  readonly id: Id;
  readonly #session: Session;
  readonly #network: NetworkName | undefined;

  constructor({ session, id, network }: LiveParts<Id>) {
    this.id = id;
    this.#session = session;
    this.#network = network;
  }

  /** The session that pays for what is done through this object. */
  get session(): Session {
    return this.#session;
  }

  /** Tells whether `other` names this entity, as a Live object, an id or an address. It never throws. */
  equals(other: unknown): boolean {
    try {
      const { id, address } = readReference(other, "other");
      if (id !== undefined) return id === this.id.toString();
      const own = hasMethod(this, "getSolidityAddress")
        ? `0x${String(this.getSolidityAddress())}`
        : undefined;
      return address.toLowerCase() === own || address === longZeroAddress(this.id.toString());
    } catch {
      return false;
    }
  }

  /** Gives the entity's id as text, such as `0.0.1001`. */
  toString(): string {
    return this.id.toString();
  }

  /** Gives only the id, so that `JSON.stringify` never writes out a key. */
  toJSON(): { id: string } {
    return { id: this.id.toString() };
  }

  /**
   * Gives the session's context. It throws if the session has moved to a network where this id names another entity.
   */
  async [CONTEXT](): Promise<Context> {
    const context = await this.#session[CONTEXT]();
    const [ownNetwork, { name }] = [this.#network, context.connection.network];
    if (ownNetwork === undefined || ownNetwork === name || !(isPublic(ownNetwork) || isPublic(name)))
      return context;
    throw new ConfigurationError(
      `${this.id.toString()} is on ${ownNetwork}, but its session is on ${name}.`,
      { code: "WRONG_NETWORK", entityId: this.id.toString() },
    );
  }
}
