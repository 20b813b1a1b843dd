import type { Ledger } from "../../ledger/ledger.js";
import type { CustomFee, Holding, Price, Token } from "../../ledger/token-rows.js";
import { toBase64 } from "../../protocol/bytes.js";
import { formatEntity } from "../../protocol/ids.js";
import { formatInstant, SECOND } from "../../protocol/time.js";
import { entityColumn, integerColumn, tokenNumberIn } from "../columns.js";
import { currencyJson, entityJson, keyJson } from "../json.js";
import { conditionsOn, meets, pageOf } from "../paging.js";
import { accountNamed, tokenNamed } from "../parameters.js";
import type { Route } from "../route.js";
import { invalidParameter, notFound } from "../http-error.js";
import { ledgerAskedFor, rangeAskedFor } from "../past-state.js";

const priceJson = ({ amount, token }: Price): object => ({
  amount,
  denominating_token_id: currencyJson(token),
});

function feeJson(token: Token, fee: CustomFee): object {
  const shared = {
    all_collectors_are_exempt: fee.exemptsCollectors,
    collector_account_id: formatEntity(fee.collector),
  };
  if (fee.kind === "fixed") return { ...shared, ...priceJson(fee) };
  const amount = { numerator: fee.numerator, denominator: fee.denominator };
  if (fee.kind === "royalty")
    return { ...shared, amount, ...(fee.fallback && { fallback_fee: priceJson(fee.fallback) }) };
  return {
    ...shared,
    amount,
    denominating_token_id: formatEntity(token.number),
    maximum: fee.max || null,
    minimum: fee.min,
    net_of_transfers: fee.netOfTransfers,
  };
}

function feesJson(token: Token): object {
  const kinds = ["fixed", token.isNft ? "royalty" : "fractional"];
  const lists = kinds.map((kind): [string, object[]] => [
    `${kind}_fees`,
    token.customFees.filter((fee) => fee.kind === kind).map((fee) => feeJson(token, fee)),
  ]);
  return { created_timestamp: formatInstant(token.feesSetAt), ...Object.fromEntries(lists) };
}

/** Writes a status such as frozen or paused, which applies only where the token has the key for it. */
function statusJson(key: unknown, flag: boolean, [yes, no]: [string, string]): string {
  if (!key) return "NOT_APPLICABLE";
  return flag ? yes : no;
}

export const tokenById: Route = {
  method: "GET",
  path: "/tokens/:id",
  parameters: ["timestamp"],
  answer(view, request) {
    if (rangeAskedFor(request).from > 0n) invalidParameter("timestamp");
    const token = tokenNamed(ledgerAskedFor(view, request) ?? notFound(), request.id);
    const { keys } = token;
    return {
      admin_key: keyJson(keys.admin),
      auto_renew_account: entityJson(token.autoRenewAccount),
      auto_renew_period: token.autoRenewPeriod ?? null,
      created_timestamp: formatInstant(token.createdAt),
      custom_fees: feesJson(token),
      decimals: String(token.decimals),
      deleted: token.deleted,
      expiry_timestamp: token.expiry * SECOND,
      fee_schedule_key: keyJson(keys.feeSchedule),
      freeze_default: token.freezeDefault,
      freeze_key: keyJson(keys.freeze),
      initial_supply: String(token.initialSupply),
      kyc_key: keyJson(keys.kyc),
      max_supply: String(token.maxSupply),
      memo: token.memo,
      metadata: toBase64(token.metadata),
      metadata_key: keyJson(keys.metadata),
      modified_timestamp: formatInstant(token.modifiedAt),
      name: token.name,
      pause_key: keyJson(keys.pause),
      pause_status: statusJson(keys.pause, token.paused, ["PAUSED", "UNPAUSED"]),
      supply_key: keyJson(keys.supply),
      supply_type: token.maxSupply > 0n ? "FINITE" : "INFINITE",
      symbol: token.symbol,
      token_id: formatEntity(token.number),
      total_supply: String(token.totalSupply),
      treasury_account_id: formatEntity(token.treasury),
      type: token.isNft ? "NON_FUNGIBLE_UNIQUE" : "FUNGIBLE_COMMON",
      wipe_key: keyJson(keys.wipe),
    };
  },
};

/** What a list of balances holds for a time before the network began. */
export const NO_BALANCES = { timestamp: null, balances: [], links: { next: null } };

const BALANCE = integerColumn<Holding>("account.balance", ({ balance }) => balance);

export const balancesOfToken: Route = {
  method: "GET",
  path: "/tokens/:id/balances",
  parameters: ["limit", "order", "account.id", "timestamp", BALANCE.parameter],
  answer(view, request) {
    const number = tokenNumberIn(request.id);
    const ledger = ledgerAskedFor(view, request);
    if (!ledger) return NO_BALANCES;
    const decimals = ledger.tokens.get(number)?.decimals;
    const bounds = conditionsOn(request, BALANCE);
    const page = pageOf(request, ledger.holdingsByToken.of(number), {
      field: "balances",
      columns: [entityColumn("account.id", ({ account }) => account)],
      order: "desc",
      where: ({ balance }) => meets(bounds, balance),
      json: ({ account, balance }) => ({ account: formatEntity(account), balance, decimals }),
    });
    return { timestamp: formatInstant(ledger.head.consensusAt), ...page };
  },
};

export const tokensOfAccount: Route = {
  method: "GET",
  path: "/accounts/:id/tokens",
  parameters: ["limit", "order", "token.id"],
  answer: ({ ledger }, request) =>
    pageOf(request, ledger.holdingsByAccount.of(accountNamed(ledger, request.id).number), {
      field: "tokens",
      columns: [entityColumn("token.id", ({ token }) => token)],
      order: "asc",
      json(holding) {
        const { keys, decimals } = ledger.tokens.existing(holding.token);
        return {
          automatic_association: holding.automatic,
          balance: holding.balance,
          created_timestamp: formatInstant(holding.createdAt),
          decimals,
          freeze_status: statusJson(keys.freeze, holding.frozen, ["FROZEN", "UNFROZEN"]),
          kyc_status: statusJson(keys.kyc, holding.kycGranted, ["GRANTED", "REVOKED"]),
          token_id: formatEntity(holding.token),
        };
      },
    }),
};

/** A real mirror puts at most this many in an account's `balance`. */
const MAX_BALANCES_SHOWN = 1000;

export function tokenBalancesJson(ledger: Ledger, account: number): object[] {
  const holdings = ledger.holdingsByAccount.of(account).sort((a, b) => a.token - b.token);
  return holdings
    .slice(0, MAX_BALANCES_SHOWN)
    .map(({ token, balance }) => ({ token_id: formatEntity(token), balance }));
}
