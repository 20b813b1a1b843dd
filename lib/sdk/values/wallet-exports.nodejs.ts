// Recognises what wallets and tutorials give in place of a plain key. Nothing here ever quotes the text.
import type { PrivateKey } from "#sdk";
import { RecoveryPhrase, wordsOf } from "./recovery-phrase.js";

type Diagnosis = [problem: string, advice: string];

const COPY_THE_KEY = "Put the account's private key in its place: 64 hex digits, or the longer DER form.";

/** The first pattern that matches the text names it. */
const DIAGNOSES: [RegExp, ...Diagnosis][] = [
  [
    /-----BEGIN[^]*ENCRYPTED/,
    "is encrypted PEM text",
    'Decrypt it with "openssl pkey -in key.pem", or pass the SDK\'s await PrivateKey.fromPem(text, passphrase).',
  ],
  [
    /^-----BEGIN(?![^]*-----END)/,
    "is PEM text that stops before its END line",
    "In a settings file, put all of its lines in quotes, or write them as one line with \\n between them.",
  ],
  [
    /^\{[^]*ciphertext/,
    "is an encrypted keystore",
    "Decrypt it first, with the SDK's PrivateKey.fromKeystore or ethers' Wallet.fromEncryptedJson.",
  ],
  [/^\{\s*["']/, "is JSON", "Give only the value of its privateKey field."],
  [
    /^(?:\d+\.\d+\.\d+|(?:0x)?[\da-f]{40}):/i,
    "is an account and a key together",
    "Give only the part after the colon.",
  ],
  [
    /^(?:\$\{?\w+\}?|%\w+%|process\.env\.\w+)$/,
    "is the name of another variable, which is not expanded",
    COPY_THE_KEY,
  ],
  [
    /^(?:0x)?(?:undefined|null)$/,
    "is the text of a value that was not set",
    "Check the variable that it is made from.",
  ],
  [
    /^[^]{1,260}\.(?:pem|der|key|json|txt)$/i,
    "looks like the path of a file",
    'Give the file\'s text, as in "$(cat key.pem)" or readFileSync(path, "utf8").',
  ],
  [/\.\.\.|…|\*\*\*/, "is shortened or masked, as an example in a tutorial is", COPY_THE_KEY],
  [/^(?:0x)?[<[{]|your|xxx|here|private[ _-]?key|change[ _-]?me/i, "is still a placeholder", COPY_THE_KEY],
];

/** Gives the keys of a recovery phrase, or nothing if the text is not one. */
export function readPhrase(text: string, label: string): AsyncIterable<PrivateKey> | undefined {
  const words = wordsOf(text);
  return words && new RecoveryPhrase(words, label);
}

/** Says what the text is and what to do about it, where more can be said than that it is no key. */
export function diagnoseExport(text: string, hex: string): Diagnosis | undefined {
  if (wordsOf(text))
    return [
      "is a recovery phrase, and only an account can show which of its keys is meant",
      "Give it with the account, as in session.getLiveAccount({ id, privateKey }), or give the key itself.",
    ];
  if (/^30.*06082a8648ce3d030107/.test(hex))
    return ["is a key on the curve P-256", "Hedera's keys are ED25519, or ECDSA on secp256k1."];
  // Base64 can spell a placeholder's words by chance.
  const candidates = text.includes("-----BEGIN") ? DIAGNOSES.slice(0, 3) : DIAGNOSES;
  const [, ...diagnosis] = candidates.find(([pattern]) => pattern.test(text)) ?? [];
  return diagnosis.length === 2 ? diagnosis : undefined;
}
