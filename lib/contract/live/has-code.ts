// To Hedera a call to an address with no code is a success that does nothing, and it keeps any HBAR sent along.
import {
  AccountInfoQuery,
  ContractByteCodeQuery,
  type Query,
  ScheduleInfoQuery,
  TokenInfoQuery,
} from "@hashgraph/sdk";
import { id as hashOf } from "ethers/hash";
import { systemContractAt } from "../../mirror/entities.js";
import { quoteStatus } from "../../network/submit/ask-query.js";
import { refusal } from "../../text/advice.js";
import { sleep } from "../../values/sleep.js";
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

/** What a node says of the address: `OK` where it answers this call. Nothing where no node tells. */
async function codeStatus({ context, data }: EvmCall, id: string): Promise<string | undefined> {
  const { codeChecks } = context.connection;
  if (!codeChecks.has(id)) {
    const check = quoteStatus(context, new ContractByteCodeQuery({ contractId: id }));
    codeChecks.set(
      id,
      check.finally(() => codeChecks.delete(id)),
    );
  }
  const status = await codeChecks.get(id);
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

/**
 * Throws as a read does where nothing at the contract's address would run the call. It asks a node, which is free
 * and knows of a deletion sooner than the mirror. False where no node has told.
 */
export async function requireCode(call: EvmCall, statuses = [MISSING, "CONTRACT_DELETED"]): Promise<boolean> {
  const { context, contract, subject } = call;
  if (!contract || systemContractAt({ id: contract.id })) return true;
  const mayBeNew = context.connection.writes?.hasUnseen ?? true;
  let status = await codeStatus(call, contract.id);
  if (status === MISSING && mayBeNew)
    status = await sleep(ROUND_MS).then(() => codeStatus(call, contract.id));
  if (status && statuses.includes(status)) throw refusal(subject, { status, contractId: contract.id });
  return status !== undefined;
}

/** For a write that has run. A contract that is deleted by now may have done the work first, so that is no error. */
export async function requireCodeAfterwards(call: EvmCall): Promise<void> {
  await requireCode(call, [MISSING]);
}
