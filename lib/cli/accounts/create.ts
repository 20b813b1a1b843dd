import { ArgumentError } from "../../core/errors.js";
import { HOLDER_FEATURES } from "../../entities/base/holder-features.js";
import { readAccountKeys } from "../../sdk/values/read-private-key.js";
import { readName } from "../home/names.js";
import { hashScanLink, hbar, summary } from "../terminal/index.js";
import { isPair } from "../workspace/account-argument.js";
import type { Workspace } from "../workspace/workspace.js";
import { createdRecord, refuseTakenName } from "../journal/effects.js";
import { createIntent } from "../records/intents.js";
import {
  type KeyFlags,
  keyIntentOf,
  managerFor,
  readAmount,
  readWhole,
  stageKey,
  storedKeyOf,
} from "./read-flags.js";
import type { AccountRecord, StepOf } from "../records/accounts.js";
import { type Report, runStep, transactionFacts } from "./run-step.js";
import { openBatch } from "./send.js";

interface CreateFlags extends KeyFlags {
  name?: string;
  balance: string;
  autoAssociations: string;
}

interface ImportFlags extends KeyFlags {
  id?: string;
  key: string;
  name?: string;
}

/** The fields of a stored account that every result has. */
export function fieldsOf({ network }: Workspace, record: AccountRecord): object {
  const { accountId, name, type, evmAddress, publicKey } = record;
  return { accountId, name, type, network, evmAddress, publicKey };
}

function factsOf(record: AccountRecord): Record<string, string | undefined> {
  const { name, accountId, evmAddress, publicKey, type } = record;
  return {
    Name: name === accountId ? undefined : name,
    "EVM address": evmAddress,
    "Public key": `${publicKey} (${type})`,
  };
}

export async function createAccount(workspace: Workspace, flags: CreateFlags): Promise<Report> {
  const name = flags.name === undefined ? undefined : readName(flags.name, "--name");
  const tinybars = readAmount(flags.balance, "--balance");
  const autoAssociations = readWhole(
    flags.autoAssociations,
    "--auto-associations",
    HOLDER_FEATURES.maxAutomaticTokenAssociations,
  );
  const wanted = { name, tinybars: String(tinybars), autoAssociations };
  return runStep<StepOf<"create">>(workspace, flags, {
    intent: createIntent(workspace.payerId(), wanted, keyIntentOf(workspace, flags)),
    async prepare(earlier) {
      if (earlier) return earlier;
      refuseTakenName(
        workspace,
        name,
        flags.batch === undefined ? [] : openBatch(workspace, flags.batch).steps,
      );
      const { key, facts } = await stageKey(workspace, flags);
      // Only a new key gives the account an alias. A key that the user brings may be the alias of another account.
      const alias =
        facts.type === "ecdsa" && flags.key === undefined ? `0x${key.publicKey.toEvmAddress()}` : undefined;
      return { kind: "create", ...wanted, key: facts, alias };
    },
    report({ accountId, transactionId }, step) {
      const record = createdRecord(step, accountId!);
      return {
        json: { ...fieldsOf(workspace, record), transactionId },
        human: summary(`Created the account ${accountId} with ${hbar(tinybars)}`, {
          ...factsOf(record),
          ...transactionFacts(workspace, transactionId),
        }),
      };
    },
  });
}

export async function importAccount(workspace: Workspace, flags: ImportFlags): Promise<Report> {
  const pair = isPair(flags.key) ? workspace.account(flags.key, "--key") : undefined;
  const id = flags.id === undefined ? pair?.id : workspace.account(flags.id, "--id").id;
  if (id === undefined)
    throw new ArgumentError("Name the account with --id, or give --key as id:key.", {
      code: "MISSING_VALUE",
      argument: "--id",
    });
  if (pair && pair.id !== id)
    throw new ArgumentError(`--id is ${id}, but --key is for ${pair.id}.`, { code: "CONFLICTING_OPTIONS" });
  const name = flags.name === undefined ? id : readName(flags.name, "--name");
  const refuseDuplicate = (): void => {
    const known = workspace.recordOf(id);
    if (known)
      throw new ArgumentError(`${id} is already stored on ${workspace.network}, as ${known.name}.`, {
        code: "DUPLICATE_VALUE",
        entityId: id,
      });
    refuseTakenName(workspace, name);
  };
  refuseDuplicate();

  const stored = storedKeyOf(workspace, flags.key);
  const manager = managerFor(workspace, flags, stored);
  const privateKey = stored === undefined ? (pair?.givenKey ?? flags.key) : await workspace.keys.load(stored);
  // The key is read here first, so that an error about its form names the flag.
  readAccountKeys(privateKey, "--key");
  const account = await (await workspace.reader()).getLiveAccount({ id, privateKey });
  const evmAddress = `0x${account.getSolidityAddress()}`.toLowerCase();
  const record = {
    name,
    accountId: id,
    evmAddress,
    ledger: workspace.ledger.id,
    ...(await workspace.keys.stage(account.privateKey, manager)),
  };
  await workspace.record(() => {
    refuseDuplicate();
    workspace.keys.saveStaged();
    workspace.accounts.edit((rows) => rows.set(name, record));
  });
  const { network } = workspace;
  return {
    json: fieldsOf(workspace, record),
    human: summary(`Imported the account ${id}`, {
      ...factsOf(record),
      Network: network,
      HashScan: hashScanLink(network, "account", id),
    }),
  };
}
