// Hedera treats a call to an address with no code as a success that does nothing, and any HBAR that was sent along
// stays there. The checks in this file turn such a call into an error.
import {
  AccountInfoQuery,
  ContractByteCodeQuery,
  ContractInfoQuery,
  type Query,
  ScheduleInfoQuery,
  TokenInfoQuery,
} from "#sdk";
import { id as hashOf } from "ethers/hash";
import { systemContractAt } from "../../mirror/entities.js";
import type { Context } from "../../client/context.js";
import { toHbar } from "../../sdk/values/read-hbar.js";
import { quoteStatus } from "../../client/queries/ask-query.js";
import { refusal } from "../../core/status-advice.js";
import { sleep } from "../../core/sleep.js";
import type { EvmCall } from "./evm-call.js";

/** The only functions that an account answers (HIP-906 and HIP-904). */
const ACCOUNT_FACADE = [
  "hbarAllowance(address)",
  "hbarApprove(address,int256)",
  "setUnlimitedAutomaticAssociations(bool)",
];
const MISSING = "INVALID_CONTRACT_ID";
/** A node answers queries from a state that may be a round older than its receipts. */
const ROUND_MS = 1000;
/**
 * For this long, an id that was a contract's is taken not to be an account's. Only a reset of the ledger changes that,
 * which takes a real network longer, and Tendril's own network prices no bytecode query for an account.
 */
const SAME_KIND_MS = 30_000;

/**
 * Gives `OK` if a live contract has this id. Asking for a query's price is free, and gives the query's status. Both
 * queries are needed: a node prices the bytecode query for an account too, and the info query for a deleted contract.
 */
async function contractStatus(context: Context, contractId: string): Promise<string | undefined> {
  const { contractsSeenAt } = context.connection;
  const now = performance.now();
  const isContract = now - (contractsSeenAt.get(contractId) ?? -Infinity) < SAME_KIND_MS;
  const [info, code] = await Promise.all([
    isContract ? "OK" : quoteStatus(context, new ContractInfoQuery({ contractId })),
    quoteStatus(context, new ContractByteCodeQuery({ contractId })),
  ]);
  if (code !== "OK") contractsSeenAt.delete(contractId);
  else if (info === "OK" && !isContract) contractsSeenAt.set(contractId, now);
  return info === "OK" ? code : info;
}

/**
 * Asks a node whether something at `id` would run this call: a contract, or a token, a schedule or an account, which
 * the EVM can call as one. It gives `OK` if so, another status if not, and `undefined` if no node answers.
 */
async function codeStatus({ context, data }: EvmCall, id: string): Promise<string | undefined> {
  const status = await context.connection.askOnce(`code ${id}`, () => contractStatus(context, id));
  if (status !== MISSING) return status;
  const facades: Query<unknown>[] = [
    new TokenInfoQuery({ tokenId: id }),
    new ScheduleInfoQuery({ scheduleId: id }),
  ];
  if (ACCOUNT_FACADE.some((signature) => data.startsWith(hashOf(signature).slice(0, 10))))
    facades.push(new AccountInfoQuery({ accountId: id }));
  for (const query of facades) {
    const answer = await quoteStatus(context, query);
    if (!answer || !/^INVALID_[A-Z]+_ID$/.test(answer)) return answer && "OK";
  }
  return MISSING;
}

/** Gives the result of `codeStatus`, but asks again a round later about a missing contract that may be brand new. */
async function confirmedCodeStatus(call: EvmCall): Promise<string | undefined> {
  const { context, contract } = call;
  if (!contract || systemContractAt({ id: contract.id })) return "OK";
  const mayBeNew = context.connection.writes?.hasUnseen ?? true;
  const status = await codeStatus(call, contract.id);
  return status === MISSING && mayBeNew ? sleep(ROUND_MS).then(() => codeStatus(call, contract.id)) : status;
}

/**
 * Throws the same error as a read would if nothing at the contract's address would run the call. It asks a node, which
 * is free and knows of a deletion sooner than the mirror does. It gives false if no node answered.
 */
export async function requireCode(call: EvmCall): Promise<boolean> {
  const status = await confirmedCodeStatus(call);
  if (status === MISSING || status === "CONTRACT_DELETED")
    throw refusal(call.subject, { status, contractId: call.contract?.id });
  return status !== undefined;
}

/**
 * Makes the error for a write that was sent without the check of `requireCode`, if it turns out to have run no code. A
 * contract that is deleted by now gives no error, since it may have run the call before its deletion.
 */
export async function ranNoCode(call: EvmCall, transactionId: string): Promise<Error | undefined> {
  if ((await confirmedCodeStatus(call)) !== MISSING) return undefined;
  const amount = call.value > 0n ? `, and its ${toHbar(call.value).toString()} went to that address` : "";
  const advice = `There is no contract there, so the transaction ran no code. Its fee was paid${amount}.`;
  return refusal(call.subject, { status: MISSING, contractId: call.contract?.id, transactionId, advice });
}
