import { describeValue } from "../core/text/describe-value.js";
import { argumentError, type Reader, readText } from "../core/options.js";

/** The default mirror of each network that has one. */
export const MIRROR_URLS: Readonly<Record<string, string>> = {
  mainnet: "https://mainnet-public.mirrornode.hedera.com",
  testnet: "https://testnet.mirrornode.hedera.com",
  previewnet: "https://previewnet.mirrornode.hedera.com",
  localnet: "http://127.0.0.1:5551",
};

export const readMirrorUrl: Reader<string> = (value, label) => {
  const text = readText(value, label).trim();
  if (!/^https?:\/\/[^?#@]+$/i.test(text) || !URL.canParse(text)) {
    // A query or credentials may hold a secret, so a URL that has either is described and not quoted.
    const received = /[?@]/.test(text) ? "one with a query or credentials" : describeValue(text);
    const expected = "an origin such as http://127.0.0.1:5551";
    throw argumentError("INVALID_VALUE", label, `must be ${expected}, not ${received}.`, {
      expected,
      received,
    });
  }
  return new URL(text).href.replace(/(?:\/+api\/v1)?\/*$/, "");
};
