import { ContractCreateTransaction, type ContractId, ContractUpdateTransaction, type FileId } from "#sdk";
import { getBytes } from "ethers/utils";
import { type CheckedValue, encodeArguments } from "../../abi/encode-arguments.js";
import { matchCall } from "../../abi/match-call.js";
import { type Context, operatorOf } from "../../client/context.js";
import { withMeter } from "../../client/cost-meter.js";
import { refuseForeignId } from "../../client/foreign-ids.js";
import { existingContract } from "../../client/queries/find-entity.js";
import type { Outcome } from "../../client/signer.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { fitsOneTransaction } from "../../client/submit/prepare.js";
import { transact, writeStatus } from "../../client/submit/transact.js";
import { type Draft, draftOf } from "../../client/submit/write.js";
import {
  ArgumentError,
  ResultUnavailableError,
  type TransactionError,
  UnknownOutcomeError,
} from "../../core/errors.js";
import { readOptionalGas } from "../../core/limits.js";
import { notify } from "../../core/listeners.js";
import { type OptionsOf, readCallback, readFlag, readOptions } from "../../core/options.js";
import { longZeroAddress, readReference } from "../../core/reference.js";
import { isPlainObject } from "../../core/shapes.js";
import { unlessAborted } from "../../core/signals.js";
import { readTinybars } from "../../core/tinybars.js";
import type { Session } from "../../entities/base/session.js";
import { toHbar } from "../../sdk/values/read-hbar.js";
import { signersOf } from "../../sdk/values/read-key.js";
import { buildOf } from "../build.js";
import type { Contract } from "../contract.js";
import { withLibraryAddresses } from "../linking.js";
import { defaultAdminKey, schedulingAdminKey } from "./admin-key.js";
import { FILE_OPTIONS, refuseOversizedInitcode, writeBytecodeFile } from "./bytecode-file.js";
import { chooseGas } from "./choose-gas.js";
import { CONTRACT_FEATURES } from "./contract-features.js";
import { deploymentOf } from "./deployment.js";
import { EventHandlers } from "./event-handlers.js";
import { gasRefusal } from "./evm-call.js";
import { receiptFailure, fetchResult } from "./fetch-result.js";
import { withGivenGas } from "./given-gas.js";
import { refuseTooLittleGas } from "./least-gas.js";
import { warnOfConsoleLog } from "./logs-to-console.js";
import { addressReader } from "./read-address.js";
import { LiveContractWithLogs } from "./typed-contract.js";
import type { UploadOptions, UploadProgress } from "./upload-options.js";
import { schedulesCalls } from "./schedules-calls.js";

const DEPLOY_OPTIONS = {
  ...CONTRACT_FEATURES,
  gas: readOptionalGas,
  initialBalance: readTinybars,
  emitConstructorLogs: readFlag,
  onProgress: readCallback<[UploadProgress]>,
};

interface CheckedUpload {
  options: OptionsOf<typeof DEPLOY_OPTIONS>;
  fileOptions: OptionsOf<typeof FILE_OPTIONS>;
  values: CheckedValue[];
}

function refuseUndeployable({ name, byteCode, unlinkedLibraries }: Contract): void {
  if (!byteCode)
    throw new ArgumentError(`${name} is abstract or an interface, so it cannot be deployed.`, {
      code: "UNSUPPORTED",
      subject: name,
    });
  if (unlinkedLibraries.length > 0) {
    throw new ArgumentError(
      `${name} needs the library ${unlinkedLibraries.join(", ")}. Deploy that, then call contract.link(libraries).`,
      { code: "UNLINKED_LIBRARY", subject: name, choices: unlinkedLibraries },
    );
  }
}

function isOptionGroup(value: unknown): value is UploadOptions {
  const keys = isPlainObject(value) ? Object.keys(value) : [];
  return keys.length > 0 && keys.every((key) => key === "_contract" || key === "_file");
}

function readUpload(
  { dialect }: Session,
  contract: Contract,
  args: unknown[],
  context: Promise<Context>,
): CheckedUpload {
  const constructor = contract.interface.deploy;
  const [first, second, ...rest] = args;
  const isSplit = rest.length === constructor.inputs.length && isOptionGroup(first) && isOptionGroup(second);
  const joined = isSplit ? [{ ...first, ...second }, ...rest] : args;
  const { options: groups, values } = matchCall(
    `new ${contract.name}`,
    [constructor],
    joined,
    addressReader(context),
    dialect,
  );
  const { _contract: options = {}, _file: fileOptions = {} } = readOptions(
    {
      _contract: (value) => readOptions(DEPLOY_OPTIONS, value, "_contract"),
      _file: (value) => readOptions(FILE_OPTIONS, value, "_file"),
    },
    groups,
    "upload",
  );
  if (options.initialBalance && !contract.interface.deploy.payable) {
    const subject = `The constructor of ${contract.name}`;
    throw new ArgumentError(`${subject} is not payable, so it takes no initialBalance.`, {
      code: "NOT_PAYABLE",
      subject,
      argument: "initialBalance",
    });
  }
  return { options, fileOptions, values };
}

async function letSchedule(context: Context, subject: string, contractId: ContractId): Promise<void> {
  const adminKey = await schedulingAdminKey(context, subject, contractId);
  const update = capped(new ContractUpdateTransaction({ contractId, adminKey }), CENTS.contractUpdate);
  await writeStatus(context, `The update of ${contractId.toString()}`, update, {});
}

/** Deploys `contract`: in one transaction where its initcode fits, and through a file otherwise. */
export async function deploy(
  session: Session,
  opening: Promise<Context>,
  contract: Contract,
  args: unknown[],
): Promise<LiveContractWithLogs> {
  refuseUndeployable(contract);
  const metered = opening.then(withMeter);
  // It is awaited after the arguments are read, so that a bad argument is reported first.
  metered.catch(() => undefined);
  const { options, fileOptions, values } = readUpload(session, contract, args, metered);
  const context = await metered;
  const { name, interface: abi } = contract;
  const subject = `new ${name}`;
  const { dialect } = session;
  operatorOf(context, subject);
  const adminKey =
    options.adminKey === undefined ? await defaultAdminKey(context, subject, dialect) : options.adminKey?.key;

  const byteCode = await withLibraryAddresses(contract, async (id) => {
    refuseForeignId(id, context.connection.network);
    return (await existingContract(context, readReference(id, "A library"))).address;
  });
  // Hedera ignores constructorParameters for inline initcode, so the arguments are appended here.
  const data = `0x${byteCode}${(await encodeArguments(abi.deploy.inputs, values)).slice(2)}`;
  refuseOversizedInitcode(subject, data);
  warnOfConsoleLog(context, subject, byteCode);
  // The constructor may fail, and its error then needs the source.
  const code = { abi: { fragments: abi.fragments, dialect }, build: buildOf(contract) };
  context.known.add(code);
  const { call, gas: givenGas } = withGivenGas(
    { context, subject, abi, data, value: options.initialBalance ?? 0n },
    options.gas,
    "contractCreationGas",
  );
  const gas = givenGas ?? (await unlessAborted(chooseGas(call, !!options.signers?.length), options.signal));
  refuseTooLittleGas(call, gas);
  const adminSigners = signersOf(options.adminKey);
  const signers = [...(options.signers ?? []), ...adminSigners];
  const initcode = getBytes(data);
  const report = (share: number): void => {
    const total = initcode.length;
    if (options.onProgress) notify(options.onProgress, { uploaded: Math.round(share * total), total });
  };

  const creation = (source: { bytecode: Uint8Array } | { bytecodeFileId: FileId }): Draft => {
    const features = { ...options, ...source, gas, adminKey, initialBalance: toHbar(call.value) };
    const transaction = capped(new ContractCreateTransaction(features), CENTS.contractCreation);
    return draftOf(subject, transaction, { ...options, signers });
  };
  const fits =
    !dialect?.deploysByFile && (await fitsOneTransaction(context, creation({ bytecode: initcode })));
  const file = fits
    ? undefined
    : await writeBytecodeFile(context, subject, data, { ...fileOptions, signal: options.signal }, report);
  const draft = creation(file ? { bytecodeFileId: file.id } : { bytecode: initcode });
  let discarded: Promise<void> | undefined;
  const discardFile = (): Promise<void> | undefined =>
    dialect?.deploysByFile ? undefined : (discarded ??= file?.discard());

  const result = async ({ receipt, transactionId }: Outcome): Promise<LiveContractWithLogs> => {
    const id = receipt.contractId!;
    const address = longZeroAddress(id.toString());
    context.connection.addresses.set(id.toString(), Promise.resolve(address));
    const known = { ...code, id: id.toString(), address, name, isUploaded: true };
    context.known.replace(known);
    if (!file) report(1);
    const hasEvents = abi.fragments.some(({ type }) => type === "event");
    const mayBuyRecords = options.emitConstructorLogs ?? context.defaults.emitConstructorLogs;
    const wantsLogs = hasEvents && mayBuyRecords;
    // A wallet's session with no mirror has nobody to ask. It still gets its contract, and only `logs` throws.
    const lacksLogs = wantsLogs && context.reads.requireResults && !context.connection.mirror;
    const [evmResult] = await Promise.all([
      wantsLogs && !lacksLogs ? fetchResult(context, transactionId) : undefined,
      discardFile(),
    ]);
    const logs = new EventHandlers(code.abi, id.toString()).dispatch(evmResult?.logs ?? []);
    const network = context.connection.network.name;
    if (options.adminKey === undefined && !dialect?.sharesKeyWithContracts && schedulesCalls(byteCode))
      await letSchedule(context, subject, id);
    const deployment = await deploymentOf(context, {
      transactionId,
      result: evmResult,
      mayBuyRecords,
      signal: options.signal,
    });
    const live = new LiveContractWithLogs({
      session,
      id,
      address,
      network,
      abi,
      name,
      adminSigners,
      deployment,
      known,
    });
    return Object.defineProperties(live, {
      logs: lacksLogs ? { get: () => context.reads.requireResults?.(subject) } : { value: logs },
      liveContract: { value: live },
    }) as LiveContractWithLogs;
  };
  const explain = (outcome: Outcome): Promise<Error> => receiptFailure(context, call, outcome, gas);
  const explainRefusal = (error: TransactionError): Error | undefined => gasRefusal(call, error, gas);

  return transact(context, { ...draft, result, explain, explainRefusal }).catch(async (error: unknown) => {
    // A creation that may still run needs its file.
    if (!(error instanceof UnknownOutcomeError || error instanceof ResultUnavailableError))
      await discardFile();
    throw error;
  });
}
