import type { Ledger } from "../../ledger/ledger.js";
import { type Allowance, HBAR } from "../../ledger/token-rows.js";
import { formatEntity } from "../../protocol/ids.js";
import { formatInstant } from "../../protocol/time.js";
import { entityColumn } from "../columns.js";
import { pageOf } from "../paging.js";
import { accountNamed, parseFlag } from "../parameters.js";
import type { Route } from "../route.js";

const TOKEN = entityColumn<Allowance>("token.id", ({ token }) => token);
const SPENDER = entityColumn<Allowance>("spender.id", ({ spender }) => spender);

function kindOf(ledger: Ledger, { token }: Allowance): "crypto" | "tokens" | "nfts" {
  if (token === HBAR) return "crypto";
  return ledger.tokens.existing(token).isNft ? "nfts" : "tokens";
}

function partiesJson({ owner, spender, token, grantedAt }: Allowance): object {
  return {
    owner: formatEntity(owner),
    spender: formatEntity(spender),
    timestamp: { from: formatInstant(grantedAt), to: null },
    ...(token !== HBAR && { token_id: formatEntity(token) }),
  };
}

function amountAllowances(kind: "crypto" | "tokens"): Route {
  const columns = kind === "crypto" ? ([SPENDER] as const) : ([SPENDER, TOKEN] as const);
  return {
    method: "GET",
    path: `/accounts/:id/allowances/${kind}`,
    parameters: ["limit", "order", ...columns.map(({ parameter }) => parameter)],
    answer: ({ ledger }, request) =>
      pageOf(request, ledger.allowancesByOwner.of(accountNamed(ledger, request.id).number), {
        field: "allowances",
        columns,
        indexed: kind === "tokens",
        order: kind === "crypto" ? "desc" : "asc",
        where: (allowance) => kindOf(ledger, allowance) === kind,
        json: (allowance) => ({
          amount: allowance.amount,
          amount_granted: allowance.granted,
          ...partiesJson(allowance),
        }),
      }),
  };
}

export const hbarAllowances = amountAllowances("crypto");
export const tokenAllowances = amountAllowances("tokens");

export const nftAllowances: Route = {
  method: "GET",
  path: "/accounts/:id/allowances/nfts",
  parameters: ["limit", "order", "account.id", "token.id", "owner"],
  answer({ ledger }, request) {
    const isOwner = parseFlag(request.query.owner, "owner") ?? true;
    const index = isOwner ? ledger.allowancesByOwner : ledger.allowancesBySpender;
    return pageOf(request, index.of(accountNamed(ledger, request.id).number), {
      field: "allowances",
      columns: [entityColumn("account.id", ({ owner, spender }) => (isOwner ? spender : owner)), TOKEN],
      indexed: true,
      order: "asc",
      where: (allowance) => kindOf(ledger, allowance) === "nfts",
      json: (allowance) => ({ approved_for_all: true, ...partiesJson(allowance) }),
    });
  },
};
