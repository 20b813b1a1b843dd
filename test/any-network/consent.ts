import { readEnvironment } from "../../lib/config/environment/sources.nodejs.js";
import { environmentLayer } from "../../lib/config/layers.js";
import { readNetworkSettings } from "../../lib/config/network-settings.js";

export function requireMainnetConsent() {
  if (process.env.TENDRIL_SPEND_ON_MAINNET === "yes") return;
  throw new Error(
    "These checks spend real HBAR on mainnet. To allow that, set TENDRIL_SPEND_ON_MAINNET=yes.",
  );
}

/** Reads the settings as a session would, but makes no request. */
export function requireConfiguredNetwork() {
  const { name, mirrorUrl } = readNetworkSettings(readEnvironment(undefined).map(environmentLayer));
  if (name === "embedded")
    throw new Error("Set HEDERAS_NETWORK, and an operator, to the network to check. See docs/networks.md.");
  if (name === "mainnet" || mirrorUrl?.includes("mainnet")) requireMainnetConsent();
}
