const PUBLIC_NETWORKS = ["mainnet", "testnet", "previewnet"];

/** The explorer's page for an entity or a transaction id. Other networks than the public three have none. */
export function hashScanLink(
  network: string,
  kind: "account" | "contract" | "token" | "topic" | "transaction",
  id: string,
): string | undefined {
  if (!PUBLIC_NETWORKS.includes(network)) return undefined;
  const path = id.replace(/@(\d+)\.(\d+)$/, "-$1-$2");
  return `https://hashscan.io/${network}/${kind}/${encodeURIComponent(path)}`;
}
