import { listAll, type MirrorNft } from "../../mirror/look-ups.js";
import type { MirrorClient, MirrorInteger } from "../../mirror/mirror-client.js";

/** The allowances that an account has given. In each, `amount` is what is left of `granted`. */
export interface Allowances {
  /** The HBAR allowances, in tinybars. */
  hbar: { spender: string; amount: bigint; granted: bigint }[];
  /** The allowances of fungible tokens, in each token's smallest unit. */
  tokens: { token: string; spender: string; amount: bigint; granted: bigint }[];
  /** The collections in which the spender may move every NFT of the account. */
  collections: { token: string; spender: string }[];
  /** The single NFTs that have a spender. */
  nfts: { token: string; serial: bigint; spender: string }[];
}

interface MirrorAllowance {
  spender: string;
  token_id: string;
  amount: MirrorInteger;
  amount_granted: MirrorInteger;
  approved_for_all?: boolean;
}

function amountsOf({ spender, amount, amount_granted }: MirrorAllowance): Allowances["hbar"][number] {
  return { spender, amount: BigInt(amount), granted: BigInt(amount_granted) };
}

export async function listAllowances(mirror: MirrorClient, owner: string): Promise<Allowances> {
  const list = (kind: string): Promise<MirrorAllowance[]> =>
    listAll(mirror, `accounts/${owner}/allowances/${kind}`, "allowances");
  const [hbar, tokens, collections, nfts] = await Promise.all([
    list("crypto"),
    list("tokens"),
    list("nfts"),
    listAll<MirrorNft>(mirror, `accounts/${owner}/nfts`, "nfts"),
  ]);
  // A mirror may go on listing an allowance that was used up or withdrawn.
  return {
    hbar: hbar.filter(({ amount }) => amount > 0).map(amountsOf),
    tokens: tokens
      .filter(({ amount }) => amount > 0)
      .map((row) => ({ token: row.token_id, ...amountsOf(row) })),
    collections: collections
      .filter((row) => row.approved_for_all)
      .map(({ token_id, spender }) => ({ token: token_id, spender })),
    nfts: nfts.flatMap(({ token_id, serial_number, spender }) =>
      spender ? { token: token_id, serial: BigInt(serial_number), spender } : [],
    ),
  };
}
