import type { Context } from "../../client/context.js";
import type { KnownContract, KnownContracts } from "../../client/known-contracts.js";
import { findOwnWrite } from "../../client/queries/find-own-write.js";
import { longZeroAddress } from "../../core/reference.js";
import { accountOnMirror } from "../../mirror/entities.js";
import { findResource, type MirrorToken } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { facadeAbi } from "../token-facade.js";

/** What a session knows of a native token. The EVM sees it as a contract at its long-zero address. */
export function knownToken(id: string, name: string | undefined, isNonFungible: boolean): KnownContract {
  // A name that the user has registered wins over the token's own.
  return {
    id,
    address: longZeroAddress(id),
    name,
    isNameInferred: true,
    isToken: true,
    abi: facadeAbi(isNonFungible),
  };
}

/** It asks the list, which is empty for anything else. A browser would show the 404 of `tokens/{id}` as an error. */
async function tokenOnMirror(mirror: MirrorClient, id: string): Promise<KnownContract | undefined> {
  const listed = await findResource<{ tokens: MirrorToken[] }>(mirror, `tokens?token.id=${id}`, "tokens");
  const token = listed?.tokens.find(({ token_id }) => token_id === id);
  return token && knownToken(id, token.name, token.type === "NON_FUNGIBLE_UNIQUE");
}

/** Learns from the mirror the address of an account or a contract, or the name and the kind of a token. */
export async function identifyEntity(
  known: KnownContracts,
  mirror: MirrorClient,
  id: string,
): Promise<KnownContract | undefined> {
  const earlier = known.at({ id }).filter(({ address }) => address);
  const asToken = (): Promise<KnownContract | undefined> => tokenOnMirror(mirror, id);
  const asAccount = (): Promise<KnownContract | undefined> => accountOnMirror(mirror, id);
  const isAccount = earlier.length > 0 && !earlier.some(({ isToken }) => isToken);
  const found = isAccount
    ? ((await asAccount()) ?? (await asToken()))
    : ((await asToken()) ?? (await asAccount()));
  if (!found) return undefined;
  const isOther = ({ address, isToken, isUploaded }: KnownContract): boolean =>
    address !== found.address || !!(found.isToken ? isUploaded : isToken);
  if (earlier.some(isOther)) known.replace(found);
  else if (earlier.length === 0) known.add(found);
  return found;
}

/** Finds the aliases of the entities that were named by id, since the EVM's data holds addresses alone. */
export async function placeNames(context: Context): Promise<void> {
  const { known } = context;
  const place = (id: string): Promise<unknown> =>
    findOwnWrite(context, (mirror) => identifyEntity(known, mirror, id), { waits: false });
  await Promise.all(known.unplaced.map(place));
}
