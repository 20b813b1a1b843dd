import type { Transaction, TransactionReceipt } from "#sdk";
import type { Abi } from "../abi/read-abi.js";
import type { GetLiveContractOptions } from "../contract/live/attach.js";
import type { LiveContract, LiveContractWithLogs } from "../contract/live/typed-contract.js";
import type { File } from "../entities/file/file.js";
import type { FileContents, FileUploadOptions } from "../entities/file/file-features.js";
import type { GetLiveFileOptions } from "../entities/file/live-file.js";
import type { Json, JsonData } from "../entities/json/json.js";
import type { ScheduleOptions } from "../entities/schedule/create-schedule.js";
import type { LiveSchedule } from "../entities/schedule/live-schedule.js";
import type { GetLiveTopicOptions } from "../entities/topic/live-topic.js";
import { environmentLayer, type Layer, parameterLayer } from "../config/layers.js";
import type { SessionParams } from "../config/params.js";
import {
  ApiSession as MainSession,
  type ControlledSession as MainControlled,
} from "../session/api-session.js";
import type { ExecuteOptions, TypeOfExecutionReturn } from "../session/execute.js";
import type { AccountWithKey } from "../session/read-account.js";
import type { SessionController } from "../session/session-controller.js";
import type { Dialect } from "../core/dialect.js";
import { veninDialect } from "./dialect.js";
import { readVeninEnvironment } from "./environment.js";
import type { LiveFile, LiveJsonOf } from "./file.js";
import { StratoAddress } from "./strato-address.js";
import { capTokenCreation } from "./token-fee.js";
import type { LiveTopic } from "./topic.js";

/** Venin's defaults. Every parameter and environment variable overrides them. */
const DEFAULTS: SessionParams = {
  session: { defaults: { contractReads: "consensus", onlyReceiptsFromContractRequests: true } },
};

/** A contract is matched by its shape, since a `.sol` import is typed by the main entry's declarations. */
interface Deployable {
  readonly byteCode: string;
  serialize(): string;
}

/**
 * A session for one account on one network, with Venin's defaults. Its contracts are loosely typed, since their values
 * differ from the main entry's. Its methods throw what the main entry's do.
 */
export interface ApiSession extends Omit<
  MainSession,
  "upload" | "getLiveContract" | "getLiveFile" | "getLiveJson" | "getLiveTopic" | "as" | "ready"
> {
  /**
   * Deploys a contract through a file. `{ _file }` and `{ _contract }` may come before the constructor's arguments.
   *
   * @throws An `ArgumentError` if the arguments do not fit, and a `ContractRevertError` if the constructor reverts.
   */
  upload(contract: Deployable, ...args: unknown[]): Promise<LiveContractWithLogs>;
  /**
   * Stores text or bytes in a new file.
   *
   * @throws An `ArgumentError` if the contents are over 1 MB, and a `PartialError` if a chunk after the first fails.
   */
  upload(contents: FileContents | File | Blob, options?: FileUploadOptions): Promise<LiveFile>;
  /**
   * Stores an object as JSON in a new file.
   *
   * @throws An `ArgumentError` if the object has a reserved key or a value that JSON cannot hold.
   */
  upload<Data extends object>(
    data: Json<Data> | JsonData<Data>,
    options?: FileUploadOptions,
  ): Promise<LiveJsonOf<Data>>;
  /**
   * Attaches to a deployed contract.
   *
   * @throws An `ArgumentError` if the ABI is malformed, or if there is no such contract on the network.
   */
  getLiveContract(options: GetLiveContractOptions<Abi>): Promise<LiveContract>;
  /**
   * Attaches to a file.
   *
   * @throws An `ArgumentError` if it does not exist on this network, or has been deleted.
   */
  getLiveFile(options: GetLiveFileOptions): Promise<LiveFile>;
  /**
   * Reads a file that holds a JSON object.
   *
   * @throws An `ArgumentError` if the file holds anything else.
   */
  getLiveJson<Data extends object = Record<string, unknown>>(
    options: GetLiveFileOptions,
  ): Promise<LiveJsonOf<Data>>;
  /**
   * Attaches to a topic.
   *
   * @throws An `ArgumentError` if it does not exist on this network.
   */
  getLiveTopic(options: GetLiveTopicOptions): Promise<LiveTopic>;
  /**
   * Gives a session on the same network in which `account` pays and signs.
   *
   * @throws An `ArgumentError` if `account` has no id or no private key.
   */
  as(account: AccountWithKey): ApiSession;
  /** Resolves once the network has confirmed the account. For a wallet's account that takes a mirror node. */
  ready(): Promise<this>;
}

/** The result of `ApiSession.default`. */
export interface ControlledSession {
  /** The session that was opened. */
  session: ApiSession;
  /** Changes the session's account or network. */
  controller: SessionController;
}

interface ApiSessionStatics {
  /**
   * Opens a session. The parameters come first, and the other settings come from a settings file or, if there is none,
   * from the environment.
   *
   * @throws A `ConfigurationError` if a setting is bad or missing, or if the key is not the account's.
   */
  default(paramsOrEnvPath?: SessionParams | string, envPath?: string): Promise<ControlledSession>;
  /** Calls `getLiveContract` on a shared session, which is opened as by `ApiSession.default()` with no arguments. */
  getLiveContract(options: GetLiveContractOptions): Promise<LiveContract>;
}

class VeninSession extends MainSession {
  readonly #dialect = veninDialect((address) => new StratoAddress(this, address));

  protected static override readonly looksUpWalletLate = true;

  static override default(
    paramsOrEnvPath?: SessionParams | string,
    envPath?: string,
  ): Promise<MainControlled> {
    return VeninSession.open(paramsOrEnvPath, envPath);
  }

  static override getLiveContract(options: GetLiveContractOptions): Promise<never> {
    // The type `never` lets this override the main entry's generic method. Users see the signature in
    // `ApiSessionStatics` instead.
    return VeninSession.attachByDefault(options) as Promise<never>;
  }

  protected static override ambientLayers(envPath: string | undefined): Layer[] {
    return [...readVeninEnvironment(envPath).map(environmentLayer), parameterLayer(DEFAULTS)];
  }

  get dialect(): Dialect {
    return this.#dialect;
  }

  override async execute(
    request: unknown,
    returnType?: TypeOfExecutionReturn,
    options?: boolean | ExecuteOptions,
  ): Promise<never> {
    capTokenCreation(request, this.defaults);
    return super.execute(request as Transaction, returnType, options) as Promise<never>;
  }

  override async batch(...args: Parameters<MainSession["batch"]>): Promise<TransactionReceipt[]> {
    if (Array.isArray(args[0])) for (const entry of args[0]) capTokenCreation(entry, this.defaults);
    return super.batch(...args);
  }

  override async schedule(transaction: Transaction, options?: ScheduleOptions): Promise<LiveSchedule> {
    capTokenCreation(transaction, this.defaults);
    return super.schedule(transaction, options);
  }
}

/**
 * Opens sessions with Venin's defaults.
 *
 * @example
 * const { session } = await ApiSession.default();
 */
export const ApiSession = VeninSession as unknown as ApiSessionStatics & (abstract new () => ApiSession);
