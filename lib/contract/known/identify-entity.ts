import type { KnownContract, KnownContracts } from "../../client/known-contracts.js";
import { longZeroAddress } from "../../core/reference.js";
import { accountOnMirror } from "../../mirror/entities.js";
import { findToken } from "../../mirror/look-ups.js";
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

/** Learns from the mirror the address of an account or a contract, or the name and the kind of a token. */
export async function identifyEntity(
  known: KnownContracts,
  mirror: MirrorClient,
  id: string,
): Promise<KnownContract | undefined> {
  const account = await accountOnMirror(mirror, id);
  const token = account ? undefined : await findToken(mirror, id);
  const found: KnownContract | undefined = token
    ? knownToken(id, token.name, token.type === "NON_FUNGIBLE_UNIQUE")
    : account;
  if (!found) return undefined;
  const earlier = known.at({ id }).filter(({ address }) => address);
  const isOther = ({ address, isToken, isUploaded }: KnownContract): boolean =>
    address !== found.address || (token ? !!isUploaded : !!isToken);
  if (earlier.some(isOther)) known.replace(found);
  else if (earlier.length === 0) known.add(found);
  return found;
}
