import { ArgumentError } from "../../core/errors.js";
import { readNetworkName } from "../../config/network-settings.js";
import { oneOf } from "../../core/options.js";
import type { CommonFlags } from "../flags/common.js";
import { configOf, KEY_MANAGERS } from "../home/config.js";
import { Home } from "../home/home.js";
import { enterLedger } from "../workspace/enter-ledger.js";
import { Workspace } from "../workspace/workspace.js";

const OPTIONS = ["default_network", "default_key_manager", "operator"] as const;
export const readOptionName = oneOf(OPTIONS);
type OptionName = (typeof OPTIONS)[number];

/** Opens the workspace on the network's current ledger, since each ledger has its own operator. */
async function openWorkspace(flags: CommonFlags): Promise<Workspace> {
  const workspace = new Workspace(flags);
  await enterLedger(workspace, { onlyReadsHome: true }).finally(() => workspace.close());
  return workspace;
}

/** Gives the settings in effect, whether they come from a flag, the environment or the config file. */
export async function effectiveSettings(flags: CommonFlags): Promise<Record<OptionName, string | null>> {
  const workspace = await openWorkspace(flags);
  return {
    default_network: workspace.network,
    default_key_manager: workspace.keyManager,
    operator: workspace.payerId() ?? null,
  };
}

function readOperator(workspace: Workspace, text: string): string {
  const { id, record } = workspace.account(text, "The operator");
  if (record) return id;
  throw new ArgumentError(
    `The operator must be a stored account, and ${id} is not. Run "tendril account import" first.`,
    { code: "MISSING_KEY", entityId: id },
  );
}

/** Stores an option's value, or removes it for `null`, and gives what was stored. */
export async function setOption(
  flags: CommonFlags,
  option: OptionName,
  text: string,
): Promise<string | null> {
  // The other options need no network, so they can mend a choice of network that does not work.
  const workspace = option === "operator" ? await openWorkspace(flags) : undefined;
  let value: string | null;
  if (text === "null") value = null;
  else if (workspace) value = readOperator(workspace, text);
  else value = (option === "default_network" ? readNetworkName : oneOf(KEY_MANAGERS))(text, option);
  const name = workspace ? workspace.ledger.operatorOption : option;
  const home = new Home();
  await home.locked(() =>
    configOf(home).edit((rows) => (value === null ? rows.delete(name) : rows.set(name, value))),
  );
  return value;
}
