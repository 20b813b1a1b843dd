import { TokenNftInfoQuery } from "#sdk";
import { ArgumentError } from "../../core/errors.js";
import { findNft } from "../../mirror/look-ups.js";
import { findCurrent } from "../../client/queries/find-entity.js";
import { toNftId } from "../../sdk/values/read-units.js";
import { findByQuery } from "../../client/queries/ask-query.js";
import type { TokenState } from "./token-state.js";

/** One NFT, as `getNft` gives it. */
export interface Nft {
  /** The id of the NFT's collection. */
  token: string;
  /** The NFT's serial number in its collection. */
  serial: bigint;
  /** The id of the account that owns the NFT. */
  owner: string;
  /** The account that is approved for this one NFT, if any. */
  spender: string | undefined;
  /** The NFT's metadata, which is often a URI in UTF-8. */
  metadata: Uint8Array;
}

export async function existingNft({ context, id: token }: TokenState, serial: bigint): Promise<Nft> {
  const found = await findCurrent<Omit<Nft, "token" | "serial">>(
    context,
    async (mirror) => {
      const nft = await findNft(mirror, token, serial);
      if (!nft?.account_id || nft.deleted) return undefined;
      const metadata = Uint8Array.from(atob(nft.metadata), (character) => character.charCodeAt(0));
      return { owner: nft.account_id, spender: nft.spender ?? undefined, metadata };
    },
    async (paying) => {
      const query = new TokenNftInfoQuery({ nftId: toNftId(token, serial) });
      const [nft] = (await findByQuery(paying, `The look-up of ${token}/${serial}`, query)) ?? [];
      return (
        nft && {
          owner: nft.accountId.toString(),
          spender: nft.spenderId?.toString(),
          metadata: Uint8Array.from(nft.metadata ?? []),
        }
      );
    },
  );
  if (found) return { token, serial, ...found };
  throw new ArgumentError(`${token} has no NFT with the serial ${serial}.`, {
    code: "ENTITY_NOT_FOUND",
    entityId: token,
  });
}
