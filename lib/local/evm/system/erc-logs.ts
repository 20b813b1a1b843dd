import type { Ledger } from "../../ledger/ledger.js";
import type { Movements } from "../../ledger/movements.js";
import { HBAR } from "../../ledger/token-rows.js";
import { fromHex, NO_BYTES, utf8 } from "../../wire/bytes.js";
import { keccak256 } from "../../wire/crypto.js";
import { type EntityNumber, longZeroAddress } from "../../wire/ids.js";
import { min } from "../../wire/numbers.js";
import type { EvmLog } from "../types.js";
import { addressFor } from "./addresses.js";

const EVENTS = {
  Transfer: "Transfer(address,address,uint256)",
  Approval: "Approval(address,address,uint256)",
  ApprovalForAll: "ApprovalForAll(address,address,bool)",
};

const word = (value: bigint): Uint8Array => fromHex(value.toString(16).padStart(64, "0"));

type Party = EntityNumber | undefined;

/** A log in a token's name. ERC-721 indexes the serial, where ERC-20 has the amount as data. */
export function ercLog(
  ledger: Ledger,
  token: EntityNumber,
  event: keyof typeof EVENTS,
  parties: [Party, Party],
  value: bigint,
): EvmLog {
  const isIndexed = ledger.tokens.existing(token).isNft && event !== "ApprovalForAll";
  const topics = [
    keccak256(utf8(EVENTS[event])),
    ...parties.map((party) => word(BigInt(addressFor(ledger, party)))),
  ];
  return {
    contract: token,
    address: longZeroAddress(token),
    topics: isIndexed ? [...topics, word(value)] : topics,
    data: isIndexed ? NO_BYTES : word(value),
  };
}

/** A `Transfer` for each NFT, and for each part of a debit that a credit took. What is left over was minted or burned. */
export function transferLogs(ledger: Ledger, { amounts, nfts }: Movements): EvmLog[] {
  const open = amounts.filter(({ token }) => token !== HBAR).map((movement) => ({ ...movement }));
  const logs: EvmLog[] = [];
  for (const debit of open) {
    for (const credit of open) {
      const amount = credit.token === debit.token ? min(-debit.amount, credit.amount) : 0n;
      if (amount <= 0n) continue;
      debit.amount += amount;
      credit.amount -= amount;
      logs.push(ercLog(ledger, debit.token, "Transfer", [debit.account, credit.account], amount));
    }
  }
  for (const { token, account, amount } of open) {
    if (amount > 0n) logs.push(ercLog(ledger, token, "Transfer", [undefined, account], amount));
    if (amount < 0n) logs.push(ercLog(ledger, token, "Transfer", [account, undefined], -amount));
  }
  return [
    ...logs,
    ...nfts.map(({ token, serial, from, to }) => ercLog(ledger, token, "Transfer", [from, to], serial)),
  ];
}
