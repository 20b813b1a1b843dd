// These repeat the functions of contracts/hedera, so that a trace names them with no compiler. A test keeps both equal.
import type { FunctionFragment } from "ethers/abi";
import { readAbi } from "../../abi/read-abi.js";
import { ofType } from "../known/known-fragments.js";
import { facadeAbi } from "../token-facade.js";

const AMOUNT = "(address accountID,int64 amount,bool isApproval)";
const NFT_TRANSFER = "(address senderAccountID,address receiverAccountID,int64 serialNumber,bool isApproval)";
const TRANSFERS = `(address token,${AMOUNT}[] transfers,${NFT_TRANSFER}[] nftTransfers)[]`;
const AIRDROPS = "(address sender,address receiver,address token,int64 serial)[] airdrops";
const EXPIRY = "(int64 second,address autoRenewAccount,int64 autoRenewPeriod) expiry";
const KEY =
  "(bool inheritAccountKey,address contractId,bytes ed25519,bytes ECDSA_secp256k1,address delegatableContractId) key";
const KEYS = `(uint256 keyType,${KEY})[]`;
const TOKEN = `(string name,string symbol,address treasury,string memo,bool tokenSupplyType,int64 maxSupply,bool freezeDefault,${KEYS} tokenKeys,${EXPIRY})`;
const FIXED =
  "(int64 amount,address tokenId,bool useHbarsForPayment,bool useCurrentTokenForPayment,address feeCollector)[] fixedFees";
const FRACTIONAL =
  "(int64 numerator,int64 denominator,int64 minimumAmount,int64 maximumAmount,bool netOfTransfers,address feeCollector)[] fractionalFees";
const ROYALTY =
  "(int64 numerator,int64 denominator,int64 amount,address tokenId,bool useHbarsForPayment,address feeCollector)[] royaltyFees";
const INFO = `(${TOKEN} token,int64 totalSupply,bool deleted,bool defaultKycStatus,bool pauseStatus,${FIXED},${FRACTIONAL},${ROYALTY},string ledgerId) tokenInfo`;
const FUNGIBLE_INFO = `(${INFO},int32 decimals) info`;
const NFT_INFO = `(${INFO},int64 serialNumber,address ownerId,int64 creationTime,bytes metadata,address spenderId) info`;
const CALL = "uint256 second,uint256 gasLimit,uint64 value,bytes data";

/** Signatures for functions that share their inputs, and return a response code before `outputs`. */
const coded = (names: string, inputs: string, outputs?: string): string[] =>
  names.split(" ").map((name) => `${name}(${inputs}) returns (int64 code${outputs ? `,${outputs}` : ""})`);

const tokenService = (): string[] => [
  ...coded("createFungibleToken", `${TOKEN} token,int64 initialSupply,int32 decimals`, "address created"),
  ...coded(
    "createFungibleTokenWithCustomFees",
    `${TOKEN} token,int64 initialSupply,int32 decimals,${FIXED},${FRACTIONAL}`,
    "address created",
  ),
  ...coded("createNonFungibleToken", `${TOKEN} token`, "address created"),
  ...coded("createNonFungibleTokenWithCustomFees", `${TOKEN} token,${FIXED},${ROYALTY}`, "address created"),
  // Older interfaces of Hedera's have unsigned amounts, and so other selectors.
  ...["int64", "uint64"].flatMap((int) => [
    ...coded(
      "mintToken",
      `address token,${int} amount,bytes[] metadata`,
      "int64 totalSupply,int64[] serials",
    ),
    ...coded("burnToken", `address token,${int} amount,int64[] serials`, "int64 totalSupply"),
  ]),
  ...["int64", "uint32"].flatMap((int) =>
    coded("wipeTokenAccount", `address token,address account,${int} amount`),
  ),
  ...coded("wipeTokenAccountNFT", "address token,address account,int64[] serials"),
  ...coded("associateToken dissociateToken", "address account,address token"),
  ...coded("associateTokens dissociateTokens", "address account,address[] tokens"),
  ...coded("cryptoTransfer", `(${AMOUNT}[] transfers) hbar,${TRANSFERS} tokens`),
  ...coded("transferToken", "address token,address from,address to,int64 amount"),
  ...coded("transferTokens", "address token,address[] accounts,int64[] amounts"),
  ...coded("transferNFT", "address token,address from,address to,int64 serial"),
  ...coded("transferNFTs", "address token,address[] from,address[] to,int64[] serials"),
  ...coded("transferFrom", "address token,address from,address to,uint256 amount"),
  ...coded("transferFromNFT", "address token,address from,address to,uint256 serial"),
  ...coded("approve", "address token,address spender,uint256 amount"),
  ...coded("approveNFT", "address token,address spender,uint256 serial"),
  ...coded("setApprovalForAll", "address token,address operator,bool approved"),
  ...coded("allowance", "address token,address owner,address spender", "uint256 amount"),
  ...coded("getApproved", "address token,uint256 serial", "address spender"),
  ...coded("isApprovedForAll", "address token,address owner,address operator", "bool approved"),
  ...coded("airdropTokens", `${TRANSFERS} transfers`),
  ...coded("claimAirdrops cancelAirdrops", AIRDROPS),
  ...coded("rejectTokens", "address account,address[] tokens,(address nft,int64 serial)[] nfts"),
  ...coded("freezeToken unfreezeToken grantTokenKyc revokeTokenKyc", "address token,address account"),
  ...coded("pauseToken unpauseToken deleteToken", "address token"),
  ...coded("updateTokenInfo", `address token,${TOKEN} info`),
  ...coded("updateTokenExpiryInfo", `address token,${EXPIRY}`),
  ...coded("updateTokenKeys", `address token,${KEYS} keys`),
  ...coded("updateFungibleTokenCustomFees", `address token,${FIXED},${FRACTIONAL}`),
  ...coded("updateNonFungibleTokenCustomFees", `address token,${FIXED},${ROYALTY}`),
  ...coded("isToken", "address token", "bool found"),
  ...coded("isFrozen", "address token,address account", "bool frozen"),
  ...coded("isKyc", "address token,address account", "bool granted"),
  ...coded("getTokenType", "address token", "int32 tokenType"),
  ...coded("getTokenInfo", "address token", INFO.replace(/tokenInfo$/, "info")),
  ...coded("getFungibleTokenInfo", "address token", FUNGIBLE_INFO),
  ...coded("getNonFungibleTokenInfo", "address token,int64 serial", NFT_INFO),
  ...coded("getTokenKey", "address token,uint256 keyType", KEY),
  ...coded("getTokenExpiryInfo", "address token", EXPIRY),
  ...coded("getTokenDefaultFreezeStatus", "address token", "bool frozen"),
  ...coded("getTokenDefaultKycStatus", "address token", "bool granted"),
  ...coded("getTokenCustomFees", "address token", `${FIXED},${FRACTIONAL},${ROYALTY}`),
  ...coded("redirectForToken", "address token,bytes data", "bytes response"),
];

const accountService = (): string[] => [
  ...coded("hbarAllowance", "address owner,address spender", "int256 amount"),
  ...coded("hbarApprove", "address owner,address spender,int256 amount"),
  ...coded("getEvmAddressAlias", "address longZero", "address evmAddress"),
  ...coded("getHederaAccountNumAlias", "address evmAddress", "address longZero"),
  ...coded("isAuthorized", "address account,bytes message,bytes signatureMap", "bool authorized"),
  "isValidAlias(address account) returns (bool valid)",
  "isAuthorizedRaw(address account,bytes hash,bytes signature) returns (bool authorized)",
];

const scheduleService = (): string[] => [
  ...coded("scheduleCall", `address to,${CALL}`, "address schedule"),
  ...coded(
    "scheduleCallWithPayer executeCallOnPayerSignature",
    `address to,address payer,${CALL}`,
    "address schedule",
  ),
  ...coded("scheduleNative", "address service,bytes data,address payer", "address schedule"),
  ...coded("getScheduledCreateFungibleTokenInfo", "address schedule", FUNGIBLE_INFO),
  ...coded("getScheduledCreateNonFungibleTokenInfo", "address schedule", NFT_INFO),
  ...coded("authorizeSchedule deleteSchedule", "address schedule"),
  ...coded("signSchedule", "address schedule,bytes signatureMap"),
  "hasScheduleCapacity(uint256 second,uint256 gasLimit) returns (bool hasRoom)",
];

const exchangeRate = (): string[] => [
  "tinycentsToTinybars(uint256 tinycents) returns (uint256 tinybars)",
  "tinybarsToTinycents(uint256 tinybars) returns (uint256 tinycents)",
];

/** The functions at an account's or a schedule's own address. */
const otherFacades = (): string[] => [
  ...coded("hbarAllowance", "address spender", "int256 amount"),
  ...coded("hbarApprove", "address spender,int256 amount"),
  ...coded("setUnlimitedAutomaticAssociations", "bool unlimited"),
  ...coded("signSchedule deleteSchedule", ""),
];

const SERVICES: Record<number, readonly [name: string, signatures: () => string[]]> = {
  0x167: ["HederaTokenService", tokenService],
  0x168: ["ExchangeRate", exchangeRate],
  0x169: ["Prng", () => ["getPseudorandomSeed() returns (bytes32 seed)"]],
  0x16a: ["HederaAccountService", accountService],
  0x16b: ["HederaScheduleService", scheduleService],
};

/** Ethereum's first precompiles, by number from 1. */
const PRECOMPILES = [
  "ecrecover",
  "sha256",
  "ripemd160",
  "identity",
  "modexp",
  "ecAdd",
  "ecMul",
  "ecPairing",
  "blake2f",
];

export const CONSOLE_ADDRESS = "0x000000000000000000636f6e736f6c652e6c6f67";

const parsed = new Map<() => string[], FunctionFragment[]>();

/** The name of the system contract, the precompile or the console at this address. */
export function builtInName(address: string): string | undefined {
  if (address === CONSOLE_ADDRESS) return "console";
  return SERVICES[Number(address)]?.[0] ?? PRECOMPILES[Number(address) - 1];
}

/** The functions that a system contract answers at this address, which is its own or a token's, account's or schedule's. */
export function systemFunctionsAt(address: string): FunctionFragment[] {
  const signatures = SERVICES[Number(address)]?.[1] ?? otherFacades;
  if (!parsed.has(signatures)) {
    const own = readAbi(signatures().map((signature) => `function ${signature}`));
    const abis = signatures === otherFacades ? [own, facadeAbi(false), facadeAbi(true)] : [own];
    parsed.set(
      signatures,
      abis.flatMap(({ fragments }) => ofType(fragments, "function")),
    );
  }
  return parsed.get(signatures)!;
}
