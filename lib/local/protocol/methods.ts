import { proto } from "@hiero-ledger/proto";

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

/** Every gRPC path of a node. As on a real one, the message decides what is done, not the method that carried it. */
export const METHODS: ReadonlyMap<string, "submit" | "query"> = new Map(
  SERVICES.flatMap((service) =>
    Object.entries(proto[service].prototype as object as Record<string, { name: string }>)
      .filter(([member]) => member !== "constructor")
      // The function's own name is the one on the wire, and may differ in case from the member's.
      .map(
        ([, { name }]) => [`/proto.${service}/${name}`, QUERY_NAME.test(name) ? "query" : "submit"] as const,
      ),
  ),
);
