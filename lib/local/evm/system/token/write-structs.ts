// Converts the ledger's rows to the token service's structs, which name accounts by number even if they have an alias.
import { LEDGER_ID } from "../../../ledger/system-entities.js";
import { HBAR, type Token, TOKEN_KEYS } from "../../../ledger/token-rows.js";
import { NO_BYTES, toHex } from "../../../protocol/bytes.js";
import { entityNumber } from "../../../protocol/ids.js";
import type { Key } from "../../../protocol/keys.js";
import { addressByNumber } from "../addresses.js";
import type {
  Expiry,
  FixedFeeStruct,
  FractionalFeeStruct,
  KeyValue,
  RoyaltyFeeStruct,
  TokenKey,
  TokenStruct,
} from "./structs.js";

/** The struct cannot hold a key list, which therefore comes out empty. */
export function keyValueOf({
  contractID,
  ed25519,
  ECDSASecp256k1,
  delegatableContractId,
}: Key = {}): KeyValue {
  const hex = (bytes: Uint8Array | null | undefined): string => `0x${toHex(bytes ?? NO_BYTES)}`;
  const address = (id: Key["contractID"]): string =>
    id?.evmAddress?.length === 20
      ? hex(id.evmAddress)
      : addressByNumber(Math.max(entityNumber(id, id?.contractNum), 0));
  return [false, address(contractID), hex(ed25519), hex(ECDSASecp256k1), address(delegatableContractId)];
}

export function expiryOf({ expiry, autoRenewAccount, autoRenewPeriod = 0n }: Token): Expiry {
  return [expiry, addressByNumber(autoRenewAccount), autoRenewPeriod];
}

export function feesOf({ customFees }: Token): [FixedFeeStruct[], FractionalFeeStruct[], RoyaltyFeeStruct[]] {
  const lists: ReturnType<typeof feesOf> = [[], [], []];
  for (const fee of customFees) {
    const collector = addressByNumber(fee.collector);
    if (fee.kind === "fixed")
      lists[0].push([fee.amount, addressByNumber(fee.token), fee.token === HBAR, false, collector]);
    if (fee.kind === "fractional")
      lists[1].push([fee.numerator, fee.denominator, fee.min, fee.max, fee.netOfTransfers, collector]);
    if (fee.kind === "royalty") {
      const { amount = 0n, token = HBAR } = fee.fallback ?? {};
      lists[2].push([
        fee.numerator,
        fee.denominator,
        amount,
        addressByNumber(token),
        token === HBAR,
        collector,
      ]);
    }
  }
  return lists;
}

export function tokenInfoOf(token: Token): unknown[] {
  const { name, symbol, memo, maxSupply, freezeDefault } = token;
  // This version of the struct is older than the metadata key, which is the last.
  const keys = TOKEN_KEYS.slice(0, -1).map((role, bit): TokenKey => [
    1n << BigInt(bit),
    keyValueOf(token.keys[role]),
  ]);
  const struct: TokenStruct = [
    name,
    symbol,
    addressByNumber(token.treasury),
    memo,
    maxSupply > 0n,
    maxSupply,
    freezeDefault,
    keys,
    expiryOf(token),
  ];
  return [
    struct,
    token.totalSupply,
    token.deleted,
    // `defaultKycStatus`: a node never sets the flag that it reads for this.
    false,
    token.paused,
    ...feesOf(token),
    `0x${toHex(LEDGER_ID)}`,
  ];
}
