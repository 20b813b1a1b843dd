import { AccountId, TransactionId } from "#sdk";
import { proto } from "@hiero-ledger/proto";

// The SDK's public `toBytes` and `fromBytes` are the protobuf form of its ids.

export function protoAccountId(id: string): proto.AccountID {
  return proto.AccountID.decode(AccountId.fromString(id).toBytes());
}

export function accountIdIn(id: proto.IAccountID): string {
  return AccountId.fromBytes(proto.AccountID.encode(id).finish()).toString();
}

export function protoTransactionId(id: TransactionId): proto.TransactionID {
  return proto.TransactionID.decode(id.toBytes());
}

export function transactionIdIn(id: proto.ITransactionID): TransactionId {
  return TransactionId.fromBytes(proto.TransactionID.encode(id).finish());
}
