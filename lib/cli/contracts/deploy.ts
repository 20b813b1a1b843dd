import type { ContractEvent } from "../../abi/decode-event.js";
import { Contract } from "../../contract/contract.js";
import type { UploadProgress } from "../../contract/live/deploy.js";
import { ArgumentError, ConfigurationError, ResultUnavailableError } from "../../errors.js";
import type { ApiSession } from "../../session/api-session.js";
import { messageOf } from "../../text/describe-value.js";
import { longZeroAddress } from "../../values/reference.js";
import { readName } from "../home/names.js";
import { hashScanLink, print, summary, warn, withSpinner } from "../output/index.js";
import { withWorkspace, type Workspace } from "../workspace.js";
import { type AdminKey, readAdminKey } from "./admin-key.js";
import { compiling, settingsOf, showWarnings } from "./compiling.js";
import type { DeployFlags } from "./flags.js";
import { contractsOf, findContract, nameReader, readJsonFile } from "./known-contracts.js";
import { type Payment, readPayment } from "./payment.js";
import { chooseOverload, readArguments } from "./read-arguments.js";
import type { ContractRecord } from "./record.js";
import { eventFacts } from "./show-values.js";

const NAME_PATIENCE_MS = 120_000;

interface Creation {
  contractId: string;
  transactionId: string | undefined;
  events: readonly ContractEvent[];
}

async function contractAt(path: string, flags: DeployFlags, workspace: Workspace): Promise<Contract> {
  const name = flags.contract;
  const libraries = Object.fromEntries(
    (flags.library ?? []).map(([library, text]) => [library, findContract(workspace, text).id]),
  );
  if (/\.json$/i.test(path)) return Contract.fromArtifact(readJsonFile(path), { name }).link(libraries);
  const contract = await compiling(path, () =>
    Contract.newFrom({ path, name, libraries, compiler: settingsOf(flags) }),
  );
  showWarnings(contract.warnings);
  return contract;
}

async function create(
  session: ApiSession,
  contract: Contract,
  args: unknown[],
  payment: Payment,
  adminKey: AdminKey,
): Promise<Creation> {
  let transactionId: string | undefined;
  session.subscribeToReceiptsWith(({ transaction, receipt }) => {
    if (receipt.contractId) transactionId = transaction.transactionId?.toString();
  });
  const doing = `Deploying ${contract.name}`;
  try {
    const live = await withSpinner(doing, (update) => {
      const onProgress = ({ uploaded, total }: UploadProgress): void =>
        update(`${doing}: ${uploaded} of ${total} bytes`);
      const { gas, amount: initialBalance, memo: contractMemo } = payment;
      return session.upload(
        contract,
        { _contract: { gas, initialBalance, contractMemo, adminKey, onProgress } },
        ...args,
      );
    });
    return { contractId: live.id.toString(), transactionId, events: live.logs };
  } catch (error) {
    // The contract exists and is paid for, so it has to be remembered.
    if (!(error instanceof ResultUnavailableError && error.receipt.contractId)) throw error;
    warn("The constructor's events could not be fetched.");
    return {
      contractId: error.receipt.contractId.toString(),
      transactionId: error.transactionId,
      events: [],
    };
  }
}

function refuseTakenName(workspace: Workspace, name: string): void {
  const holder = contractsOf(workspace).get(name)?.contractId;
  if (holder === undefined) return;
  throw new ArgumentError(
    `The name ${name} is already taken by ${holder} on ${workspace.network}. Choose another --name, or pass --replace.`,
  );
}

async function remember(workspace: Workspace, name: string, record: ContractRecord): Promise<void> {
  try {
    await contractsOf(workspace).update((records) => records.set(name, record));
  } catch (cause) {
    const problem = `${name} was deployed as ${record.contractId}, but could not be saved`;
    throw new ConfigurationError(`${problem}: ${messageOf(cause)}`, { cause });
  }
}

export async function runDeploy(path: string, texts: string[], flags: DeployFlags): Promise<void> {
  const payment = readPayment(flags);
  const givenName = flags.name === undefined ? undefined : readName(flags.name, "--name");
  const deployed = await withWorkspace(flags, async (workspace) => {
    const { home, network } = workspace;
    const contract = await contractAt(path, flags, workspace);
    const { name: contractName, abi } = contract;
    const name = givenName ?? readName(contractName, "--name");
    const subject = `The constructor of ${contractName}`;
    const constructor = chooseOverload(subject, [contract.interface.deploy], texts.length);
    const args = readArguments(`new ${contractName}`, constructor, texts, nameReader(workspace));
    // Held until the name is recorded, so that of two deploys at once only one pays.
    const unlock = await home.lock(home.path("networks", network, `deploy-${name}`), NAME_PATIENCE_MS);
    try {
      if (!flags.replace) refuseTakenName(workspace, name);
      const session = await workspace.session();
      const adminKey = await readAdminKey(workspace, session, flags.adminKey);
      const { contractId, ...outcome } = await create(session, contract, args, payment, adminKey);
      const evmAddress = longZeroAddress(contractId);
      await remember(workspace, name, { contractId, evmAddress, contractName, abi });
      return { name, contractName, contractId, evmAddress, network, ...outcome };
    } finally {
      unlock();
    }
  });
  const { name, contractName, contractId, network } = deployed;
  print(
    flags,
    deployed,
    summary(`Deployed ${contractName} as ${name} on ${network}`, {
      Contract: contractId,
      "EVM address": deployed.evmAddress,
      Transaction: deployed.transactionId,
      ...eventFacts(deployed.events),
      HashScan: hashScanLink(network, "contract", contractId),
    }),
  );
}
