import { type Abi, readAbi } from "../abi/read-abi.js";
import { ConfigurationError } from "../core/errors.js";
import { contractOnMirror, requireEntity, systemContractAt } from "../mirror/entities.js";
import { MirrorClient } from "../mirror/mirror-client.js";
import { MIRROR_URLS, readMirrorUrl } from "../mirror/mirror-urls.js";
import { numberIn, oneOf, readOptions, required } from "../core/options.js";
import { type EntityLike, readReference, refuseOtherChecksum } from "../core/reference.js";
import { ContractReader } from "./typed-reader.js";

/** Which contract to read, and through which mirror. */
export interface ReaderOptions<ContractAbi extends Abi = Abi> {
  /** The id (`0.0.N`) or the EVM address of a contract or a token. */
  id: EntityLike;
  /** The contract's ABI. One that is known at compile time also types the methods and the events. */
  abi: ContractAbi | Promise<ContractAbi>;
  /** The network whose usual mirror node is asked. Either this or `mirrorUrl` is needed. */
  network?: "mainnet" | "testnet" | "previewnet" | "localnet";
  /** The origin of a mirror's REST API, in place of the network's usual one. */
  mirrorUrl?: string;
  /** The timeout of one request, 10,000 by default. A busy mirror is waited for three times as long. */
  timeoutMs?: number;
}

const SUBJECT = "getLiveContract";

/**
 * Attaches to a contract for reading alone. It needs a mirror node, and no account, wallet or SDK.
 *
 * @throws `ArgumentError` if an option or the ABI is bad or the contract does not exist, `ConfigurationError` if
 * neither `network` nor `mirrorUrl` is given, and `NetworkError` if the mirror fails.
 * @example
 * const counter = await getLiveContract({ id: "0.0.1043", abi: ContractRegistry.Counter, network: "testnet" });
 * await counter.count();
 */
export function getLiveContract<const ContractAbi extends Abi>(
  options: ReaderOptions<ContractAbi>,
): Promise<ContractReader<ContractAbi>>;
export async function getLiveContract(options: ReaderOptions): Promise<ContractReader> {
  const spec = {
    id: readReference,
    abi: (value: unknown): unknown => value,
    network: oneOf(Object.keys(MIRROR_URLS)),
    mirrorUrl: readMirrorUrl,
    timeoutMs: numberIn(1, 3_600_000),
  };
  const given = readOptions(spec, options, SUBJECT);
  const reference = required(given.id, `${SUBJECT}: id`);
  refuseOtherChecksum(options.id, given.network);
  const abi = readAbi(await required(given.abi, `${SUBJECT}: abi`));
  const url = given.mirrorUrl ?? MIRROR_URLS[given.network ?? ""];
  if (!url)
    throw new ConfigurationError(`${SUBJECT} needs a network, such as "testnet", or a mirrorUrl.`, {
      code: "MIRROR_REQUIRED",
      subject: SUBJECT,
    });

  const attempt = given.timeoutMs ?? 10_000;
  const mirror = new MirrorClient(url, attempt);
  const found = systemContractAt(reference) ?? (await contractOnMirror(mirror, reference));
  const name = reference.id ?? reference.address;
  const { id, address } = requireEntity(found, name, `contract ${name} on the mirror ${mirror.label}`);
  return new ContractReader({ id, address, abi, mirror, network: given.network });
}
