import { keccak256 } from "ethers/crypto";
import { ed25519Key } from "#platform/sdk/sign";
import { ConfigurationError } from "../core/errors.js";
import { readPayer } from "../sdk/values/read-id.js";
import { oneOf } from "../core/options.js";
import { type KeyCandidates, KeyType, readAccountKeys } from "../sdk/values/read-private-key.js";
import { type Layer, settingName, readSetting, type Setting, strongest } from "./layers.js";
import { isPublic, namesOtherNetwork, type NetworkName } from "./network-settings.js";
import { adviceOnOverlooked } from "./overlooked-settings.js";
import { refuseOtherChecksum } from "../core/reference.js";

/** The account that the settings name as the payer, before it has been checked against the network. */
export interface OperatorClaim {
  /** Its id, or its EVM address where only the network knows the id. */
  id: string;
  /** The keys that the setting can mean. There are two where 64 hex digits could be an ED25519 or an ECDSA key. */
  keys: KeyCandidates;
  /** The words by which an error message names the key's setting. */
  keyLabel: string;
}

export interface ControllerSettings {
  type: "Hedera" | "DefaultPrivateKey" | "Impotent";
  defaultKeys: KeyCandidates | undefined;
}

function readKeys(key: Setting, keyType?: Setting): Omit<OperatorClaim, "id"> {
  const type = readSetting(keyType, oneOf([KeyType.ED25519, KeyType.ECDSA]));
  const readings = readSetting(key, readAccountKeys);
  if (!keyType || !Array.isArray(readings) || readings.length === 1)
    return { keys: readings, keyLabel: key.label };
  return {
    keys: readings.filter((reading) => (reading.type === "ED25519") === (type === KeyType.ED25519)),
    keyLabel: `${key.label}, read as ${type} because of ${keyType.label},`,
  };
}

/** Reads the operator from the strongest layer that has one. Its id and its key never come from different layers. */
export function readOperator(layers: readonly Layer[], network: NetworkName): OperatorClaim | undefined {
  // An operator that was set up for another network is skipped. That cannot be judged for a customnet or a localnet,
  // which may be any network.
  const isDistinct = isPublic(network) || network === "embedded";
  const usable = layers.filter((candidate) => !(isDistinct && namesOtherNetwork(candidate, network)));
  const layer = usable.find(
    (candidate) => candidate("wallet.sdk.operatorId") ?? candidate("wallet.sdk.operatorKey"),
  );
  if (!layer) return undefined;

  const id = layer("wallet.sdk.operatorId");
  const key = layer("wallet.sdk.operatorKey");
  if (!id || !key) {
    const missing = id ? "wallet.sdk.operatorKey" : "wallet.sdk.operatorId";
    const advice =
      id && typeof document !== "undefined"
        ? "The plugin leaves keys out of a bundle unless allowSecrets is true."
        : adviceOnOverlooked(layers, "operator");
    throw new ConfigurationError(
      `${(id ?? key)?.label} is set, but ${settingName(missing)} is not set beside it.`,
      { code: "MISSING_VALUE", argument: missing, advice },
    );
  }
  const keyType = strongest(usable.slice(0, usable.indexOf(layer) + 1), "wallet.sdk.keyType");
  const claim = { id: readSetting(id, readPayer), ...readKeys(key, keyType) };
  readSetting(id, (value) => refuseOtherChecksum(value, network));
  return claim;
}

/** Gives the first account of every `LocalNetwork`. Its key is no secret, since it is derived from a fixed phrase. */
export function developmentOperator(network: NetworkName): OperatorClaim | undefined {
  if (network !== "embedded" && network !== "localnet") return undefined;
  const seed = keccak256(new TextEncoder().encode("tendril development account 0"));
  return {
    id: "0.0.1001",
    keys: [ed25519Key(seed.slice(2))],
    keyLabel: `The development key, used because ${settingName("wallet.sdk.operatorId")} is not set,`,
  };
}

export function readControllerSettings(layers: readonly Layer[]): ControllerSettings {
  const types = oneOf(["Hedera", "DefaultPrivateKey", "Impotent"]);
  const type = readSetting(strongest(layers, "wallet.controller.type"), types) ?? "Hedera";
  if (type !== "DefaultPrivateKey") return { type, defaultKeys: undefined };
  const path = "wallet.controller.default.operatorKey";
  const key = strongest(layers, path);
  if (!key)
    throw new ConfigurationError(`The DefaultPrivateKey controller needs ${settingName(path)}.`, {
      code: "MISSING_VALUE",
      argument: path,
    });
  return { type, defaultKeys: readKeys(key).keys };
}
