// Tutorials and other tools have their own names for Tendril's settings. Tendril never adopts them, since a program that
// ran on the embedded network would then begin to spend real money. It only recognises them, in order to say so.
import { MAX_SHOWN_LENGTH } from "../../core/text/describe-value.js";
import { PREFIX } from "./source.js";

/** A variable that Tendril does not read, though it is meant as one of Tendril's settings. */
export interface ForeignVariable {
  name: string;
  /** The variable to set in its place, with the value where that is a network's name. No other value is ever shown. */
  replacement: string;
}

/** A bundler passes only variables with its own prefix on to a page. */
const PAGE_PREFIX = /^(?:VITE|REACT_APP|VUE_APP|GATSBY|(?:NEXT_|NUXT_|EXPO_|VITE_)?PUBLIC)_/;
/** This matches Hedera's name with the usual slips of the finger, and the names that stand for it. */
const BRAND = /^(?:HE?A?D+[AE]?R+A'?S*|HIERO|HASHGRAPH|HBAR|TENDRIL)$/;
/** These words tell one variable from its siblings, and do not change what it is. */
const FILLER =
  /^(?:MY|S|TEST|MAIN|LOCAL|(?:TEST|MAIN|PREVIEW)NET|HEX|DER|ENCODED|ECDSA|ED25519|EVM|DEPLOYER|DEFAULT|\d)$/;

/** The values that only Hedera has: its hosts, its network names, and its own DER prefix for an ECDSA key. */
const HEDERA_VALUE =
  /hashio\.io|hedera\.com|^hedera[-_:]?\w+net$|^previewnet$|^(?:0x)?3030020100300706052b8104000a/i;
const NETWORK_NAME = /^(?:hedera[-_:]?)?(mainnet|testnet|previewnet)$|^(local(?:net|host|-node)?)$/i;
const CHAINS: Record<string, string> = { 295: "mainnet", 296: "testnet", 297: "previewnet" };

/**
 * Each of Tendril's variables, with the names that mean it once their brand and fillers are dropped, and the values that
 * show a name with no brand to be about Hedera.
 */
const MEANINGS: [setting: string, name: RegExp, value?: RegExp][] = [
  ["NETWORK", /^NETWORK(?:_NAME|_TYPE)?$/, /^(?:main|test)net$/i],
  ["NETWORK", /^(?:NETWORK|CHAIN)_ID$/, /^29[5-7]$/],
  // Tendril needs no JSON-RPC relay, so the network's name takes the place of a relay's URL.
  ["NETWORK", /^(?:JSON_)?(?:RPC|RELAY|RPC_RELAY|ENDPOINT)(?:_URL|_ENDPOINT)?$/],
  [
    "OPERATOR_ID",
    /^(?:OPERATOR|ACCOUNT|OPERATOR_ACCOUNT|PAYER)(?:_?ID|_ADDRESS)?$/,
    /^0\.0\.\w+(?:-[a-z]{5})?$/,
  ],
  ["OPERATOR_KEY", /^OPERATOR_(?:ACCOUNT_)?(?:PRIVATE_?|PV_?)?KEY$/, /^(?:0x)?[\da-f]{64,}$/i],
  ["OPERATOR_KEY", /^(?:(?:ACCOUNT|PAYER)_)?(?:PRIVATE_?|PV_?)KEY$/, /^(?:0x)?302e020100300506032b6570/i],
  ["OPERATOR_KEY", /^(?:MNEMONIC|(?:SEED|RECOVERY)_PHRASE)$/],
  ["MIRROR_URL", /^MIRROR(?:_?NODE)?(?:_REST|_API)?(?:_URL)?$/],
];
/** These names are too common to mean anything without a brand. */
const BRANDED_MEANINGS = new Map([
  ["NET", "NETWORK"],
  ["ENV", "NETWORK"],
  ["URL", "NETWORK"],
  ["ID", "OPERATOR_ID"],
  ["KEY", "OPERATOR_KEY"],
  ["NODES", "NODES"],
  ["ENV_PATH", "ENV_PATH"],
]);

function networkIn(value: string): string | undefined {
  const [, named, local] = NETWORK_NAME.exec(value) ?? [];
  const hosted = /^\w+:\/\/(mainnet|testnet|previewnet)\.hashio\.io/.exec(value)?.[1];
  return local
    ? "localnet"
    : (named?.toLowerCase() ?? hosted ?? (Object.hasOwn(CHAINS, value) ? CHAINS[value] : undefined));
}

function recognise(name: string, value: string): (ForeignVariable & { isCertain: boolean }) | undefined {
  const words = name
    .toUpperCase()
    .replace(PAGE_PREFIX, "")
    .split(/[_.-]+/);
  const isBranded = words.some((word) => BRAND.test(word));
  const rest = words.filter((word) => !BRAND.test(word) && !FILLER.test(word)).join("_");
  const [meaning, , hederaValue] = MEANINGS.find(([, pattern]) => pattern.test(rest)) ?? [];
  const setting =
    meaning ??
    (isBranded ? BRANDED_MEANINGS.get(rest) : undefined) ??
    (/hashio\.io/.test(value) ? "NETWORK" : undefined);
  if (setting === undefined) return undefined;
  const network = setting === "NETWORK" ? networkIn(value) : undefined;
  return {
    name,
    replacement: PREFIX + setting + (network ? `=${network}` : ""),
    isCertain: isBranded || HEDERA_VALUE.test(value) || !!hederaValue?.test(value),
  };
}

/**
 * Finds the foreign variables among those of one place. A name that other chains use too, such as `PRIVATE_KEY`, counts
 * only beside one that is certainly about Hedera, or beside one of Tendril's own.
 */
export function foreignVariables(entries: Record<string, string | undefined>): ForeignVariable[] {
  const given = Object.entries(entries).flatMap(([name, value]) =>
    value?.trim() ? [[name, value.trim()] as const] : [],
  );
  // A long name may be a private key in the wrong place.
  const found = given.flatMap(([name, value]) =>
    name.startsWith(PREFIX) || name.length > MAX_SHOWN_LENGTH || !/^[\w.-]+$/.test(name)
      ? []
      : (recognise(name, value) ?? []),
  );
  const isAboutHedera =
    found.some(({ isCertain }) => isCertain) ||
    given.some(([name]) => /^HEDERAS_(?:NETWORK|OPERATOR_)/.test(name));
  return isAboutHedera ? found : [];
}
