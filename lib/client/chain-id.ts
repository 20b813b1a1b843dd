import { MIRROR_URLS } from "../mirror/mirror-urls.js";
import type { HederaNetwork } from "./hedera-network.js";

const PUBLIC_CHAIN_IDS = { mainnet: 295, testnet: 296, previewnet: 297 };
/** The chain id of Tendril's own network, and of Hedera's other networks for development. */
const LOCAL_CHAIN_ID = 298;

/** The chain id that a network should have, going by its name or by the public mirror that it uses. */
export function chainIdOf({ name, mirrorUrl }: HederaNetwork): number {
  const known = Object.entries(PUBLIC_CHAIN_IDS);
  const [, chainId = LOCAL_CHAIN_ID] =
    known.find(([network]) => network === name) ??
    known.find(([network]) => name === "customnet" && MIRROR_URLS[network] === mirrorUrl) ??
    [];
  return chainId;
}
