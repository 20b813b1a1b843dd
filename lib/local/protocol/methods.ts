import { proto } from "#proto";

/** The limit on every port and on the in-process transport. The largest transaction has an eighth of this size. */
export const MAX_REQUEST_BYTES = 1024 * 1024;

const SERVICES = [
  "AddressBookService",
  "ConsensusService",
  "CryptoService",
  "FileService",
  "FreezeService",
  "NetworkService",
  "ScheduleService",
  "SmartContractService",
  "TokenService",
  "UtilService",
] as const;

/** The generated code does not say which methods take a query, but their names do. */
const QUERY_NAME = /^get|Get|CallLocal/;

/**
 * Whether each gRPC path of a consensus node takes a transaction or a query. As on a real node, the message then
 * decides what is done, and not the method that carried it.
 */
export const METHODS: ReadonlyMap<string, "submit" | "query"> = new Map(
  SERVICES.flatMap((service) =>
    Object.entries(proto[service].prototype as object as Record<string, { name: string }>)
      .filter(([member]) => member !== "constructor")
      // The path uses the function's own name, which may differ in case from the member's.
      .map(
        ([, { name }]) => [`/proto.${service}/${name}`, QUERY_NAME.test(name) ? "query" : "submit"] as const,
      ),
  ),
);
