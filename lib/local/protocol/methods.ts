import { proto } from "#proto";

/** The limit on every port and on the in-process transport. The largest transaction has an eighth of this size. */
export const MAX_REQUEST_BYTES = 1024 * 1024;

/** The generated code does not say which methods take a query, but their names do. */
const QUERY_NAME = /^get|Get|CallLocal/;

/** SDK 2.81 knows `hookStore` by its earlier name, and should hear NOT_SUPPORTED for it too. */
const RENAMED_METHODS = [["SmartContractService", "lambdaSStore"]] as const;

function methodsOf(
  service: string,
  { prototype }: { prototype: object },
): [service: string, method: string][] {
  return (
    Object.entries(prototype as Record<string, { name: string }>)
      .filter(([member]) => member !== "constructor")
      // The path uses the function's own name, which may differ in case from the member's.
      .map(([, { name }]) => [service, name])
  );
}

/**
 * Whether each gRPC path of a consensus node takes a transaction or a query. As on a real node, the message then
 * decides what is done, and not the method that carried it. One that has no handler gets NOT_SUPPORTED.
 */
export const METHODS: ReadonlyMap<string, "submit" | "query"> = new Map(
  [
    ...Object.entries(proto).flatMap(([name, member]) =>
      name.endsWith("Service") && typeof member === "function" ? methodsOf(name, member) : [],
    ),
    ...RENAMED_METHODS,
  ].map(([service, method]) => [`/proto.${service}/${method}`, QUERY_NAME.test(method) ? "query" : "submit"]),
);
