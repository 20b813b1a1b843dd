import {
  AccountBalance,
  type AccountInfo,
  AccountInfoQuery,
  type ContractInfo,
  ContractInfoQuery,
  Long,
} from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { entityNotFound } from "../../mirror/entities.js";
import { findAccount, listHoldings, type MirrorHolding } from "../../mirror/look-ups.js";
import type { MirrorClient, MirrorInteger } from "../../mirror/mirror-client.js";
import { protoAccountId } from "../../sdk/proto-ids.js";
import type { Context } from "../context.js";
import { inPlaceOfMirror } from "../fall-back.js";
import { findByQuery, runQuery } from "./ask-query.js";
import { neededMirror } from "./needed-mirror.js";

function balanceFrom(tinybars: MirrorInteger, holdings: Partial<MirrorHolding>[]): AccountBalance {
  const tokenBalances = holdings.map(({ token_id, balance, decimals }) => {
    const { shardNum, realmNum, accountNum } = protoAccountId(token_id!);
    return {
      tokenId: { shardNum, realmNum, tokenNum: accountNum },
      balance: Long.fromString(`${balance}`),
      decimals,
    };
  });
  const answer = { balance: Long.fromString(`${tinybars}`), tokenBalances };
  return AccountBalance.fromBytes(proto.CryptoGetAccountBalanceResponse.encode(answer).finish());
}

async function balanceOnMirror(mirror: MirrorClient, id: string): Promise<AccountBalance | undefined> {
  const account = await findAccount(mirror, id);
  if (!account) return undefined;
  const holdings: MirrorHolding[] = [];
  for await (const holding of listHoldings(mirror, id)) holdings.push(holding);
  return balanceFrom(account.balance?.balance ?? 0, holdings);
}

async function balanceOnNode(context: Context, id: string): Promise<AccountBalance> {
  const subject = `The balance query for ${id}`;
  const info: AccountInfo | ContractInfo =
    (await findByQuery(context, subject, new AccountInfoQuery({ accountId: id }))) ??
    (await runQuery(context, subject, new ContractInfoQuery({ contractId: id })));
  const holdings = [...info.tokenRelationships.values()].map(({ tokenId, balance }) => ({
    token_id: tokenId.toString(),
    balance: BigInt(balance.toString()),
  }));
  return balanceFrom(BigInt(info.balance.toTinybars().toString()), holdings);
}

/** An account's or a contract's balances, without the `AccountBalanceQuery` that Hedera has withdrawn. */
export async function fetchBalance(context: Context, id: string): Promise<AccountBalance> {
  const subject = `The balance of ${id}`;
  // A read-only session's look-ups do not wait, but its balances show the writes of the sessions that `as` made from it.
  if (!context.operator && context.connection.mirror) await neededMirror(context, subject);
  const balance = await context.reads.findCurrent({
    subject,
    onMirror: (mirror) => balanceOnMirror(mirror, id),
    onNode: (problem) => balanceOnNode(inPlaceOfMirror(context, problem), id),
  });
  if (balance) return balance;
  throw entityNotFound(id, `account or contract ${id} on ${context.connection.network.name}`);
}
