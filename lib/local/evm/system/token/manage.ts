// The token service's functions that only run one native operation.
import type { proto } from "#proto";
import { fromHex } from "../../../protocol/bytes.js";
import { toBigInt, toLong } from "../../../protocol/numbers.js";
import { accountIdAt, optionalAccountIdAt, tokenIdAt } from "../addresses.js";
import type { Caller } from "../system-call.js";
import { define, type SystemFunction } from "../system-function.js";
import { type FeeStructs, readExpiry, readFees, readKeys } from "./read-structs.js";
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

const CODE = "returns (int64)";

const ON_TOKEN = {
  pauseToken: "tokenPause",
  unpauseToken: "tokenUnpause",
  deleteToken: "tokenDeletion",
} as const;
const ON_HOLDING = {
  freezeToken: "tokenFreeze",
  unfreezeToken: "tokenUnfreeze",
  grantTokenKyc: "tokenGrantKyc",
  revokeTokenKyc: "tokenRevokeKyc",
} as const;
const ON_ACCOUNT = { associateToken: "tokenAssociate", dissociateToken: "tokenDissociate" } as const;

function updateOf(
  caller: Caller,
  token: string,
  [name, symbol, treasury, memo, , , , keys, expiry]: TokenStruct,
): proto.ITokenUpdateTransactionBody {
  return {
    ...{ token: tokenIdAt(token), name, symbol },
    // A struct cannot tell an empty memo from none, so it cannot clear one.
    memo: memo.trim() ? { value: memo } : undefined,
    treasury: optionalAccountIdAt(caller.ledger, treasury),
    ...readKeys(caller, keys),
    ...readExpiry(caller.ledger, expiry),
  };
}

export const MANAGEMENT_FUNCTIONS: SystemFunction[] = [
  ...Object.entries(ON_TOKEN).map(([name, kind]) =>
    define(`${name}(address) ${CODE}`, (call, token: string) =>
      call.dispatchAndReply(kind, { token: tokenIdAt(token) }),
    ),
  ),
  ...Object.entries(ON_HOLDING).map(([name, kind]) =>
    define(`${name}(address,address) ${CODE}`, (call, token: string, account: string) =>
      call.dispatchAndReply(kind, { token: tokenIdAt(token), account: accountIdAt(call.ledger, account) }),
    ),
  ),
  ...Object.entries(ON_ACCOUNT).map(([name, kind]) =>
    define(
      [`${name}(address,address) ${CODE}`, `${name}s(address,address[]) ${CODE}`],
      (call, account: string, tokens: string | string[]) =>
        call.dispatchAndReply(kind, {
          account: accountIdAt(call.ledger, account),
          tokens: [tokens].flat().map(tokenIdAt),
        }),
    ),
  ),

  define(
    ["uint64", "int64"].map((int) => `mintToken(address,${int},bytes[]) returns (int64, int64, int64[])`),
    async (call, token: string, amount: bigint, metadata: string[]) => {
      const { receipt } = await call.dispatch("tokenMint", {
        token: tokenIdAt(token),
        amount: toLong(amount),
        metadata: metadata.map(fromHex),
      });
      return call.reply(toBigInt(receipt?.newTotalSupply), receipt?.serialNumbers?.map(toBigInt));
    },
  ),
  define(
    ["uint64", "int64"].map((int) => `burnToken(address,${int},int64[]) returns (int64, int64)`),
    async (call, token: string, amount: bigint, serials: bigint[]) => {
      const { receipt } = await call.dispatch("tokenBurn", {
        token: tokenIdAt(token),
        amount: toLong(amount),
        serialNumbers: serials.map(toLong),
      });
      return call.reply(toBigInt(receipt?.newTotalSupply));
    },
  ),
  define(
    [
      `wipeTokenAccount(address,address,uint32) ${CODE}`,
      `wipeTokenAccount(address,address,int64) ${CODE}`,
      `wipeTokenAccountNFT(address,address,int64[]) ${CODE}`,
    ],
    (call, token: string, account: string, what: bigint | bigint[]) =>
      call.dispatchAndReply("tokenWipe", {
        token: tokenIdAt(token),
        account: accountIdAt(call.ledger, account),
        ...(typeof what === "bigint" ? { amount: toLong(what) } : { serialNumbers: what.map(toLong) }),
      }),
  ),

  define(
    [TOKEN_V1, TOKEN_V2, TOKEN].map((struct) => `updateTokenInfo(address,${struct}) ${CODE}`),
    (call, token: string, struct: TokenStruct) =>
      call.dispatchAndReply("tokenUpdate", updateOf(call.caller, token, struct)),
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
      call.dispatchAndReply("tokenFeeScheduleUpdate", {
        tokenId: tokenIdAt(token),
        customFees: readFees(call.ledger, { fixed, fractional }),
      }),
  ),
  define(
    `updateNonFungibleTokenCustomFees(address,${FEES.fixed},${FEES.royalty}) ${CODE}`,
    (call, token: string, fixed: FeeStructs["fixed"], royalty: FeeStructs["royalty"]) =>
      call.dispatchAndReply("tokenFeeScheduleUpdate", {
        tokenId: tokenIdAt(token),
        customFees: readFees(call.ledger, { fixed, royalty }),
      }),
  ),
].flat();
