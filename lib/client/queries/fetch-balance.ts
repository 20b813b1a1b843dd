import {
  AccountBalance,
  type AccountInfo,
  AccountInfoQuery,
  type ContractInfo,
  ContractInfoQuery,
  Long,
} from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { ArgumentError } from "../../core/errors.js";
import { findAccount, listHoldings, type MirrorHolding, unlessDown } from "../../mirror/look-ups.js";
import type { MirrorClient, MirrorInteger } from "../../mirror/mirror-client.js";
import { type Context, paysForQueries } from "../context.js";
import { inPlaceOfMirror, MIRROR_BEHIND, MIRROR_DOWN } from "../fall-back.js";
import { neededMirror } from "./needed-mirror.js";
import { findByQuery, runQuery } from "./ask-query.js";
import { protoAccountId } from "../../sdk/proto-ids.js";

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
  const mirror = await (context.operator?.wallet
    ? neededMirror(context, `The balance of ${id}`)
    : context.connection.currentMirror());
  const onMirror = mirror && balanceOnMirror(mirror, id);
  const balance = onMirror && (await (paysForQueries(context) ? unlessDown(onMirror) : onMirror));
  if (balance) return balance;
  if (mirror && !paysForQueries(context)) {
    throw new ArgumentError(`There is no account or contract ${id} on ${context.connection.network.name}.`);
  }
  return balanceOnNode(inPlaceOfMirror(context, mirror ? MIRROR_DOWN : MIRROR_BEHIND), id);
}
