// The token service's functions that change a token's definition, its fees or its NFTs' metadata.
import type { proto } from "#proto";
import { findAccount } from "../../../ledger/accounts.js";
import { fromHex } from "../../../protocol/bytes.js";
import { namesNobody } from "../../../protocol/ids.js";
import { toLong } from "../../../protocol/numbers.js";
import { MAX_FEES } from "../../../services/token/custom-fees.js";
import { accountIdAt, tokenIdAt } from "../addresses.js";
import type { Caller, Reply, SystemCall } from "../system-call.js";
import { define, type SystemFunction } from "../system-function.js";
import { type FeeStructs, readExpiry, readFees, readKeys, updatedPriceReader } from "./read-structs.js";
import {
  type Expiry,
  EXPIRY,
  FEES,
  OLD_EXPIRY,
  TOKEN,
  TOKEN_KEY,
  TOKEN_V1,
  TOKEN_V2,
  type TokenKey,
  type TokenStruct,
} from "./structs.js";

function updateOf(
  caller: Caller,
  token: string,
  [name, symbol, treasury, memo, , , , keys, expiry]: TokenStruct,
): proto.ITokenUpdateTransactionBody {
  const treasuryId = accountIdAt(caller.ledger, treasury);
  return {
    ...{ token: tokenIdAt(token), name, symbol },
    // A struct cannot tell an empty memo from none, so it cannot clear one.
    memo: memo.trim() ? { value: memo } : undefined,
    treasury: namesNobody(treasuryId) ? undefined : treasuryId,
    ...readKeys(caller, keys),
    ...readExpiry(caller.ledger, expiry),
  };
}

async function updateInfo(call: SystemCall, token: string, struct: TokenStruct): Promise<Reply> {
  const body = updateOf(call.caller, token, struct);
  await call.dispatch("tokenUpdate", body);
  const lacksTreasury = body.treasury && !findAccount(call.ledger, body.treasury);
  if (call.status === "INVALID_ACCOUNT_ID" && lacksTreasury)
    return call.refuse("INVALID_TREASURY_ACCOUNT_FOR_TOKEN");
  return call.reply();
}

function updateFees(call: SystemCall, token: string, fees: FeeStructs): Promise<Reply> {
  const customFees = readFees(call.ledger, fees, updatedPriceReader(token));
  if (customFees.length > MAX_FEES) call.rejectArguments("CUSTOM_FEES_LIST_TOO_LONG");
  return call.dispatchAndReply("tokenFeeScheduleUpdate", { tokenId: tokenIdAt(token), customFees });
}

const CODE = "returns (int64)";

export const UPDATE_FUNCTIONS: SystemFunction[] = [
  define(
    [TOKEN_V1, TOKEN_V2, TOKEN].map((struct) => `updateTokenInfo(address,${struct}) ${CODE}`),
    updateInfo,
    {
      toSchedulable: (caller, token: string, struct: TokenStruct) => ({
        tokenUpdate: updateOf(caller, token, struct),
      }),
    },
  ),
  define(
    [OLD_EXPIRY, EXPIRY].map((struct) => `updateTokenExpiryInfo(address,${struct}) ${CODE}`),
    (call, token: string, expiry: Expiry) =>
      call.dispatchAndReply("tokenUpdate", { token: tokenIdAt(token), ...readExpiry(call.ledger, expiry) }),
  ),
  define(`updateTokenKeys(address,${TOKEN_KEY}[]) ${CODE}`, (call, token: string, keys: TokenKey[]) =>
    call.dispatchAndReply("tokenUpdate", { token: tokenIdAt(token), ...readKeys(call.caller, keys) }),
  ),
  define(
    `updateNFTsMetadata(address,int64[],bytes) ${CODE}`,
    (call, token: string, serials: bigint[], metadata: string) =>
      call.dispatchAndReply("tokenUpdateNfts", {
        token: tokenIdAt(token),
        serialNumbers: serials.map(toLong),
        metadata: { value: fromHex(metadata) },
      }),
  ),
  define(
    `updateFungibleTokenCustomFees(address,${FEES.fixed},${FEES.fractional}) ${CODE}`,
    (call, token: string, fixed: FeeStructs["fixed"], fractional: FeeStructs["fractional"]) =>
      updateFees(call, token, { fixed, fractional }),
  ),
  define(
    `updateNonFungibleTokenCustomFees(address,${FEES.fixed},${FEES.royalty}) ${CODE}`,
    (call, token: string, fixed: FeeStructs["fixed"], royalty: FeeStructs["royalty"]) =>
      updateFees(call, token, { fixed, royalty }),
  ),
].flat();
