import { printable } from "../../core/text/describe-value.js";
import { nearestName } from "../../core/text/nearest-name.js";
import { type EnvironmentSource, PREFIX } from "./source.js";

/** Every parameter, with the variable that also sets it. */
export const VARIABLES = {
  "network.name": "NETWORK",
  "network.nodes": "NODES",
  "network.webNodes": "WEB_NODES",
  "network.mirrorUrl": "MIRROR_URL",
  "network.mirrorCaches": "MIRROR_CACHES",
  "network.transport": undefined,
  "network.timeouts.attempt": undefined,
  "network.timeouts.total": undefined,
  "wallet.type": "WALLET_TYPE",
  "wallet.signer": undefined,
  "wallet.sdk.operatorId": "OPERATOR_ID",
  "wallet.sdk.operatorKey": "OPERATOR_KEY",
  "wallet.sdk.keyType": "OPERATOR_KEY_TYPE",
  "wallet.window.propName": "WALLET_WINDOW_PROPERTY_NAME",
  "wallet.controller.type": "WALLET_CONTROLLER",
  "wallet.controller.default.operatorKey": "WALLET_CONTROLLER_DEFAULT_PRIVATE_KEY",
  "logger.enabled": "LOGGER_ENABLED",
  "logger.level": "LOGGER_LEVEL",
  "session.defaults.contractCreationGas": "DEFAULT_CONTRACT_CREATION_GAS",
  "session.defaults.contractTransactionGas": "DEFAULT_CONTRACT_TRANSACTION_GAS",
  "session.defaults.contractReads": "DEFAULT_CONTRACT_READS",
  "session.defaults.paidFallbacks": "DEFAULT_PAID_FALLBACKS",
  "session.defaults.onlyReceiptsFromContractRequests": "DEFAULT_CONTRACT_REQUESTS_RETURN_ONLY_RECEIPTS",
  "session.defaults.emitConstructorLogs": "DEFAULT_EMIT_CONSTRUCTOR_LOGS",
  "session.defaults.emitLiveContractReceipts": "DEFAULT_EMIT_LIVE_CONTRACTS_RECEIPTS",
  "session.defaults.paymentForContractQuery": "DEFAULT_PAYMENT_FOR_CONTRACT_QUERY",
  "session.defaults.tokenCreateTransactionFee": "DEFAULT_TOKEN_CREATE_TRANSACTION_FEE",
} as const;

const OTHER_VARIABLES = [
  "ENV_PATH",
  "CONTRACTS_RELATIVE_PATH",
  "CONTRACTS_INCLUDED_PREFIXES",
  "CONTRACT_REGISTRY_RECURSE",
];

/** Other tools' names, which people keep when they add the prefix. They are not spelt like Tendril's. */
const SYNONYMS: [RegExp, string][] = [
  [/ACCOUNT_ID$/, "OPERATOR_ID"],
  [/^(?!WALLET).*(?:PRIVATE_KEY|MNEMONIC)$/, "OPERATOR_KEY"],
  [/RPC|CHAIN/, "NETWORK"],
];

const warnedOf = new Set<string>();

/**
 * Warns of unknown `HEDERAS_*` variables. Each is reported once, though sessions, the compiler and the plugin all ask.
 */
export function warnOfUnknownVariables({ origin, variables }: EnvironmentSource): void {
  const known = [...Object.values(VARIABLES).flatMap((name) => name ?? []), ...OTHER_VARIABLES];
  for (const name of variables.keys()) {
    const general = name.replace(/^(?:(?:MAIN|TEST|PREVIEW|LOCAL|CUSTOM)NET|EMBEDDED)_(?=DEFAULT_)/, "");
    if (known.includes(general) || warnedOf.has(name)) continue;
    warnedOf.add(name);
    const nearest = SYNONYMS.find(([pattern]) => pattern.test(name))?.[1] ?? nearestName(general, known);
    const suggestion = nearest ? ` Did you mean ${PREFIX}${nearest}?` : "";
    console.warn(`Tendril ignores ${PREFIX}${printable(name)} in ${origin}.${suggestion}`);
  }
}
