import { TokenId, TokenInfoQuery } from "#sdk";
import { CONTEXT, type Context } from "../../client/context.js";
import { findByQuery } from "../../client/queries/ask-query.js";
import { findCurrent } from "../../client/queries/find-entity.js";
import { knownToken } from "../../contract/known/identify-entity.js";
import { type Reader, readOptions, refuse, required } from "../../core/options.js";
import { type EntityLike, numberedId, readReference } from "../../core/reference.js";
import { entityNotFound } from "../../mirror/entities.js";
import { findToken, type MirrorToken } from "../../mirror/look-ups.js";
import type { Session } from "../base/session.js";
import { countFeeBalances, feeFacts, type FeeRoute } from "./custom-fees.js";
import { LiveToken } from "./live-token.js";
import { holdKeys, type TokenFacts } from "./token-state.js";
import { readTokenType, TokenTypes } from "./token-types.js";

export interface GetLiveTokenOptions {
  id: EntityLike;
}

/** A token has no alias, so its address is its number. */
const readTokenId: Reader<string> = (value, label) =>
  numberedId(readReference(value, label)) ?? refuse(label, "a token's id or address", value);

function feeRoutes({ custom_fees: fees }: MirrorToken): FeeRoute[] {
  const fallbacks = (fees?.royalty_fees ?? []).filter((fee) => fee.fallback_fee);
  return [...(fees?.fixed_fees ?? []), ...fallbacks].map((fee) => ({
    token: (fee.fallback_fee ?? fee).denominating_token_id,
    collector: fee.collector_account_id,
    isFallback: !!fee.fallback_fee,
  }));
}

function findFacts(context: Context, id: string): Promise<(TokenFacts & { name?: string }) | undefined> {
  const label = `The type of ${id}`;
  return findCurrent(
    context,
    async (mirror) => {
      const token = await findToken(mirror, id);
      return (
        token && {
          name: token.name,
          type: readTokenType(token.type, label),
          decimals: Number(token.decimals),
          treasury: token.treasury_account_id,
          hasFallbackFee: token.custom_fees?.royalty_fees?.some((fee) => fee.fallback_fee) ?? false,
          feeBalances: countFeeBalances(feeRoutes(token)),
        }
      );
    },
    async (paying) => {
      const info = await findByQuery(paying, `The look-up of ${id}`, new TokenInfoQuery({ tokenId: id }));
      return (
        info && {
          name: info.name,
          type: readTokenType(info.tokenType, label),
          decimals: info.decimals,
          treasury: String(info.treasuryAccountId),
          ...feeFacts(info.customFees),
        }
      );
    },
    "token",
  );
}

export async function attachToken(session: Session, options: GetLiveTokenOptions): Promise<LiveToken> {
  const id = required(readOptions({ id: readTokenId }, options, "getLiveToken").id, "getLiveToken: id");
  const context = await session[CONTEXT]();
  const network = context.connection.network.name;
  // A deleted token can be attached to, since its holders still have to dissociate from it.
  const facts = await findFacts(context, id);
  if (!facts) throw entityNotFound(id, `token ${id} on ${network}`);
  context.known.add(knownToken(id, facts.name, facts.type === TokenTypes.NonFungibleUnique));
  return new LiveToken({ session, id: TokenId.fromString(id), network, facts, keys: holdKeys() });
}
