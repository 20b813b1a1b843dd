import type { Ledger } from "../../ledger/ledger.js";
import type { Movements } from "../../ledger/movements.js";
import { HBAR, type Token } from "../../ledger/token-rows.js";
import { fromHex, NO_BYTES, utf8 } from "../../protocol/bytes.js";
import { keccak256 } from "../../protocol/crypto.js";
import { type EntityNumber, longZeroAddress } from "../../protocol/ids.js";
import { min } from "../../protocol/numbers.js";
import type { EvmLog } from "../../services/execution.js";
import { addressFor } from "./addresses.js";

const EVENTS = {
  Transfer: "Transfer(address,address,uint256)",
  Approval: "Approval(address,address,uint256)",
  ApprovalForAll: "ApprovalForAll(address,address,bool)",
};

const word = (value: bigint): Uint8Array => fromHex(value.toString(16).padStart(64, "0"));

/** Builds a log that a token emits. ERC-721 indexes the serial, where ERC-20 has the amount as data. */
export function ercLog(
  { number: token, isNft }: Token,
  event: keyof typeof EVENTS,
  addresses: string[],
  value: bigint,
): EvmLog {
  const isIndexed = isNft && event !== "ApprovalForAll";
  const topics = [keccak256(utf8(EVENTS[event])), ...addresses.map((address) => word(BigInt(address)))];
  return {
    contract: token,
    address: longZeroAddress(token),
    topics: isIndexed ? [...topics, word(value)] : topics,
    data: isIndexed ? NO_BYTES : word(value),
  };
}

/**
 * Builds a `Transfer` log for each NFT, and for each pairing of a debit with a credit. An amount with no
 * counterpart is logged as a mint or a burn.
 */
export function transferLogs(ledger: Ledger, { amounts, nfts }: Movements): EvmLog[] {
  const open = amounts.filter(({ token }) => token !== HBAR).map((movement) => ({ ...movement }));
  const log = (token: EntityNumber, parties: (EntityNumber | undefined)[], value: bigint): EvmLog =>
    ercLog(
      ledger.tokens.existing(token),
      "Transfer",
      parties.map((party) => addressFor(ledger, party)),
      value,
    );
  const logs: EvmLog[] = [];
  for (const debit of open) {
    for (const credit of open) {
      const amount = credit.token === debit.token ? min(-debit.amount, credit.amount) : 0n;
      if (amount <= 0n) continue;
      debit.amount += amount;
      credit.amount -= amount;
      logs.push(log(debit.token, [debit.account, credit.account], amount));
    }
  }
  for (const { token, account, amount } of open) {
    if (amount > 0n) logs.push(log(token, [undefined, account], amount));
    if (amount < 0n) logs.push(log(token, [account, undefined], -amount));
  }
  return [...logs, ...nfts.map(({ token, serial, from, to }) => log(token, [from, to], serial))];
}
