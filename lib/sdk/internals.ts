// The one file that reaches past the SDK's public API; test/network/sdk-internals.test.ts notices a change.
//
// The SDK's `execute` cannot be bounded from outside: it signs for every node, tries a local node a thousand
// times, and leaves timers that hold the process open. So Tendril sends the SDK's requests itself, and needs
// to know where each goes and how its answer is read.
import { type Hbar, type Key, type Query, Status, type Transaction } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { ArgumentError } from "../core/errors.js";
import { hasMethod, isObject } from "../core/shapes.js";
import { statusName } from "./status.js";

interface RequestInternals {
  _execute(channel: unknown, request: unknown): unknown;
}

interface QueryInternals {
  _queryPayment: Hbar | null;
  _maxQueryPayment: Hbar | null;
  _isPaymentRequired(): boolean;
  _onMakeRequest(header: proto.IQueryHeader): proto.IQuery;
  _mapResponseHeader(response: proto.IResponse): proto.IResponseHeader;
  _mapResponse(response: proto.IResponse): Promise<unknown>;
}

/** What it takes to send one of the SDK's queries. */
export interface OpenedQuery<Result> {
  path: string;
  isPaid: boolean;
  payment: Hbar | undefined;
  maxPayment: Hbar | undefined;
  withHeader(header: proto.IQueryHeader): proto.IQuery;
  headerOf(response: proto.IResponse): proto.IResponseHeader;
  resultOf(response: proto.IResponse): Promise<Result>;
}

type Services = Record<string, { prototype: Record<string, { name: string } | undefined> } | undefined>;

function pathTo(channelMember: string, method: string): string {
  const service = `${channelMember.charAt(0).toUpperCase()}${channelMember.slice(1)}Service`;
  // A few methods are spelt with a capital in gRPC, which the generated function's name keeps.
  return `/proto.${service}/${(proto as unknown as Services)[service]?.prototype[method]?.name ?? method}`;
}

/** A channel on which `channel.crypto.createAccount()` gives that method's gRPC path. */
const pathFinder = new Proxy(
  {},
  { get: (_, member: string) => new Proxy({}, { get: (_, method: string) => () => pathTo(member, method) }) },
);

export function grpcPathOf(request: Transaction | Query<unknown>): string {
  const path = (request as unknown as RequestInternals)._execute(pathFinder, {});
  if (typeof path === "string") return path;
  // The class of a withdrawn request gives a rejected promise instead.
  Promise.resolve(path).catch(() => undefined);
  throw new ArgumentError("Hedera has withdrawn this kind of request.", { code: "UNSUPPORTED" });
}

/** Leaves a field out of a transaction's body, where the SDK would send an empty value that Hedera acts on. */
export function omitField(transaction: Transaction, field: string): void {
  const internals = transaction as unknown as { _makeTransactionData(): object };
  const make = internals._makeTransactionData.bind(transaction);
  internals._makeTransactionData = () => ({ ...make(), [field]: null });
}

/** Every entity id that a request holds. The SDK has no list of them, and its own check misses some. */
export function idsIn(request: object): object[] {
  const ids: object[] = [];
  const members = new Set<unknown>([request]);
  for (const member of members) {
    if (!isObject(member) || ArrayBuffer.isView(member)) continue;
    if ("realm" in member) ids.push(member);
    else for (const inner of member instanceof Map ? member : Object.values(member)) members.add(inner);
  }
  return ids;
}

/** `AccountId.fromString` and `ContractId.fromString` drop a checksum, though their copies would carry one. */
export function withChecksum<Id extends object>(id: Id, checksum: string): Id {
  return Object.assign(id, { _checksum: checksum.slice(1) || null });
}

/** A status that is newer than the SDK. */
class NewerStatus extends (Status as unknown as new (code: number) => Status) {
  override toString(): string {
    return statusName(this.valueOf());
  }
}

/**
 * The SDK throws on a receipt whose status it does not know, which would turn a known outcome into an unknown one.
 * Its look-up is replaced only while `decode` runs, so no other code can notice.
 */
export function withAnyStatus<Result>(decode: () => Result): Result {
  const internals = Status as unknown as { _fromCode: (code: number) => Status };
  const lookUp = internals._fromCode;
  internals._fromCode = (code) => {
    try {
      return lookUp(code);
    } catch {
      return new NewerStatus(code);
    }
  };
  try {
    return decode();
  } finally {
    internals._fromCode = lookUp;
  }
}

export function isSdkKey(value: unknown): value is Key {
  return hasMethod(value, "_toProtobufKey");
}

export function isSdkTransaction(value: unknown): value is Transaction {
  return hasMethod(value, "_execute") && hasMethod(value, "freeze");
}

/** Whether `value` is a query that a consensus node answers. The mirror's streams are not. */
export function isSdkQuery(value: unknown): value is Query<unknown> {
  if (!hasMethod(value, "_onMakeRequest")) return false;
  try {
    return Boolean(value._onMakeRequest({}));
  } catch {
    return false;
  }
}

export function openQuery<Result>(query: Query<Result>): OpenedQuery<Result> {
  const internals = query as unknown as QueryInternals;
  return {
    path: grpcPathOf(query),
    isPaid: internals._isPaymentRequired(),
    payment: internals._queryPayment ?? undefined,
    maxPayment: internals._maxQueryPayment ?? undefined,
    withHeader: (header) => internals._onMakeRequest(header),
    headerOf: (response) => internals._mapResponseHeader(response),
    resultOf: (response) => withAnyStatus(() => internals._mapResponse(response) as Promise<Result>),
  };
}
