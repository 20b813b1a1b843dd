// To Hedera a call to an address with no code is a success that does nothing, and it keeps any HBAR sent along.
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

/** A node quotes the code of an account too, and the info of a deleted contract, so it takes both questions. */
async function contractStatus(context: Context, contractId: string): Promise<string | undefined> {
  const [info, code] = await Promise.all([
    quoteStatus(context, new ContractInfoQuery({ contractId })),
    quoteStatus(context, new ContractByteCodeQuery({ contractId })),
  ]);
  return info === "OK" ? code : info;
}

/** What a node says of the address: `OK` where it answers this call. Nothing where no node tells. */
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

async function confirmedCodeStatus(call: EvmCall): Promise<string | undefined> {
  const { context, contract } = call;
  if (!contract || systemContractAt({ id: contract.id })) return "OK";
  const mayBeNew = context.connection.writes?.hasUnseen ?? true;
  const status = await codeStatus(call, contract.id);
  return status === MISSING && mayBeNew ? sleep(ROUND_MS).then(() => codeStatus(call, contract.id)) : status;
}

/**
 * Throws as a read does where nothing at the contract's address would run the call. It asks a node, which is free
 * and knows of a deletion sooner than the mirror. False where no node has told.
 */
export async function requireCode(call: EvmCall): Promise<boolean> {
  const status = await confirmedCodeStatus(call);
  if (status === MISSING || status === "CONTRACT_DELETED")
    throw refusal(call.subject, { status, contractId: call.contract?.id });
  return status !== undefined;
}

/** The error for a write that went unchecked and ran no code. A contract that is deleted by now may have run it first. */
export async function ranNoCode(call: EvmCall, transactionId: string): Promise<Error | undefined> {
  if ((await confirmedCodeStatus(call)) !== MISSING) return undefined;
  const amount = call.value > 0n ? `, and its ${toHbar(call.value).toString()} went to that address` : "";
  const advice = `There is no contract there, so the transaction ran no code. Its fee was paid${amount}.`;
  return refusal(call.subject, { status: MISSING, contractId: call.contract?.id, transactionId, advice });
}
