import type { Fragment } from "ethers/abi";
import type { ParsedAbi } from "../abi/read-abi.js";
import type { ContractBuild } from "../compiler/carried-build.js";
import { longZeroAddress, numberedId } from "../core/reference.js";
import { printable } from "../core/text/describe-value.js";

/** What a session has been told of one contract, token or account. */
export interface KnownContract {
  id?: string;
  /** The address that the EVM sees. */
  address?: string;
  name?: string;
  /** Whether `name` was only taken from the ABI, which may be an interface, or from a token. It then replaces no other. */
  isNameInferred?: boolean;
  isToken?: boolean;
  /** Whether the session has deployed it, so that it cannot be a token. */
  isUploaded?: boolean;
  abi?: ParsedAbi;
  build?: ContractBuild;
}

export type Entity = Pick<KnownContract, "id" | "address">;

/** What holds on any network. */
interface KnownCode {
  /** The entries of the ABIs, each once, by their text. */
  fragments: Map<string, Fragment>;
  /** The ABIs that are not in `fragments` yet. Most sessions never need them there. */
  unread: Set<ParsedAbi>;
  builds: Set<ContractBuild>;
}

/** A server may attach to one contract for each request, and must not keep all of those ABIs. */
const MAX_PER_ADDRESS = 4;
const MAX_UNREAD = 256;

const keysOf = ({ id, address }: KnownContract): string[] =>
  [address ?? [], id ? longZeroAddress(id) : []].flat().map((key) => key.toLowerCase());

/** It is also true where either address is unknown. */
const isAt = ({ address }: KnownContract, other: string | undefined): boolean =>
  !address || !other || address.toLowerCase() === other.toLowerCase();

const isProxy = ({ abi }: KnownContract): boolean => !!abi?.fragments.some(({ type }) => type === "fallback");

/** The contracts that a session, and those made from it by `as`, have deployed, attached or registered on one network. */
export class KnownContracts {
  /** Whether an error's stack may take its source from the contracts folder, which a trace that was asked for always does. */
  searchesFolder = false;
  /** The latest comes first. An entity with an alias is listed under that, and under its long-zero address. */
  readonly #byAddress = new Map<string, KnownContract[]>();
  readonly #names = new Map<string, { name: string; owner: KnownContract }>();
  /** The entity that was last given each name. */
  readonly #latest = new Map<string, KnownContract>();
  readonly #added = new WeakSet<KnownContract>();
  readonly #code: KnownCode;

  /** `previous` is what was known on the network that the session has left. Only its ABIs still hold. */
  constructor(previous?: KnownContracts) {
    this.#code = previous ? previous.#code : { fragments: new Map(), unread: new Set(), builds: new Set() };
  }

  get builds(): ReadonlySet<ContractBuild> {
    return this.#code.builds;
  }

  /** The entries of all ABIs that were added. Those of the builds are not among them. */
  get fragments(): Fragment[] {
    this.#readAbis();
    return [...this.#code.fragments.values()];
  }

  /** The ids that have a name, and whose address is not known yet. */
  get unplaced(): string[] {
    const owners = Array.from(this.#names.values(), ({ owner }) => owner);
    return [
      ...new Set(owners.flatMap(({ id, address }) => (id && !address && !this.addressOf(id) ? id : []))),
    ];
  }

  addressOf(id: string): string | undefined {
    return this.at({ id }).find(({ address }) => address)?.address;
  }

  add(contract: KnownContract): void {
    // A Live contract adds itself at each call, since it may have been connected to another session.
    if (this.#added.has(contract)) return;
    this.#added.add(contract);
    const { abi, build, id, address } = contract;
    // What is told by id alone, or by address alone, holds under the other too.
    const others = this.at(contract);
    const other = others.find((known) => known.id && known.address);
    const keys = keysOf({ id: id ?? other?.id, address: address ?? other?.address });
    if (build) this.#code.builds.add(build);
    if (abi && this.#code.unread.add(abi).size > MAX_UNREAD) this.#readAbis();
    const named = keys.flatMap((key) => this.#names.get(key) ?? []).find(({ owner }) => isAt(owner, address));
    // A proxy is best known by the contract behind it, but a contract is not best known by an interface.
    const isRenamed = contract.name && (!contract.isNameInferred || !named || isProxy(named.owner));
    if (isRenamed && keys.length > 0) this.#latest.set(contract.name!, contract);
    for (const key of keys) {
      this.#byAddress.set(key, [contract, ...others.slice(0, MAX_PER_ADDRESS - 1)]);
      if (isRenamed) this.#names.set(key, { name: contract.name!, owner: contract });
      else if (named) this.#names.set(key, named);
    }
  }

  /** Adds an entity that has just been created, or found to be another than was thought. */
  replace(contract: KnownContract): void {
    // A development network that is restored gives the same ids out again.
    for (const key of keysOf(contract)) for (const table of [this.#byAddress, this.#names]) table.delete(key);
    this.add(contract);
  }

  /** What is known of an entity, the latest first. */
  at(entity: Entity): KnownContract[] {
    const listed = new Set(keysOf(entity).flatMap((key) => this.#byAddress.get(key) ?? []));
    return [...listed].filter((contract) => isAt(contract, entity.address));
  }

  nameOf(entity: Entity): string | undefined {
    const named = keysOf(entity).flatMap((key) => this.#names.get(key) ?? []);
    return named.find(({ owner }) => isAt(owner, entity.address))?.name;
  }

  /** An address as a message shows it: by its name if it has one, with its id if a later entity has that name too. */
  readonly label = (address: string): string => {
    const { name, owner } = this.#names.get(address.toLowerCase()) ?? {};
    // The EVM does not know an entity with an alias by its long-zero address, so that must not look like the entity.
    if (!name || !owner || !isAt(owner, address)) return address;
    const isLatest = keysOf(this.#latest.get(name)!).some((key) => keysOf(owner).includes(key));
    return printable(isLatest ? name : `${name}@${owner.id ?? numberedId({ address }) ?? address}`);
  };

  #readAbis(): void {
    const { fragments, unread } = this.#code;
    for (const abi of unread)
      for (const fragment of abi.fragments) fragments.set(fragment.format("full"), fragment);
    unread.clear();
  }
}
