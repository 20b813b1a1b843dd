// Describes the token that a schedule is to create, in the token service's structs (HIP-756).
import { proto } from "#proto";
import { LEDGER_ID } from "../../../ledger/system-entities.js";
import { TOKEN_KEYS } from "../../../ledger/token-rows.js";
import { toHex } from "../../../protocol/bytes.js";
import { entityNumber } from "../../../protocol/ids.js";
import { toBigInt } from "../../../protocol/numbers.js";
import { keyIn } from "../../../services/token/rules.js";
import { addressByNumber } from "../addresses.js";
import type { FixedFeeStruct, FractionalFeeStruct, RoyaltyFeeStruct, TokenStruct } from "../token/structs.js";
import { keyValueOf } from "../token/write-structs.js";

type Creation = proto.ITokenCreateTransactionBody;

const accountAddress = (id: proto.IAccountID | null | undefined): string =>
  addressByNumber(Math.max(entityNumber(id, id?.accountNum), 0));

function priceOf(fee: proto.IFixedFee | null | undefined): [amount: bigint, token: string, inHbar: boolean] {
  const token = fee?.denominatingTokenId;
  return [toBigInt(fee?.amount), addressByNumber(Math.max(entityNumber(token, token?.tokenNum), 0)), !token];
}

function partsOf(fraction: proto.IFraction | null | undefined): [bigint, bigint] {
  return [toBigInt(fraction?.numerator), toBigInt(fraction?.denominator)];
}

function feesOf({ customFees }: Creation): [FixedFeeStruct[], FractionalFeeStruct[], RoyaltyFeeStruct[]] {
  const lists: ReturnType<typeof feesOf> = [[], [], []];
  for (const { fixedFee, fractionalFee, royaltyFee, feeCollectorAccountId } of customFees ?? []) {
    const collector = accountAddress(feeCollectorAccountId);
    if (fixedFee) lists[0].push([...priceOf(fixedFee), false, collector]);
    if (fractionalFee) {
      const { fractionalAmount, minimumAmount, maximumAmount, netOfTransfers } = fractionalFee;
      const bounds = [toBigInt(minimumAmount), toBigInt(maximumAmount)] as const;
      lists[1].push([...partsOf(fractionalAmount), ...bounds, netOfTransfers ?? false, collector]);
    }
    if (royaltyFee)
      lists[2].push([
        ...partsOf(royaltyFee.exchangeValueFraction),
        ...priceOf(royaltyFee.fallbackFee),
        collector,
      ]);
  }
  return lists;
}

function tokenInfoOf(creation: Creation): unknown[] {
  const struct: TokenStruct = [
    creation.name ?? "",
    creation.symbol ?? "",
    accountAddress(creation.treasury),
    creation.memo ?? "",
    creation.supplyType === proto.TokenSupplyType.FINITE,
    toBigInt(creation.maxSupply),
    creation.freezeDefault ?? false,
    // This version of the struct is older than the metadata key, which is the last.
    TOKEN_KEYS.slice(0, -1).map((role, bit) => [1n << BigInt(bit), keyValueOf(keyIn(creation, role) ?? {})]),
    [
      toBigInt(creation.expiry?.seconds),
      accountAddress(creation.autoRenewAccount),
      toBigInt(creation.autoRenewPeriod?.seconds),
    ],
  ];
  const [deleted, defaultKycStatus, paused] = [false, false, false];
  const supply = toBigInt(creation.initialSupply);
  return [struct, supply, deleted, defaultKycStatus, paused, ...feesOf(creation), `0x${toHex(LEDGER_ID)}`];
}

export function fungibleInfoOf(creation: Creation): unknown[] {
  return [tokenInfoOf(creation), (creation.decimals ?? 0) | 0];
}

/** There is no NFT yet. A node gives serial 0, with the token's metadata and the treasury as owner and spender. */
export function nonFungibleInfoOf(creation: Creation): unknown[] {
  const treasury = accountAddress(creation.treasury);
  return [tokenInfoOf(creation), 0n, treasury, 0n, creation.metadata ?? "0x", treasury];
}
