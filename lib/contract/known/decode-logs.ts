import { getAddress } from "ethers/address";
import { type ContractEvent, decodeEvent, type Log } from "../../abi/decode-event.js";
import type { ParsedAbi } from "../../abi/read-abi.js";
import type { Hex } from "../../abi/types/values.js";
import type { Context } from "../../client/context.js";
import type { KnownContracts } from "../../client/known-contracts.js";
import { findOwnWrite } from "../../client/queries/find-own-write.js";
import type { Dialect } from "../../core/dialect.js";
import { longZeroAddress } from "../../core/reference.js";
import { identifyEntity } from "./identify-entity.js";
import { agreedFragment, knownFragments } from "./known-fragments.js";

/** One log of a transaction, from any contract. It has a `name` and a `payload` if a known ABI describes it. */
export interface TransactionLog extends Partial<ContractEvent> {
  /** The address that emitted the log. Behind a proxy, that is the proxy's. */
  address: Hex;
  topics: Hex[];
  data: Hex;
  /** The name under which the session knows `address`. */
  contract?: string;
}

/** A log as a record or the mirror gives it. A record names the contract by id alone. */
export type RawLog = Log & { contractId: string | null; address?: string };

function decodeWithAny(
  known: KnownContracts,
  log: Log,
  dialect: Dialect | undefined,
): ContractEvent | undefined {
  const fitting = knownFragments(known, "event").filter(
    (fragment) =>
      !fragment.anonymous &&
      fragment.topicHash === log.topics[0] &&
      fragment.inputs.filter(({ indexed }) => indexed).length === log.topics.length - 1,
  );
  const agreed = agreedFragment(fitting);
  return agreed && decodeEvent({ fragments: [agreed], dialect }, log);
}

/**
 * Decodes a transaction's logs, each with its emitter's ABI or else with any that the session knows. An emitter that
 * the session has not met is looked up on the mirror, once and for free, since a record does not give its alias.
 */
export async function decodeLogs(
  context: Context,
  logs: readonly RawLog[],
  { dialect, calledId }: { dialect?: Dialect; calledId?: string },
): Promise<TransactionLog[]> {
  const { known, connection } = context;
  // A development network that is restored gives the same ids out again, so there a known one may have changed hands.
  const isCertain = (id: string): boolean =>
    !!known.addressOf(id) && (id === calledId || !connection.isDevelopment);
  const lookUp = (id: string): Promise<unknown> =>
    findOwnWrite(context, (mirror) => identifyEntity(known, mirror, id), { waits: !known.addressOf(id) });
  const emitters = new Set(logs.flatMap(({ contractId }) => contractId ?? []));
  await Promise.all([...emitters].filter((id) => !isCertain(id)).map(lookUp));

  return logs.map((log) => {
    const id = log.contractId ?? undefined;
    const address = (id && known.addressOf(id)) ?? log.address ?? longZeroAddress(id ?? "0.0.0");
    const withDialect = (abi: ParsedAbi): ParsedAbi => (abi.dialect === dialect ? abi : { ...abi, dialect });
    let event: ContractEvent | undefined;
    for (const { abi } of known.at({ id, address })) event ??= abi && decodeEvent(withDialect(abi), log);
    event ??= decodeWithAny(known, log, dialect);
    const contract = known.nameOf({ id, address });
    return {
      address: getAddress(address.toLowerCase()) as Hex,
      topics: [...log.topics] as Hex[],
      data: log.data as Hex,
      ...(contract !== undefined && { contract }),
      ...(event && { name: event.name, payload: event.payload }),
    };
  });
}
