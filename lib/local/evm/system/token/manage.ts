// The token service's functions that only run one native operation.
import { fromHex } from "../../../protocol/bytes.js";
import { toBigInt, toLong } from "../../../protocol/numbers.js";
import { accountIdAt, tokenIdAt } from "../addresses.js";
import { define, type SystemFunction } from "../system-function.js";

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
].flat();
