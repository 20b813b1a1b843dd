// Protobuf messages for the tables of rules. They are written out, since the SDK refuses, merges or fills in much of
// what a rule is about. Each builder gives a valid message, and its argument replaces some of the fields.
import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject, sign } from "node:crypto";

/** The network checks a message's fields, so no type does. An int64 is a number, or a string where it is too large. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Message = any;

/** An ED25519 key pair. Node's own signs many times faster than the SDK's. */
export class Signer {
  readonly key: { ed25519: Uint8Array };

  constructor(private readonly privateKey: KeyObject = generateKeyPairSync("ed25519").privateKey) {
    this.key = { ed25519: createPublicKey(privateKey).export({ format: "der", type: "spki" }).subarray(-32) };
  }

  static fromDer(hex: string) {
    return new Signer(createPrivateKey({ key: Buffer.from(hex, "hex"), format: "der", type: "pkcs8" }));
  }

  sign(message: Uint8Array) {
    return { pubKeyPrefix: this.key.ed25519, ed25519: sign(null, message, this.privateKey) };
  }
}

/** Signs every transaction, and holds every key, unless a row says otherwise. */
export const OWNER = new Signer();
export const STRANGER = new Signer();
export const KEY = OWNER.key;
export const SHORT_KEY = { ed25519: new Uint8Array(31).fill(1) };
export const EMPTY_KEY_LIST = { keyList: { keys: [] } };

export const HBAR = 100_000_000;
export const MAX_INT64 = "9223372036854775807";
export const NINETY_DAYS = 7_776_000;
/** The bounds of an auto-renew period, in seconds. The upper one is also the longest that an entity may have left. */
export const MIN_PERIOD = 2_592_000;
export const MAX_PERIOD = 8_000_001;

export const account = (accountNum: number) => ({ accountNum });
export const ADMIN = account(2);
export const NODE = account(3);
export const PAYER = account(1001);
/** An id that fits a field for any kind of entity, and that no entity has. */
export const MISSING = Object.fromEntries(
  ["account", "token", "file", "contract", "topic", "schedule"].map((kind) => [`${kind}Num`, 999_999]),
);

export const seconds = (count: number) => ({ seconds: count });
/** The clock stands still during these tests, so that a limit in time can be met to the second. */
export const fromNow = (count: number) => seconds(Math.floor(Date.now() / 1000) + count);
export const text = (length: number) => "x".repeat(length);
export const bytes = (length: number) => new Uint8Array(length).fill(1);
export const hex = (digits: string) => Buffer.from(digits.replace(/^0x/, ""), "hex");
export const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));
export const serials = (count: number, first = 1) => times(count, (index) => first + index);
export const longZero = (number: unknown) => `0x${Number(number).toString(16).padStart(40, "0")}`;

/** Makes the builder of one kind of transaction from the fields of a valid one. */
export const builder =
  (kind: string, valid: () => Message) =>
  (fields: Message = {}): Message => ({ [kind]: { ...valid(), ...fields } });

export const createAccount = builder("cryptoCreateAccount", () => ({
  key: KEY,
  autoRenewPeriod: seconds(NINETY_DAYS),
}));

export const deleteAccount = (deleteAccountID: Message, transferAccountID: Message = PAYER) => ({
  cryptoDelete: { deleteAccountID, transferAccountID },
});

type Entry = [account: Message, amount: number | string, isApproval?: boolean];
export const entries = (...list: Entry[]) =>
  list.map(([accountID, amount, isApproval]) => ({ accountID, amount, isApproval }));
export const hbarTransfer = (...list: Entry[]) => ({
  cryptoTransfer: { transfers: { accountAmounts: entries(...list) } },
});
export const pay = (to: Message = NODE, amount = 1, from: Message = PAYER) =>
  hbarTransfer([from, -amount], [to, amount]);

export const tokenList = (token: Message, from: Message, to: Message, amount = 1) => ({
  token,
  transfers: entries([from, -amount], [to, amount]),
});
export const nftList = (
  token: Message,
  senderAccountID: Message,
  receiverAccountID: Message,
  numbers = [1],
) => ({
  token,
  nftTransfers: numbers.map((serialNumber) => ({ senderAccountID, receiverAccountID, serialNumber })),
});
export const tokenTransfer = (...tokenTransfers: Message[]) => ({ cryptoTransfer: { tokenTransfers } });
export const airdrop = (...tokenTransfers: Message[]) => ({ tokenAirdrop: { tokenTransfers } });

export const TOKEN_ROLES = ["admin", "kyc", "freeze", "wipe", "supply", "feeSchedule", "pause", "metadata"];
export const FINITE = 1;
export const NFT = { tokenType: 1, initialSupply: 0 };

/** A fungible token with every key but the KYC key, which would keep new holders from using it. */
export const createToken = builder("tokenCreation", () => ({
  name: "Token",
  symbol: "T",
  initialSupply: 1000,
  treasury: PAYER,
  autoRenewAccount: PAYER,
  autoRenewPeriod: seconds(NINETY_DAYS),
  ...Object.fromEntries(TOKEN_ROLES.filter((role) => role !== "kyc").map((role) => [`${role}Key`, KEY])),
}));
export const mintNfts = (token: Message, count: number) => ({
  tokenMint: { token, metadata: times(count, () => bytes(1)) },
});
export const associate = (holder: Message, ...tokens: Message[]) => ({
  tokenAssociate: { account: holder, tokens },
});
export const fixedFee = (
  amount: number | string,
  denominatingTokenId?: Message,
  collector: Message = PAYER,
) => ({
  fixedFee: { amount, denominatingTokenId },
  feeCollectorAccountId: collector,
});

export const createFile = builder("fileCreate", () => ({
  keys: { keys: [KEY] },
  expirationTime: fromNow(NINETY_DAYS),
}));

export const createTopic = builder("consensusCreateTopic", () => ({
  adminKey: KEY,
  autoRenewPeriod: seconds(NINETY_DAYS),
}));

/** The few EVM instructions that the rules need, as hex. Compiling them would take longer than all the tables do. */
export const EVM = {
  stop: "00",
  revert: "5f5ffd",
  invalid: "fe",
  loopForever: "5b5f56",
  writeStorage: "60015f55",
  selfDestruct: (heir: string) => `73${heir.slice(2)}ff`,
  selfDestructToSelf: "30ff",
  /** Calls `address` with this call's own input, and drops the result. */
  forwardTo: (address: string) => `365f5f375f5f365f5f73${address.slice(2)}5af150`,
  /** Initcode that leaves `runtime`, of at most 65,535 bytes, as the contract's code. */
  deploying: (runtime: string) =>
    `61${(runtime.length / 2).toString(16).padStart(4, "0")}80600a5f395ff3${runtime}`,
};

export const createContract = builder("contractCreateInstance", () => ({
  initcode: hex(EVM.deploying(EVM.stop)),
  adminKey: KEY,
  gas: 1_000_000,
  autoRenewPeriod: seconds(NINETY_DAYS),
}));
export const callContract = (contractID: Message, fields: Message = {}) => ({
  contractCall: { contractID, gas: 1_000_000, ...fields },
});
