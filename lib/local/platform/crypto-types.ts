/** Hashes data that comes in parts. */
export interface Hasher {
  update(part: string): void;
  digestHex(): string;
}

/** What the network reads from an X.509 certificate. */
export interface Certificate {
  /** The subject's key, as a SubjectPublicKeyInfo in DER. */
  publicKey: Uint8Array;
  validFromMs: number;
  validToMs: number;
}
