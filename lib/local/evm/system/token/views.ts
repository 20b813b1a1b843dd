import { findHolding } from "../../../ledger/holdings.js";
import { type Holding, type Token, TOKEN_KEYS } from "../../../ledger/token-rows.js";
import { findNft } from "../../../ledger/tokens.js";
import { SECOND } from "../../../protocol/time.js";
import { accountAt, addressFor, tokenAt } from "../addresses.js";
import type { Reply, SystemCall } from "../system-call.js";
import { define, type SystemFunction } from "../system-function.js";
import { SystemRevert } from "../system-revert.js";
import { ALL_FEES, EXPIRY, KEY_VALUE, TOKEN_INFO } from "./structs.js";
import { expiryOf, feesOf, keyValueOf, tokenInfoOf } from "./write-structs.js";

/** Defines a view whose first argument is a token. It fails with a response code, but reverts under `staticcall`. */
function view(
  signature: string,
  returns: string,
  read: (call: SystemCall, token: Token, argument: never) => Reply,
): SystemFunction[] {
  return define(`${signature} view returns (int64, ${returns})`, (call, address: string, argument: never) => {
    const token = tokenAt(call.ledger, address);
    const reply = token ? read(call, token, argument) : call.refuse("INVALID_TOKEN_ID");
    if (call.caller.isStatic && !call.succeeded) throw new SystemRevert(call.status, "name");
    return reply;
  });
}

function holdingFlag(
  signature: string,
  flag: keyof Pick<Holding, "frozen" | "kycGranted">,
): SystemFunction[] {
  return view(signature, "bool", (call, token, address: string) => {
    const account = accountAt(call.ledger, address);
    return account
      ? call.reply(findHolding(call.ledger, account.number, token.number)?.[flag])
      : call.refuse("INVALID_ACCOUNT_ID");
  });
}

export const VIEW_FUNCTIONS: SystemFunction[] = [
  define("isToken(address) view returns (int64, bool)", (call, token: string) =>
    call.reply(tokenAt(call.ledger, token) !== undefined),
  ),
  holdingFlag("isFrozen(address,address)", "frozen"),
  holdingFlag("isKyc(address,address)", "kycGranted"),
  view("getTokenType(address)", "int32", (call, { isNft }) => call.reply(Number(isNft))),
  view("getTokenDefaultFreezeStatus(address)", "bool", (call, { freezeDefault }) =>
    call.reply(freezeDefault),
  ),
  view("getTokenDefaultKycStatus(address)", "bool", (call, { keys }) => call.reply(!keys.kyc)),
  view("getTokenExpiryInfo(address)", EXPIRY, (call, token) => call.reply(expiryOf(token))),
  view("getTokenCustomFees(address)", ALL_FEES, (call, token) => call.reply(...feesOf(token))),
  view("getTokenInfo(address)", TOKEN_INFO, (call, token) => call.reply(tokenInfoOf(token))),
  view("getFungibleTokenInfo(address)", `(${TOKEN_INFO},int32)`, (call, token) =>
    call.reply([tokenInfoOf(token), token.decimals]),
  ),
  view(
    "getNonFungibleTokenInfo(address,int64)",
    `(${TOKEN_INFO},int64,address,int64,bytes,address)`,
    (call, token, serial: bigint) => {
      const { ledger } = call;
      const nft = findNft(ledger, token.number, serial);
      if (!nft) return call.refuse("INVALID_TOKEN_NFT_SERIAL_NUMBER");
      return call.reply([
        tokenInfoOf(token),
        serial,
        addressFor(ledger, nft.owner),
        nft.mintedAt / SECOND,
        nft.metadata,
        addressFor(ledger, nft.spender),
      ]);
    },
  ),
  view("getTokenKey(address,uint256)", KEY_VALUE, (call, { keys }, role: bigint) => {
    const name = TOKEN_KEYS.find((_, bit) => role === 1n << BigInt(bit));
    const key = name && keys[name];
    return key ? call.reply(keyValueOf(key)) : call.refuse("KEY_NOT_PROVIDED");
  }),
].flat();
