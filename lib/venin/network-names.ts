import { NETWORKS, type NetworkName } from "../config/network-settings.js";

/** The value of `HEDERAS_NETWORK` for a network whose nodes are given in the settings. */
export const HEDERA_CUSTOM_NET_NAME = "customnet";

const BY_MEMBER = {
  MainNet: "mainnet",
  TestNet: "testnet",
  PreviewNet: "previewnet",
  LocalNet: "localnet",
  CustomNet: HEDERA_CUSTOM_NET_NAME,
  Embedded: "embedded",
} as const;

/** Makes the list of names, with members that are not enumerable, so that `Object.values` has each name once. */
function listWithMembers(): readonly NetworkName[] & typeof BY_MEMBER {
  const members = Object.entries(BY_MEMBER).map(([member, value]) => [member, { value }] as const);
  const list = Object.defineProperties([...NETWORKS], Object.fromEntries(members));
  return Object.freeze(list) as readonly NetworkName[] & typeof BY_MEMBER;
}

/**
 * The names that `HEDERAS_NETWORK` takes, as a list that also has a member for each.
 *
 * @example
 * AVAILABLE_NETWORK_NAMES.includes(AVAILABLE_NETWORK_NAMES.TestNet); // true
 */
export const AVAILABLE_NETWORK_NAMES = /* @__PURE__ */ listWithMembers();
