import type { Signer as Hip338Signer } from "#sdk";
import { ConfigurationError, WalletError } from "../../../core/errors.js";
import { printable } from "../../../core/text/describe-value.js";
import { hasMethod } from "../../../core/shapes.js";
import { type Layer, readSetting, strongest } from "../../../config/layers.js";
import { isPublic, type NetworkName } from "../../../config/network-settings.js";
import { readId } from "../../../sdk/values/read-id.js";
import { oneOf, type Reader, readText, refuse } from "../../../core/options.js";

/** Gives the wallet as it is now, since one on `window` may be replaced at any time. */
export type WalletSource = () => Hip338Signer;

const NETWORK_OF_LEDGER = new Map<string | undefined, NetworkName>([
  ["mainnet", "mainnet"],
  ["testnet", "testnet"],
  ["previewnet", "previewnet"],
  ["local-node", "localnet"],
]);

export const readWalletSigner: Reader<Hip338Signer> = (value, label) =>
  hasMethod(value, "getAccountId") && hasMethod(value, "call")
    ? (value as unknown as Hip338Signer)
    : refuse(label, "a HIP-338 signer, with getAccountId and call", value);

/** The wallet that the settings ask for. The strongest source that says who pays decides. */
export function readWalletSource(layers: readonly Layer[]): WalletSource | undefined {
  const deciding = layers.find(
    (layer) => layer("wallet.signer") ?? layer("wallet.type") ?? layer("wallet.sdk.operatorId"),
  );
  const type = readSetting(deciding?.("wallet.type"), oneOf(["Sdk", "Browser"]));
  const signer = readSetting(deciding?.("wallet.signer"), readWalletSigner);
  if (signer && (type === "Sdk" || deciding?.("wallet.sdk.operatorId")))
    throw new ConfigurationError("wallet.signer cannot go with wallet.sdk or the wallet type Sdk.", {
      code: "CONFLICTING_OPTIONS",
      argument: "wallet.signer",
    });
  if (signer) return () => signer;
  if (type !== "Browser") return undefined;

  const name = readSetting(strongest(layers, "wallet.window.propName"), readText) ?? "hedera";
  const label = `window.${printable(name)}`;
  return () => {
    // The setting names a property of `window`, which outside a page is the global object.
    const { window = globalThis } = globalThis as { window?: object };
    const value = (window as Record<string, unknown>)[name];
    if (value) return readSetting({ value, label }, readWalletSigner);
    throw new ConfigurationError(
      `The wallet type is Browser, but there is no signer at ${label}. Connect the wallet first, or pass wallet.signer.`,
      { code: "MISSING_VALUE", argument: label },
    );
  };
}

export function accountOf(signer: Hip338Signer): string {
  try {
    return readId(signer.getAccountId().toString(), "The wallet's account");
  } catch (cause) {
    throw new WalletError("The wallet has no account to pay with. Connect it first.", {
      cause,
      code: "WALLET_ACCOUNT_UNAVAILABLE",
    });
  }
}

/** The name or hex id of the signer's ledger, or nothing where it does not say. */
export function ledgerOf(signer: Hip338Signer): string | undefined {
  try {
    return signer.getLedgerId()?.toString();
  } catch {
    return undefined;
  }
}

export function networkOfLedger(ledger: string | undefined): NetworkName | undefined {
  return NETWORK_OF_LEDGER.get(ledger);
}

/** The same ids are other accounts and contracts on another ledger, so what is sent there may be lost. */
export function refuseOtherLedger(signer: Hip338Signer, network: NetworkName): void {
  const ledger = ledgerOf(signer);
  // Private networks have no agreed ledger ids, so they are only told from the public ones.
  const isPrivate = !isPublic(network) && !isPublic(networkOfLedger(ledger) ?? "customnet");
  if (ledger === undefined || ledger === network || isPrivate) return;
  throw new ConfigurationError(
    `The wallet is on ${printable(ledger)}, but the session is on ${network}. Switch one of them.`,
    { code: "WRONG_NETWORK" },
  );
}
