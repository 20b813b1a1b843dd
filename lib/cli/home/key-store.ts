import { randomBytes } from "node:crypto";
import { chmodSync, existsSync, readdirSync, rmSync, statSync } from "node:fs";
import type { PrivateKey } from "#sdk";
import { ArgumentError, ConfigurationError } from "../../core/errors.js";
import { readKeyCandidates } from "../../sdk/values/read-private-key.js";
import { describeValue } from "../../core/text/describe-value.js";
import { Cipher, type Sealed } from "./cipher.js";
import type { KeyManager } from "./config.js";
import { type Home, OWNER_ONLY } from "./home.js";

const FORMAT = { kind: "key", version: 1 };
const REFERENCE = /^kr_[\da-f]{16}$/;

/** The public facts of a key, which records hold in place of the key itself. */
export interface KeyFacts {
  keyRefId: string;
  type: "ecdsa" | "ed25519";
  /** The raw public key, in hex. */
  publicKey: string;
}

interface KeyFile extends Omit<KeyFacts, "keyRefId"> {
  privateKey?: string;
  encrypted?: Sealed;
}

/** Makes a key file readable by its owner alone, since a copy or a restored backup may have lost its mode. */
function keepPrivate(path: string): void {
  try {
    if (statSync(path).mode & 0o077) chmodSync(path, OWNER_ONLY);
  } catch (error) {
    // Readers hold no lock, so another command may remove the key at any moment. A read-only home is left as it is.
    if (!["ENOENT", "EROFS"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}

/**
 * Private keys, one to a file. Each file has one owner, an account or a batch, so removing it harms no other.
 * A new key stays in memory until `saveStaged`, so that a refused command leaves none behind.
 */
export class KeyStore {
  readonly #staged = new Map<string, { key: PrivateKey; facts: KeyFacts; manager: KeyManager }>();
  readonly #inMemory = new Map<string, PrivateKey>();
  #cipher: Cipher | undefined;

  constructor(private readonly home: Home) {}

  /** Gives a key a reference for this command alone. It is not written. */
  hold(key: PrivateKey): string {
    const keyRefId = `kr_${randomBytes(8).toString("hex")}`;
    this.#inMemory.set(keyRefId, key);
    return keyRefId;
  }

  /** Holds a key that is to be saved. For `local_encrypted`, this asks for the passphrase and checks it. */
  async stage(key: PrivateKey, manager: KeyManager): Promise<KeyFacts> {
    if (manager === "local_encrypted") {
      this.#cipher ??= await Cipher.fromUser(!this.#anyEncrypted());
      this.#saltInUse();
    }
    const facts: KeyFacts = {
      keyRefId: this.hold(key),
      type: key.type === "ED25519" ? "ed25519" : "ecdsa",
      publicKey: key.publicKey.toStringRaw(),
    };
    this.#staged.set(facts.keyRefId, { key, facts, manager });
    return facts;
  }

  /** Writes the staged keys, and gives their references. Call it only inside `Home.locked`. */
  saveStaged(): string[] {
    const references = [...this.#staged.keys()];
    for (const { key, facts, manager } of this.#staged.values()) {
      const { keyRefId, ...open } = facts;
      const secret =
        manager === "local"
          ? { privateKey: key.toStringDer() }
          : { encrypted: this.#cipher!.seal(key.toStringDer(), facts.publicKey, this.#saltInUse()) };
      this.home.write(this.#pathOf(keyRefId), FORMAT, { ...open, ...secret });
    }
    this.#staged.clear();
    return references;
  }

  async load(keyRefId: string): Promise<PrivateKey> {
    const held = this.#inMemory.get(keyRefId);
    if (held) return held;
    const file = this.#read(keyRefId);
    if (!file)
      throw new ConfigurationError(`There is no key ${keyRefId} in ${this.home.path("keys")}.`, {
        code: "NAME_NOT_FOUND",
      });
    if (file.encrypted) this.#cipher ??= await Cipher.fromUser(false);
    const text = file.encrypted ? this.#decrypt(file) : file.privateKey;
    const key = readKeyCandidates(text, `The key ${keyRefId}`)[0]!;
    this.#inMemory.set(keyRefId, key);
    return key;
  }

  isEncrypted(keyRefId: string | undefined): boolean {
    return keyRefId !== undefined && this.#read(keyRefId)?.encrypted !== undefined;
  }

  /** Deletes the files of keys. Call it only inside `Home.locked`. */
  remove(references: readonly string[]): void {
    for (const keyRefId of references) rmSync(this.#pathOf(keyRefId), { force: true });
  }

  #pathOf(keyRefId: string): string {
    if (!REFERENCE.test(keyRefId))
      throw new ArgumentError(`${describeValue(keyRefId)} is not a key's reference.`, {
        code: "INVALID_VALUE",
      });
    return this.home.path("keys", `${keyRefId}.json`);
  }

  #read(keyRefId: string): KeyFile | undefined {
    const path = this.#pathOf(keyRefId);
    keepPrivate(path);
    return this.home.read<KeyFile>(path, FORMAT);
  }

  #decrypt({ encrypted, publicKey }: KeyFile): string {
    const secret = this.#cipher!.open(encrypted!, publicKey);
    if (secret !== undefined) return secret;
    throw new ConfigurationError(
      `The passphrase is wrong for the keys in ${this.home.folder}, or a key file was altered.`,
      { code: "BAD_PASSPHRASE" },
    );
  }

  #anyEncrypted(): KeyFile | undefined {
    const folder = this.home.path("keys");
    for (const name of existsSync(folder) ? readdirSync(folder) : []) {
      const keyRefId = name.replace(/\.json$/, "");
      const file = REFERENCE.test(keyRefId) ? this.#read(keyRefId) : undefined;
      if (file?.encrypted) return file;
    }
    return undefined;
  }

  /**
   * Checks the passphrase against a stored key, and gives that key's salt. All keys of a home share one passphrase and
   * one salt, so that a command runs scrypt only once.
   */
  #saltInUse(): string | undefined {
    const file = this.#anyEncrypted();
    if (file) this.#decrypt(file);
    return file?.encrypted?.salt;
  }
}
