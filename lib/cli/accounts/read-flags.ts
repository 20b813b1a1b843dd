import type { PrivateKey } from "#sdk";
import { ArgumentError } from "../../core/errors.js";
import { generateKey } from "../../entities/account/generate-key.js";
import { KeyType, readAccountKeys, readKeyCandidates } from "../../sdk/values/read-private-key.js";
import { oneOf, type Reader, refuse } from "../../core/options.js";
import { readTinybars } from "../../core/tinybars.js";
import type { CommonFlags } from "../flags/common.js";
import { KEY_MANAGERS, type KeyManager } from "../home/config.js";
import type { KeyFacts } from "../home/key-store.js";
import { isPair } from "../workspace/account-argument.js";
import type { Workspace } from "../workspace/workspace.js";
import type { KeyIntent } from "../records/intents.js";
import type { StepAccount } from "../records/accounts.js";

export interface WriteFlags extends CommonFlags {
  batch?: string;
  keyManager?: string;
}

export interface KeyFlags extends WriteFlags {
  key?: string;
  keyType?: string;
}

export function readAmount(text: string, label: string): bigint {
  if (!/^-?(?:\d+|\d*\.\d+)t?$/.test(text.trim()))
    refuse(label, "a number of HBAR such as 1.5, or of tinybars such as 100t", text);
  return readTinybars(text, label);
}

/** Reads a flag's text as a whole number, with the library's reader for its range. */
export function readWhole(text: string, label: string, read: Reader<number>): number {
  return read(/^-?\d+$/.test(text) ? Number(text) : text, label);
}

/** Chooses how a key is stored. Without the flag, a key that replaces or copies an encrypted one is encrypted too. */
export function managerFor(
  workspace: Workspace,
  { keyManager }: WriteFlags,
  ...related: (string | undefined)[]
): KeyManager {
  if (keyManager !== undefined) return oneOf(KEY_MANAGERS)(keyManager, "--key-manager");
  return related.some((keyRefId) => workspace.keys.isEncrypted(keyRefId))
    ? "local_encrypted"
    : workspace.keyManager;
}

async function checkedKey(
  workspace: Workspace,
  id: string,
  privateKey: PrivateKey | string,
): Promise<PrivateKey> {
  return (await (await workspace.reader()).getLiveAccount({ id, privateKey })).privateKey;
}

/** Reads an account argument of a step. The key of an `id:key` is checked, and kept until the step has run. */
export async function readParty(
  workspace: Workspace,
  flags: WriteFlags,
  argument: string,
  label: string,
): Promise<StepAccount> {
  const { id, givenKey } = workspace.account(argument, label);
  if (givenKey === undefined) return { id };
  const key = await checkedKey(workspace, id, givenKey);
  if (flags.batch === undefined) return { id, keyRefId: workspace.keys.hold(key) };
  return { id, keyRefId: (await workspace.keys.stage(key, managerFor(workspace, flags))).keyRefId };
}

/** The reference of the stored key that `--key` means, if it means one. */
export function storedKeyOf(workspace: Workspace, text: string, label = "--key"): string | undefined {
  if (text.startsWith("kr_")) return text;
  const isAccount = workspace.accounts.get(text) !== undefined || /^\d+\.\d+\.\d+$/.test(text);
  // Text that can be neither a name nor an id, such as a file's path, is left for the reader of keys to diagnose.
  const isNameOrId = text.length <= 40 && /^(?:\d+\.[\w.-]+|[\p{L}\p{M}\p{N}_-]+)$/u.test(text);
  if (!isAccount && !isNameOrId) return undefined;
  const { id, record } = workspace.account(text, label);
  if (record) return record.keyRefId;
  throw new ArgumentError(`${label} names ${id}, whose key is not stored.`, {
    code: "MISSING_KEY",
    argument: label,
    entityId: id,
  });
}

async function keyFrom(
  workspace: Workspace,
  { key: text, keyType }: KeyFlags,
  stored: string | undefined,
): Promise<PrivateKey> {
  const type = oneOf(["ecdsa", "ed25519"])(keyType ?? "ecdsa", "--key-type");
  if (text === undefined) return generateKey(type === "ecdsa" ? KeyType.ECDSA : KeyType.ED25519).signer!;
  let readings: PrivateKey[];
  if (stored !== undefined) readings = [await workspace.keys.load(stored)];
  else if (isPair(text)) {
    const { id, givenKey } = workspace.account(text, "--key");
    readings = [await checkedKey(workspace, id, givenKey!)];
  } else readings = readKeyCandidates(text, "--key");
  const key = readings.find((reading) => (reading.type === "ED25519") === (type === "ed25519"));
  if (!key && keyType !== undefined)
    throw new ArgumentError(`--key-type is ${type}, but --key is of the other kind.`, {
      code: "CONFLICTING_OPTIONS",
    });
  return key ?? readings[0]!;
}

/** Identifies the key that the flags mean, for the command's intent. It holds no secret, and needs no passphrase. */
export function keyIntentOf(workspace: Workspace, { key: text, keyType }: KeyFlags): KeyIntent {
  if (text === undefined) return { generated: keyType ?? "ecdsa" };
  const stored = storedKeyOf(workspace, text);
  // A rotation gives an account's name another key reference, so the name is what stays the same.
  if (stored !== undefined) return { given: text, type: keyType };
  const pair = isPair(text) ? workspace.account(text, "--key") : undefined;
  const keys = pair ? readAccountKeys(pair.givenKey, "--key") : readKeyCandidates(text, "--key");
  // A recovery phrase stands for the key of the account that it was given with.
  return { given: Array.isArray(keys) ? keys[0]!.publicKey.toStringRaw() : pair!.id, type: keyType };
}

/** Gives the key of `--key`, or else a new one, and stages it for saving. */
export async function stageKey(
  workspace: Workspace,
  flags: KeyFlags,
  replaces?: string,
): Promise<{ key: PrivateKey; facts: KeyFacts }> {
  const stored = flags.key === undefined ? undefined : storedKeyOf(workspace, flags.key);
  const manager = managerFor(workspace, flags, stored, replaces);
  const key = await keyFrom(workspace, flags, stored);
  return { key, facts: await workspace.keys.stage(key, manager) };
}
