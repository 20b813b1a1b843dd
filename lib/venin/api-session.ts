import type { Abi } from "../abi/read-abi.js";
import type { GetLiveContractOptions } from "../contract/live/attach.js";
import type { LiveContract, LiveContractWithLogs } from "../contract/live/typed-contract.js";
import type { File } from "../entities/file/file.js";
import type { FileContents, FileUploadOptions } from "../entities/file/file-features.js";
import type { LiveFile } from "../entities/file/live-file.js";
import type { Json, JsonData } from "../entities/json/json.js";
import type { LiveJsonOf } from "../entities/json/live-json.js";
import { environmentLayer, type Layer, parameterLayer } from "../config/layers.js";
import type { SessionParams } from "../config/params.js";
import {
  ApiSession as MainSession,
  type ControlledSession as MainControlled,
} from "../session/api-session.js";
import type { AccountWithKey } from "../session/read-account.js";
import type { SessionController } from "../session/session-controller.js";
import type { Dialect } from "../core/dialect.js";
import { veninDialect } from "./dialect.js";
import { readVeninEnvironment } from "./environment.js";
import { StratoAddress } from "./strato-address.js";

/** Weaker than every setting. */
const DEFAULTS: SessionParams = {
  session: { defaults: { contractReads: "consensus", onlyReceiptsFromContractRequests: true } },
};

/** By shape, since a `.sol` import is typed by the main entry's declarations. */
interface Deployable {
  readonly byteCode: string;
  serialize(): string;
}

/** One account on one network, with Venin's defaults. Contracts are loosely typed, as their values differ. */
export interface ApiSession extends Omit<MainSession, "upload" | "getLiveContract" | "as" | "ready"> {
  /** Deploys a contract through a file. `{ _file }` and `{ _contract }` may come before its arguments. */
  upload(contract: Deployable, ...args: unknown[]): Promise<LiveContractWithLogs>;
  /** Stores text or bytes, up to 1 MB, in a new file. */
  upload(contents: FileContents | File | Blob, options?: FileUploadOptions): Promise<LiveFile>;
  /** Stores an object as JSON in a new file. */
  upload<Data extends object>(
    data: Json<Data> | JsonData<Data>,
    options?: FileUploadOptions,
  ): Promise<LiveJsonOf<Data>>;
  /** Attaches to a deployed contract. */
  getLiveContract(options: GetLiveContractOptions<Abi>): Promise<LiveContract>;
  /** A session on the same network in which `account` pays and signs. */
  as(account: AccountWithKey): ApiSession;
  /** Resolves once the network has confirmed the account. */
  ready(): Promise<this>;
}

/** What `ApiSession.default` gives: a session, and what changes its account or network. */
export interface ControlledSession {
  session: ApiSession;
  controller: SessionController;
}

interface ApiSessionStatics {
  /** Opens a session from parameters, and from a settings file or, where there is none, the environment. */
  default(paramsOrEnvPath?: SessionParams | string, envPath?: string): Promise<ControlledSession>;
  /** As `session.getLiveContract`, on the one session that `ApiSession.default()` gives with no arguments. */
  getLiveContract(options: GetLiveContractOptions): Promise<LiveContract>;
}

class VeninSession extends MainSession {
  readonly #dialect = veninDialect((address) => new StratoAddress(this, address));

  static override default(
    paramsOrEnvPath?: SessionParams | string,
    envPath?: string,
  ): Promise<MainControlled> {
    return VeninSession.open(paramsOrEnvPath, envPath);
  }

  static override getLiveContract(options: GetLiveContractOptions): Promise<never> {
    // `never` fits the main entry's typed signature. Users see that of `ApiSessionStatics`.
    return VeninSession.attachByDefault(options) as Promise<never>;
  }

  protected static override ambientLayers(envPath: string | undefined): Layer[] {
    return [...readVeninEnvironment(envPath).map(environmentLayer), parameterLayer(DEFAULTS)];
  }

  get dialect(): Dialect {
    return this.#dialect;
  }
}

/**
 * Opens sessions with Venin's defaults.
 *
 * @example
 * const { session } = await ApiSession.default();
 */
export const ApiSession = VeninSession as unknown as ApiSessionStatics & (abstract new () => ApiSession);
