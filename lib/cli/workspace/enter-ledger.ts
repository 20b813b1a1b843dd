import { existsSync } from "node:fs";
import { ConfigurationError } from "../../core/errors.js";
import { findAccount, findContract, findResource, unlessUnavailable } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { parseTimestamp } from "../../mirror/timestamps.js";
import { detailsOnMirror } from "./look-up.js";
import type { Workspace } from "./workspace.js";
import { hasCodeOf, hasKeyOf } from "./check-names.js";

/** How long a command that only reads the home waits for the mirror. */
const BRIEF_TIMEOUT_MS = 3000;

/** Gives a ledger's id, which is the time at which its treasury account was created. */
async function ledgerIdOn(mirror: MirrorClient): Promise<string | undefined> {
  const treasury = await findResource<{ created_timestamp?: string | null }>(
    mirror,
    "accounts/0.0.2?transactions=false",
    "account",
  );
  const id = treasury?.created_timestamp ?? undefined;
  // The id becomes a folder's name, so anything other than a timestamp is ignored.
  return parseTimestamp(id) === undefined ? undefined : id;
}

/** Whether records that name no ledger belong to this one: there are none, or one of them matches an entity on it. */
async function confirmsRecords(workspace: Workspace, mirror: MirrorClient): Promise<boolean> {
  const { accounts, contracts } = workspace.namesIn(workspace.ledger.root);
  for (const record of accounts.rows()) {
    const account = await findAccount(mirror, record.accountId);
    if (account && hasKeyOf(detailsOnMirror(account), record)) return true;
  }
  for (const record of contracts.rows()) {
    const contract = await findContract(mirror, record.contractId);
    if (contract && hasCodeOf(contract, record)) return true;
  }
  return accounts.all().size + contracts.all().size === 0;
}

async function identify(workspace: Workspace, signal: AbortSignal | undefined): Promise<void> {
  const { ledger, chosenNetwork, network } = workspace;
  const whole = (await chosenNetwork.keyless()).mirror;
  const mirror = signal ? whole?.until(signal) : whole;
  const id = mirror && (await ledgerIdOn(mirror));
  if (!mirror || id === undefined) return;
  // The embedded network's records are stored beside its ledger, so they always belong to it.
  await ledger.choose(id, async () => network === "embedded" || confirmsRecords(workspace, mirror));
}

/**
 * Asks the mirror which ledger the network is now, and switches to that ledger's records. Without an answer, the
 * records that were used last stay in use, and each name is checked before it is relied on.
 */
export async function enterLedger(workspace: Workspace, { onlyReadsHome = false } = {}): Promise<void> {
  const { ledger, network } = workspace;
  // Mainnet is never reset.
  if (network === "mainnet") return;
  if (onlyReadsHome && (network === "embedded" || !existsSync(ledger.root))) return;
  const signal = onlyReadsHome ? AbortSignal.timeout(BRIEF_TIMEOUT_MS) : undefined;
  try {
    await unlessUnavailable(identify(workspace, signal));
    if (ledger.hasChanged) await workspace.locked(() => undefined);
  } catch (error) {
    // A command that needs the network, or has to write, meets the same error again and reports it.
    if (!(error instanceof ConfigurationError) && !signal?.aborted) throw error;
  }
}
