import type { Address } from "@ethereumjs/util";
import { moveHbar } from "../ledger/accounts.js";
import type { Authority } from "../ledger/authority.js";
import { obstacleToDeletion } from "../ledger/holdings.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Account } from "../ledger/rows.js";
import { LAST_SYSTEM_ADDRESS } from "../ledger/system-entities.js";
import { Halt } from "./halt.js";
import type { LedgerState } from "./ledger-state.js";

interface SelfDestruct {
  contract: Account;
  beneficiary: Address;
  /** Only a contract that was created in the same transaction is deleted. */
  deletes: boolean;
}

/** SELFDESTRUCT can fail on Hedera, where HBAR cannot be burned or forced on an account. */
export function sweepBalance(
  { ledger, state, authority }: { ledger: Ledger; state: LedgerState; authority: Authority },
  { contract, beneficiary, deletes }: SelfDestruct,
): void {
  const heir = state.accountAt(beneficiary);
  if (!heir || heir.number <= LAST_SYSTEM_ADDRESS) throw new Halt("INVALID_SOLIDITY_ADDRESS");
  if (heir.number === contract.number && deletes && contract.balance > 0n)
    throw new Halt("SELF_DESTRUCT_TO_SELF");
  if (deletes && obstacleToDeletion(ledger, contract.number))
    throw new Halt("TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES");
  if (!authority.withContract(contract.number).mayCredit(heir)) throw new Halt("INVALID_SIGNATURE");
  moveHbar(ledger, { from: contract.number, to: heir.number, amount: contract.balance });
}
