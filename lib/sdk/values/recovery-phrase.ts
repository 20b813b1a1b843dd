import { Mnemonic, type PrivateKey } from "#sdk";
import { ConfigurationError } from "../../core/errors.js";
import { argumentError } from "../../core/options.js";

/** BIP-39 phrases have 12 or 24 words on Hedera, and the first Hedera wallets made phrases of 22. */
const LENGTHS = [12, 22, 24];
/** Text with fewer words than this is not taken for a phrase that has lost some. */
const MIN_WORDS = 10;
/** How many of a wallet's accounts are tried on each derivation path. */
const ACCOUNTS = 10;
/** The indexes from which wallets derived a key before Hedera took up BIP-39. */
const LEGACY_INDEXES = [0, -1, 0xffffffffff];

/** Splits a phrase into its words, which may be numbered or have commas between them. It gives nothing for other text. */
export function wordsOf(text: string): string[] | undefined {
  const words = text
    .toLowerCase()
    .split(/[\s,]+/)
    .map((word) => word.replace(/^\d{1,2}(?:[.):]|$)/, ""))
    .filter(Boolean);
  return words.length >= MIN_WORDS && words.every((word) => /^\p{L}+$/u.test(word)) ? words : undefined;
}

/** The keys that wallets derive from a recovery phrase, likeliest first. No log or error shows its words. */
export class RecoveryPhrase implements AsyncIterable<PrivateKey> {
  readonly #words: string[];
  readonly #label: string;

  constructor(words: string[], label: string) {
    if (!LENGTHS.includes(words.length))
      throw argumentError(
        "INVALID_KEY",
        label,
        `looks like a recovery phrase, but has ${words.length} words.`,
        {
          advice:
            "A phrase has 12, 22 or 24 words. For another length, export the private key from the wallet.",
        },
      );
    this.#words = words;
    this.#label = label;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<PrivateKey> {
    const mnemonic = await this.#parse();
    if (this.#words.length !== 22) {
      for (let index = 0; index < ACCOUNTS; index++) {
        yield await mnemonic.toStandardEd25519PrivateKey("", index);
        yield await mnemonic.toStandardECDSAsecp256k1PrivateKey("", index);
        // This is the path of MetaMask and other Ethereum wallets.
        yield await mnemonic.toStandardECDSAsecp256k1PrivateKeyCustomDerivationPath(
          "",
          `m/44'/60'/0'/0/${index}`,
        );
        if (index > 0) continue;
        // The SDK has deprecated these two, but Blade and many scripts made accounts with them.
        yield await mnemonic.toEd25519PrivateKey();
        yield await mnemonic.toEcdsaPrivateKey();
      }
    }
    if (this.#words.length === 12) return;
    const root = await mnemonic.toLegacyPrivateKey();
    yield root;
    for (const index of LEGACY_INDEXES) yield await root.legacyDerive(index);
  }

  /** The SDK's error holds the whole phrase, so it is never passed on. */
  #parse(): Promise<Mnemonic> {
    return Mnemonic.fromWords(this.#words).catch((error: unknown) => {
      const [unknown] = (error as { unknownWordIndices?: number[] }).unknownWordIndices ?? [];
      const problem =
        unknown === undefined
          ? "whose checksum is wrong, so a word is mistyped or out of order"
          : `whose word ${unknown + 1} is not in the English word list`;
      throw new ConfigurationError(`${this.#label} is a recovery phrase ${problem}.`, {
        code: "INVALID_KEY",
        advice: "Compare it with the wallet's, word by word.",
      });
    });
  }
}
