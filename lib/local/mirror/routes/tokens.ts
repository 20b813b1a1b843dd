// Nothing can create a token yet, so these answers are complete.
import { notFound } from "../http-error.js";
import { accountNamed, parseEntity } from "../parameters.js";
import type { Route } from "../route.js";

export const tokensOfAccount: Route = {
  method: "GET",
  path: "/accounts/:id/tokens",
  parameters: ["limit", "order", "token.id"],
  answer({ ledger }, { id }) {
    accountNamed(ledger, id, "idOrAliasOrEvmAddress");
    return { tokens: [], links: { next: null } };
  },
};

export const tokenById: Route = {
  method: "GET",
  path: "/tokens/:id",
  answer(_view, { id }) {
    parseEntity(id, "tokenId");
    return notFound();
  },
};
