// These ABIs repeat the functions of contracts/hedera/IHederaToken.sol, so that no compiler is needed to call a token.
import { type ParsedAbi, readAbi } from "../abi/read-abi.js";

const SHARED = [
  "function name() view returns (string)",
  "function symbol() view returns (string)",
  "function totalSupply() view returns (uint256)",
  "function balanceOf(address owner) view returns (uint256)",
  "function associate() returns (uint256 code)",
  "function dissociate() returns (uint256 code)",
  "function isAssociated() view returns (bool)",
] as const;

const FUNGIBLE = [
  "event Transfer(address indexed from, address indexed to, uint256 value)",
  "event Approval(address indexed owner, address indexed spender, uint256 value)",
  "function decimals() view returns (uint8)",
  "function allowance(address owner, address spender) view returns (uint256)",
  "function approve(address spender, uint256 value) returns (bool)",
  "function transfer(address to, uint256 value) returns (bool)",
  "function transferFrom(address from, address to, uint256 value) returns (bool)",
  "function claimAirdropFT(address sender) returns (int64 code)",
  "function cancelAirdropFT(address receiver) returns (int64 code)",
  "function rejectTokenFT() returns (int64 code)",
] as const;

const NON_FUNGIBLE = [
  "event Transfer(address indexed from, address indexed to, uint256 indexed tokenId)",
  "event Approval(address indexed owner, address indexed approved, uint256 indexed tokenId)",
  "event ApprovalForAll(address indexed owner, address indexed operator, bool approved)",
  "function ownerOf(uint256 tokenId) view returns (address)",
  "function tokenURI(uint256 tokenId) view returns (string)",
  "function getApproved(uint256 tokenId) view returns (address)",
  "function isApprovedForAll(address owner, address operator) view returns (bool)",
  "function approve(address approved, uint256 tokenId)",
  "function setApprovalForAll(address operator, bool approved)",
  "function transferFrom(address from, address to, uint256 tokenId)",
  "function claimAirdropNFT(address sender, int64 serial) returns (int64 code)",
  "function cancelAirdropNFT(address receiver, int64 serial) returns (int64 code)",
  "function rejectTokenNFTs(int64[] serials) returns (int64 code)",
] as const;

/** The ABI of a fungible token's `asContract()`. */
export type FungibleTokenAbi = readonly [...typeof SHARED, ...typeof FUNGIBLE];

/** The ABI of an NFT collection's `asContract()`. */
export type NonFungibleTokenAbi = readonly [...typeof SHARED, ...typeof NON_FUNGIBLE];

/**
 * The ABI of a token whose kind is not known. Its `approve` and `transferFrom` are an NFT collection's, since only a
 * fungible token's have a result.
 */
export type EitherTokenAbi = readonly (
  | NonFungibleTokenAbi[number]
  | Exclude<FungibleTokenAbi[number], `function ${"approve" | "transferFrom"}(${string}`>
)[];

const parsed = new Map<boolean, ParsedAbi>();

/** Gives the ABI of the functions that a token of this kind answers at its own address. */
export function facadeAbi(isNonFungible: boolean): ParsedAbi {
  if (!parsed.has(isNonFungible))
    parsed.set(isNonFungible, readAbi([...SHARED, ...(isNonFungible ? NON_FUNGIBLE : FUNGIBLE)]));
  return parsed.get(isNonFungible)!;
}
