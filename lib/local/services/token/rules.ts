import type { proto } from "#proto";
import type { Token, TokenKeyName } from "../../ledger/token-rows.js";
import { namedToken, type TokenId } from "../../ledger/tokens.js";
import { NO_BYTES, utf8 } from "../../protocol/bytes.js";
import { formatEntity } from "../../protocol/ids.js";
import type { Key } from "../../protocol/keys.js";
import { ensure, fail, type Status } from "../../protocol/status.js";
import type { Operation } from "../handler.js";
import type { AccountId } from "../signers.js";

const MAX_TEXT_BYTES = 100;
const MAX_METADATA_BYTES = 100;
/** The most NFTs in one mint, burn, wipe or update. */
const MAX_BATCH = 10;

export const KEY_STATUSES: Record<TokenKeyName, { absent: Status; invalid: Status }> = {
  admin: { absent: "TOKEN_IS_IMMUTABLE", invalid: "INVALID_ADMIN_KEY" },
  kyc: { absent: "TOKEN_HAS_NO_KYC_KEY", invalid: "INVALID_KYC_KEY" },
  freeze: { absent: "TOKEN_HAS_NO_FREEZE_KEY", invalid: "INVALID_FREEZE_KEY" },
  wipe: { absent: "TOKEN_HAS_NO_WIPE_KEY", invalid: "INVALID_WIPE_KEY" },
  supply: { absent: "TOKEN_HAS_NO_SUPPLY_KEY", invalid: "INVALID_SUPPLY_KEY" },
  feeSchedule: { absent: "TOKEN_HAS_NO_FEE_SCHEDULE_KEY", invalid: "INVALID_CUSTOM_FEE_SCHEDULE_KEY" },
  pause: { absent: "TOKEN_HAS_NO_PAUSE_KEY", invalid: "INVALID_PAUSE_KEY" },
  metadata: { absent: "TOKEN_HAS_NO_METADATA_KEY", invalid: "INVALID_METADATA_KEY" },
};

export function requireTokenKey({ authority }: Operation, token: Token, name: TokenKeyName): void {
  const key = token.keys[name] ?? fail(KEY_STATUSES[name].absent);
  authority.require(key, `the ${name} key of ${formatEntity(token.number)}`);
}

/** Finds a token, even a paused or deleted one, and requires the signature of one of its keys. */
export function tokenUnderKey(operation: Operation, id: TokenId, name: TokenKeyName): Token {
  const token = namedToken(operation.ledger, id);
  requireTokenKey(operation, token, name);
  return token;
}

export function keyIn(
  body: Pick<proto.ITokenCreateTransactionBody, `${TokenKeyName}Key`>,
  name: TokenKeyName,
): Key | undefined {
  return body[`${name}Key`] ?? undefined;
}

export function checkNamesToken({ token }: { token?: TokenId }): void {
  ensure(token, "INVALID_TOKEN_ID");
}

export function checkNamesHolding(body: { token?: TokenId; account?: AccountId }): void {
  checkNamesToken(body);
  ensure(body.account, "INVALID_ACCOUNT_ID");
}

export function validLabel(text: string | null | undefined, field: "NAME" | "SYMBOL"): string {
  ensure(text, `MISSING_TOKEN_${field}`);
  ensure(utf8(text).length <= MAX_TEXT_BYTES, `TOKEN_${field}_TOO_LONG`);
  ensure(!text.includes("\0"), "INVALID_ZERO_BYTE_IN_STRING");
  return text;
}

export function validMetadata(metadata: Uint8Array | null | undefined): Uint8Array {
  ensure((metadata?.length ?? 0) <= MAX_METADATA_BYTES, "METADATA_TOO_LONG");
  return metadata ?? NO_BYTES;
}

export function validBatch<Item>(items: Item[] | null | undefined): Item[] {
  ensure((items?.length ?? 0) <= MAX_BATCH, "BATCH_SIZE_LIMIT_EXCEEDED");
  return items ?? [];
}
