import { createCipheriv, createDecipheriv, randomBytes, scryptSync } from "node:crypto";
import { ConfigurationError } from "../../core/errors.js";
import { ask, canAsk } from "../terminal/prompt.js";

/** These scrypt parameters are part of version 1 of the key format. They take 128 MiB. */
const SCRYPT = { N: 2 ** 17, r: 8, p: 1, maxmem: 2 ** 28 };
const ALGORITHM = "aes-256-gcm";
const TAG = { authTagLength: 16 };

/** An encrypted secret. Every field is hex. */
export interface Sealed {
  salt: string;
  iv: string;
  tag: string;
  ciphertext: string;
}

const bytes = (hex: string): Buffer => Buffer.from(hex, "hex");

/** Encrypts under one passphrase. `context` is authenticated too, so a secret cannot be moved to another record. */
export class Cipher {
  readonly #passphrase: string;
  readonly #keys = new Map<string, Buffer>();

  private constructor(passphrase: string) {
    // Keyboards differ in how they compose an accent.
    this.#passphrase = passphrase.normalize("NFKC");
  }

  /** A new passphrase is typed twice, since a slip would lock the key away for good. */
  static async fromUser(isNew: boolean): Promise<Cipher> {
    if (process.env.TENDRIL_PASSPHRASE) return new Cipher(process.env.TENDRIL_PASSPHRASE);
    if (!canAsk()) {
      throw new ConfigurationError(
        "An encrypted key needs a passphrase. Set TENDRIL_PASSPHRASE, or use a terminal.",
        { code: "BAD_PASSPHRASE" },
      );
    }
    const passphrase = await ask(isNew ? "New passphrase: " : "Passphrase: ", { isSecret: true });
    if (!passphrase)
      throw new ConfigurationError("The passphrase must not be empty.", { code: "BAD_PASSPHRASE" });
    if (isNew && passphrase !== (await ask("Repeat it: ", { isSecret: true }))) {
      throw new ConfigurationError("The two passphrases differ.", { code: "BAD_PASSPHRASE" });
    }
    return new Cipher(passphrase);
  }

  seal(secret: string, context: string, salt = randomBytes(16).toString("hex")): Sealed {
    const iv = randomBytes(12);
    const cipher = createCipheriv(ALGORITHM, this.#keyFor(salt), iv, TAG).setAAD(Buffer.from(context));
    const ciphertext = cipher.update(secret, "utf8", "hex") + cipher.final("hex");
    return { salt, iv: iv.toString("hex"), tag: cipher.getAuthTag().toString("hex"), ciphertext };
  }

  /** Decrypts a secret. It gives undefined if the passphrase is wrong or the data was altered. */
  open({ salt, iv, tag, ciphertext }: Sealed, context: string): string | undefined {
    const key = this.#keyFor(salt);
    try {
      const decipher = createDecipheriv(ALGORITHM, key, bytes(iv), TAG);
      decipher.setAAD(Buffer.from(context)).setAuthTag(bytes(tag));
      return decipher.update(ciphertext, "hex", "utf8") + decipher.final("utf8");
    } catch {
      return undefined;
    }
  }

  #keyFor(salt: string): Buffer {
    const key = this.#keys.get(salt) ?? scryptSync(this.#passphrase, bytes(salt), 32, SCRYPT);
    this.#keys.set(salt, key);
    return key;
  }
}
