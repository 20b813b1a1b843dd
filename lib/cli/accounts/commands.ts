import { type Command, Option } from "commander";
import { addCommonFlags, type CommonFlags, subcommand } from "../flags/common.js";
import { print } from "../terminal/index.js";
import { withWorkspace } from "../journal/with-workspace.js";
import type * as Actions from "./actions.js";

const ACCOUNT = ["-a, --account <account>", "a name, an id or id:key"] as const;
const BATCH = ["-B, --batch <name>", "add it to this batch, and send nothing yet"] as const;
const BATCH_NAME = ["-n, --name <name>", "the batch's name"] as const;
const KEY_MANAGER = ["-k, --key-manager <manager>", "how a key is stored: local or local_encrypted"] as const;
const KEY_FORMS = "a private key, a key reference or a stored account";

/** Completes a command's definition with the common flags and its action. */
function runs(
  action: keyof typeof Actions,
  command: Command,
  also?: Parameters<typeof addCommonFlags>[1],
): void {
  addCommonFlags(command, also).action(async (flags: CommonFlags) => {
    const actions = await import("./actions.js");
    await withWorkspace(flags, {
      onlyReadsHome: action === "listAccounts" || action === "listBatches",
      // Commander has checked that the required flags are there.
      work: (workspace) => actions[action](workspace, flags as never),
      show: ({ json, human }) => print(flags, json, human),
    });
  });
}

function addAccountWrites(account: Command): void {
  runs(
    "createAccount",
    subcommand(account, "create", "create an account, and store its key", [
      "account create --name alice --balance 10",
      "account create --name vault --key-manager local_encrypted",
    ])
      .option("-n, --name <name>", "what to call it on this network")
      .option("-b, --balance <amount>", "its first HBAR: 1.5, or 100t in tinybars", "0")
      .option("-a, --auto-associations <count>", "how many tokens may associate by arriving; -1 for any", "0")
      .option("-t, --key-type <type>", "ecdsa (default) or ed25519")
      .option("-K, --key <key>", `in place of a new key: ${KEY_FORMS}`)
      .option(...KEY_MANAGER)
      .option(...BATCH),
    { payer: true },
  );
  runs(
    "importAccount",
    subcommand(account, "import", "store an existing account and its key", [
      "account import --id 0.0.1234 --key <private-key> --name bob",
    ])
      .option("-i, --id <id>", "the account's id or EVM address")
      .requiredOption("-K, --key <key>", "its private key or recovery phrase, id:key or a key reference")
      .option("-n, --name <name>", "what to call it on this network")
      .option(...KEY_MANAGER),
    { payer: true },
  );
  runs(
    "updateAccount",
    subcommand(account, "update", "change an account's settings or its key", [
      'account update --account alice --memo "savings" --staked-node-id 0',
      "account update --account alice --memo null",
      "account update --account alice --key-type ed25519",
    ])
      .requiredOption(...ACCOUNT)
      .option("-K, --key <key>", `rotate to this key: ${KEY_FORMS}`)
      .option("-t, --key-type <type>", "rotate to a new ecdsa or ed25519 key, or the type of --key")
      .option("-m, --memo <text>", "its memo, or null")
      .option("--max-auto-associations <count>", "how many tokens may associate by arriving; -1 for any")
      .option("--staked-account-id <account>", "the account to stake to, or null")
      .option("--staked-node-id <node>", "the node to stake to, or null")
      .option("--decline-staking-reward <boolean>", "true or false")
      .option("--receiver-sig-required <boolean>", "whether it signs for what it receives")
      .option("--auto-renew-period <seconds>", "its renewal period")
      .option(...KEY_MANAGER)
      .option(...BATCH),
    { payer: true },
  );
  runs(
    "deleteAccount",
    subcommand(account, "delete", "delete an account on the network, or only forget it", [
      "account delete --account alice --transfer-id bob",
      "account delete --account alice --state-only",
    ])
      .requiredOption(...ACCOUNT)
      .option("-t, --transfer-id <account>", "who gets its HBAR")
      .addOption(
        new Option("-s, --state-only", "remove its name and key here, and leave it on the network").conflicts(
          ["transferId", "batch"],
        ),
      )
      .option(...BATCH),
    { payer: true, yes: true },
  );
  runs(
    "clearAccounts",
    subcommand(account, "clear", "forget this network's accounts and their keys", ["account clear --yes"]),
    { yes: true },
  );
}

function addAccountReads(account: Command): void {
  runs(
    "showBalance",
    subcommand(account, "balance", "show an account's HBAR and tokens", ["account balance --account alice"])
      .requiredOption(...ACCOUNT)
      .option("-H, --hbar-only", "leave out tokens"),
    { payer: true },
  );
  runs(
    "listAccounts",
    subcommand(account, "list", "list this network's stored accounts", ["account list --private"]).option(
      "-p, --private",
      "show each key's reference, never the key",
    ),
  );
  runs(
    "viewAccount",
    subcommand(account, "view", "show an account as the network has it", [
      "account view --account 0.0.1001",
    ]).requiredOption(...ACCOUNT),
    { payer: true },
  );
}

function addTransfer(hbar: Command): void {
  runs(
    "transferHbar",
    subcommand(hbar, "transfer", "send HBAR from one account to another", [
      'hbar transfer --amount 1.5 --from alice --to bob --memo "rent"',
      "hbar transfer -a 100t -t 0.0.1002",
    ])
      .requiredOption("-a, --amount <amount>", "1.5 in HBAR, or 100t in tinybars")
      .requiredOption("-t, --to <account>", "the recipient: a name or an id")
      .option("-f, --from <account>", "the sender: a name, an id or id:key (default: whoever pays)")
      .option("-m, --memo <text>", "the transaction's memo")
      .option(...BATCH),
    { payer: true },
  );
}

function addBatches(batch: Command): void {
  runs(
    "createBatch",
    subcommand(batch, "create", "begin a batch, which --batch then adds to", ["batch create --name payroll"])
      .requiredOption(...BATCH_NAME)
      .option("-k, --key <key>", `the batch key: ${KEY_FORMS} (default: the payer's)`)
      .option("-m, --key-manager <manager>", KEY_MANAGER[1]),
  );
  runs("listBatches", subcommand(batch, "list", "list this network's batches", ["batch list"]));
  runs(
    "executeBatch",
    subcommand(batch, "execute", "run a batch's transactions, all or none", ["batch execute --name payroll"])
      .requiredOption(...BATCH_NAME)
      .option("-Y, --yes", "do not ask before sending again a batch whose outcome was never learned"),
    { payer: true },
  );
  runs(
    "deleteBatch",
    subcommand(batch, "delete", "forget a batch", ["batch delete --name payroll"]).requiredOption(
      ...BATCH_NAME,
    ),
  );
}

export function addAccountCommands(program: Command): void {
  const account = subcommand(program, "account", "create, change and look at accounts", [
    "account create --name alice --balance 10",
    "account balance --account alice",
  ]);
  addAccountWrites(account);
  addAccountReads(account);
  addTransfer(subcommand(program, "hbar", "move HBAR", ["hbar transfer --amount 1.5 --to alice"]));
  addBatches(
    subcommand(program, "batch", "run several transactions, all or none", [
      "batch create --name payroll",
      "hbar transfer --amount 5 --to alice --batch payroll",
      "batch execute --name payroll",
    ]),
  );
}
