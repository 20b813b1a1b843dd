import type { Token } from "../../ledger/token-rows.js";
import { toBase64 } from "../../protocol/bytes.js";
import { formatEntity } from "../../protocol/ids.js";
import { HttpError, invalidParameter } from "../http-error.js";
import { keyJson } from "../json.js";
import { pageOf } from "../paging.js";
import { entityNumberIn } from "../parameters.js";
import type { Route } from "../route.js";
import { keyFilter, namedIn, numberColumn, rowsAmong } from "./entity-filters.js";

const typeOf = ({ isNft }: Token): string => (isNft ? "NON_FUNGIBLE_UNIQUE" : "FUNGIBLE_COMMON");

export const tokenList: Route = {
  method: "GET",
  path: "/tokens",
  parameters: ["account.id", "limit", "name", "order", "publickey", "token.id", "type"],
  answer({ ledger }, request) {
    const { name, "account.id": holder, "token.id": id } = request.query;
    const types = (request.queries.type ?? ["ALL"]).map((type) => type.toUpperCase());
    if (!types.every((type) => /^(ALL|FUNGIBLE_COMMON|NON_FUNGIBLE_UNIQUE)$/.test(type)))
      invalidParameter("type");
    if (name !== undefined && (name.length < 3 || name.length > 100)) invalidParameter("name");
    if (name !== undefined && (holder ?? id) !== undefined)
      throw new HttpError(400, "name cannot be used with token.id or account.id");

    const column = numberColumn(ledger, "token.id");
    const hasKey = keyFilter(request, "publickey");
    const tokens =
      holder === undefined
        ? rowsAmong(ledger.tokens, namedIn(request, column))
        : ledger.holdingsByAccount
            .of(entityNumberIn(ledger, holder.replace(/^eq:/i, ""), "account.id"))
            .map(({ token }) => ledger.tokens.existing(token));
    const page = pageOf<Token>(request, tokens, {
      field: "tokens",
      columns: [column],
      order: "asc",
      where: (token) =>
        (types.includes("ALL") || types.includes(typeOf(token))) &&
        token.name.toLowerCase().includes(name?.toLowerCase() ?? "") &&
        hasKey(token.keys.admin),
      json: (token) => ({
        admin_key: keyJson(token.keys.admin),
        decimals: token.decimals,
        metadata: toBase64(token.metadata),
        name: token.name,
        symbol: token.symbol,
        token_id: formatEntity(token.number),
        type: typeOf(token),
      }),
    });
    // A search by name has one page only.
    return name === undefined ? page : { ...page, links: { next: null } };
  },
};
