/** Matches a private key that is not written in hex: PEM text, base64, or a recovery phrase. */
export const KEY_TEXT =
  /-----BEGIN[^]*|(?<![\w+/])(?:[a-z\d+/]{43,}={1,2}|M[CEFHI][a-z\d+/]{62,})|\b(?:[a-z]{2,12}[\s,]+(?:\d+[.):]\s*)?){11,}[a-z]+/i;
