import { CONTEXT, type Context } from "../../client/context.js";
import { isPublic, type NetworkName } from "../../config/network-settings.js";
import { ConfigurationError } from "../../core/errors.js";
import { longZeroAddress, readReference } from "../../core/reference.js";
import { hasMethod } from "../../core/shapes.js";
import type { Session } from "./session.js";

/** What every Live object is made from. */
export interface LiveParts<Id> {
  session: Session;
  id: Id;
  /** The network on which it was made or found. */
  network?: NetworkName;
}

/** Something that exists on a network, bound to the session that acts on it. */
export abstract class LiveEntity<Id extends { toString(): string }> {
  /** Its id on the network. */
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

  /** Whether `other` names this entity: as a Live object, an id or a string. */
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

  /** Its id, as text. */
  toString(): string {
    return this.id.toString();
  }

  /** Its id alone, so that no key is ever written out. */
  toJSON(): { id: string } {
    return { id: this.id.toString() };
  }

  /** The session's context, unless the session has moved to where this id is somebody else's. */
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
