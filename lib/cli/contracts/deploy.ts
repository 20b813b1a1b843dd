import type { ContractCreateTransaction } from "#sdk";
import { join } from "node:path";
import type { ContractEvent } from "../../abi/decode-event.js";
import { readAbi } from "../../abi/read-abi.js";
import { Contract } from "../../contract/contract.js";
import type { UploadProgress } from "../../contract/live/upload-options.js";
import { ArgumentError, ResultUnavailableError } from "../../core/errors.js";
import { longZeroAddress } from "../../core/reference.js";
import type { ApiSession } from "../../session/api-session.js";
import { readName } from "../home/names.js";
import type { Attempt } from "../journal/attempt.js";
import { sendOnce } from "../journal/send-once.js";
import { withWorkspace } from "../journal/with-workspace.js";
import { hashScanLink, print, summary, warn, withSpinner } from "../terminal/index.js";
import { checkNames } from "../workspace/check-names.js";
import { keyText } from "../workspace/look-up.js";
import type { Workspace } from "../workspace/workspace.js";
import { adminKeyIntent, readAdminKey } from "./admin-key.js";
import { compiling, settingsOf, showWarnings } from "./compiling.js";
import type { DeployFlags } from "./flags.js";
import { findContract, nameReader, readJsonFile } from "./known-contracts.js";
import { introduceContracts } from "./introduce-contracts.js";
import { type Payment, readPayment } from "./payment.js";
import { chooseOverload, readArguments } from "./read-arguments.js";
import { recallRun } from "./recall-run.js";
import { eventFacts } from "./show-values.js";

const NAME_TIMEOUT_MS = 120_000;

interface PlannedDeploy {
  name: string;
  contract: Contract;
  args: unknown[];
  payment: Payment;
  flags: DeployFlags;
}

interface Creation {
  contractId: string;
  transactionId: string;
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

async function upload(
  session: ApiSession,
  { contract, args }: PlannedDeploy,
  options: object,
): Promise<Omit<Creation, "transactionId">> {
  const doing = `Deploying ${contract.name}`;
  try {
    const live = await withSpinner(doing, (update) => {
      const onProgress = ({ uploaded, total }: UploadProgress): void =>
        update(`${doing}: ${uploaded} of ${total} bytes`);
      return session.upload(contract, { _contract: { ...options, onProgress } }, ...args);
    });
    return { contractId: live.id.toString(), events: live.logs };
  } catch (error) {
    // The contract exists and is paid for, so it has to be remembered.
    if (!(error instanceof ResultUnavailableError && error.receipt.contractId)) throw error;
    warn("The constructor's events could not be fetched.");
    return { contractId: error.receipt.contractId.toString(), events: [] };
  }
}

function refuseTakenName(workspace: Workspace, { name, flags }: PlannedDeploy): void {
  if (workspace.unsettled().some(({ deployment }) => deployment?.name === name))
    throw new ArgumentError(
      `The name ${name} is taken by an interrupted deploy, whose outcome is not known yet.`,
      { code: "NAME_TAKEN" },
    );
  const holder = workspace.contracts.get(name)?.contractId;
  if (holder === undefined || flags.replace) return;
  throw new ArgumentError(
    `The name ${name} is already taken by ${holder} on ${workspace.network}. Choose another --name, or pass --replace.`,
    { code: "NAME_TAKEN" },
  );
}

async function create(workspace: Workspace, deployment: PlannedDeploy, attempt: Attempt): Promise<Creation> {
  const { name, contract, payment, flags } = deployment;
  if (!attempt.earlier) refuseTakenName(workspace, deployment);
  await checkNames(workspace);
  const session = await workspace.session();
  await introduceContracts(workspace, session);
  const noted = { name, contractName: contract.name, abi: contract.abi };
  await attempt.noteSending(session, {
    method: "createContract",
    effects: () => ({ steps: [], newKeys: [], deployment: noted }),
  });
  let adminKey: string | undefined;
  session.subscribeToReceiptsWith(({ transaction, receipt }) => {
    const key = receipt.contractId && (transaction as ContractCreateTransaction).adminKey;
    // When an interrupted deploy is sent again, the first copy may be the one that ran, and it had another default
    // admin key.
    if (key && !attempt.earlier) adminKey = keyText(key);
  });
  const created = await upload(session, deployment, {
    gas: payment.gas,
    initialBalance: payment.amount,
    contractMemo: payment.memo,
    adminKey: await readAdminKey(workspace, session, flags.adminKey),
    transactionId: attempt.earlier?.sentAs,
  });
  await attempt.succeeded([created.contractId], (note) => ({ ...note, deployment: { ...noted, adminKey } }));
  return { contractId: created.contractId, transactionId: attempt.note!.sentAs, events: created.events };
}

async function createOnce(workspace: Workspace, deployment: PlannedDeploy): Promise<Creation> {
  const { name, contract, args, payment, flags } = deployment;
  const { amount = 0n, memo = "" } = payment;
  const [payer, adminKey] = [workspace.payerId(), adminKeyIntent(workspace, flags.adminKey)];
  // The lock is held until the name is recorded, so that of two deploys under one name only one pays.
  const unlock = await workspace.home.lock(join(workspace.ledger.root, `deploy-${name}`), NAME_TIMEOUT_MS);
  return sendOnce<Creation>(workspace, {
    intent: { command: "deploy", payer, name, code: contract.byteCode, args, amount, memo, adminKey },
    // The ABI is written to the note and to the record, and each file has a temporary copy.
    bytes: 4 * JSON.stringify(contract.abi, undefined, 2).length,
    send: (attempt) => create(workspace, deployment, attempt),
    async recall({ sentAs: transactionId, outcome }) {
      const target = { id: outcome.createdIds[0]!, abi: readAbi(contract.abi) };
      const hasEvents = target.abi.fragments.some(({ type }) => type === "event");
      const run = hasEvents ? await recallRun(workspace, target, transactionId) : undefined;
      return { contractId: target.id, transactionId, events: run?.events ?? [] };
    },
  }).finally(unlock);
}

export async function runDeploy(path: string, texts: string[], flags: DeployFlags): Promise<void> {
  const payment = readPayment(flags);
  const givenName = flags.name === undefined ? undefined : readName(flags.name, "--name");
  await withWorkspace(flags, {
    async work(workspace) {
      const contract = await contractAt(path, flags, workspace);
      const contractName = contract.name;
      const name = givenName ?? readName(contractName, "--name");
      const subject = `The constructor of ${contractName}`;
      const constructor = chooseOverload(subject, [contract.interface.deploy], texts.length);
      const args = readArguments(`new ${contractName}`, constructor, texts, nameReader(workspace));
      const { contractId, ...outcome } = await createOnce(workspace, {
        name,
        contract,
        args,
        payment,
        flags,
      });
      const evmAddress = longZeroAddress(contractId);
      return { name, contractName, contractId, evmAddress, network: workspace.network, ...outcome };
    },
    show(deployed) {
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
    },
  });
}
