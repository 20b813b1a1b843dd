import { type Ledger, nftKey } from "../../ledger/ledger.js";
import type { Nft } from "../../ledger/token-rows.js";
import { toBase64 } from "../../protocol/bytes.js";
import { formatEntity, NO_ENTITY } from "../../protocol/ids.js";
import { formatInstant } from "../../protocol/time.js";
import { entityColumn, integerColumn, tokenNumberIn } from "../columns.js";
import { notFound } from "../http-error.js";
import { entityJson } from "../json.js";
import { type Column, conditionsOn, type Listing, meets, pageOf } from "../paging.js";
import { accountNamed, tokenNamed } from "../parameters.js";
import type { Route, RouteRequest } from "../route.js";

const SERIAL = integerColumn<Nft>("serialnumber", ({ serial }) => serial);

function nftJson(ledger: Ledger, nft: Nft): object {
  return {
    account_id: entityJson(nft.owner),
    created_timestamp: formatInstant(nft.mintedAt),
    delegating_spender: entityJson(nft.delegatingSpender),
    deleted: nft.owner === undefined || ledger.tokens.existing(nft.token).deleted,
    metadata: toBase64(nft.metadata),
    modified_timestamp: formatInstant(nft.modifiedAt),
    serial_number: nft.serial,
    spender: entityJson(nft.spender),
    token_id: formatEntity(nft.token),
  };
}

function listing(
  ledger: Ledger,
  request: RouteRequest,
  columns: Listing<Nft>["columns"],
  filter: Column<Nft>,
): Listing<Nft> {
  const conditions = conditionsOn(request, filter);
  return {
    field: "nfts",
    columns,
    indexed: columns.length > 1,
    order: "desc",
    where: (nft) => meets(conditions, BigInt(filter.of(nft))),
    json: (nft) => nftJson(ledger, nft),
  };
}

export const nftsOfAccount: Route = {
  method: "GET",
  path: "/accounts/:id/nfts",
  parameters: ["limit", "order", "token.id", "serialnumber", "spender.id"],
  answer({ ledger }, request) {
    const spender = entityColumn<Nft>("spender.id", (nft) => nft.spender ?? NO_ENTITY);
    const nfts = ledger.nftsByOwner.of(accountNamed(ledger, request.id).number);
    return pageOf(
      request,
      nfts,
      listing(ledger, request, [entityColumn("token.id", ({ token }) => token), SERIAL], spender),
    );
  },
};

export const nftsOfToken: Route = {
  method: "GET",
  path: "/tokens/:id/nfts",
  parameters: ["limit", "order", "account.id", "serialnumber"],
  answer({ ledger }, request) {
    const owner = entityColumn<Nft>("account.id", (nft) => nft.owner ?? NO_ENTITY);
    return pageOf(
      request,
      ledger.nftsByToken.of(tokenNumberIn(request.id)),
      listing(ledger, request, [SERIAL], owner),
    );
  },
};

export const nftBySerial: Route = {
  method: "GET",
  path: "/tokens/:id/nfts/:part",
  answer({ ledger }, { id, part }) {
    const key = nftKey({ serial: SERIAL.parse(part, "serialNumber"), token: tokenNamed(ledger, id).number });
    return nftJson(ledger, ledger.nfts.get(key) ?? notFound());
  },
};
