import { describe } from "vitest";
import {
  airdrop,
  deleteAccount,
  entries,
  type Message,
  nftList,
  NODE,
  PAYER,
  serials,
  tokenList,
  tokenTransfer,
} from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";

const { check, given, run, newAccount, newToken, newNfts } = useNetwork();

const token = given(newToken);
const nfts = given(() => newNfts(13));
/** She holds 10 units and serial 13. Bob has no association and no slot, so what he is sent waits for him. */
const alice = given(async () => {
  const id = await newAccount({}, token, nfts);
  await run(tokenTransfer(tokenList(token, PAYER, id, 10), nftList(nfts, PAYER, id, [13])));
  return id;
});
const bob = given(newAccount);

const dropNfts = (numbers: number[]) => airdrop(nftList(nfts, PAYER, bob, numbers));

describe("sending an airdrop", () => {
  const drop = (fields?: Message) => airdrop({ ...tokenList(token, PAYER, bob), ...fields });
  const lists = (all: Message[]) => airdrop(...all);
  const afterFirst = async (serial: number) => (await run(dropNfts([1])), dropNfts([serial]));
  const withRoyalty = async (fallbackFee?: Message) => {
    const royaltyFee = { exchangeValueFraction: { numerator: 1, denominator: 10 }, fallbackFee };
    const id = await newNfts(1, { customFees: [{ royaltyFee, feeCollectorAccountId: PAYER }] });
    return airdrop(nftList(id, PAYER, bob));
  };

  check([
    ["it lists a token", precheck("EMPTY_TOKEN_TRANSFER_BODY"), lists, [], [tokenList(token, PAYER, bob)]],
    [
      "a token has one sender",
      precheck("AIRDROP_CONTAINS_MULTIPLE_SENDERS_FOR_A_TOKEN"),
      drop,
      { transfers: entries([PAYER, -1], [alice, -1], [bob, 2]) },
      { transfers: entries([PAYER, -2], [alice, 1], [bob, 1]) },
    ],
    [
      "it spends no allowance",
      precheck("NOT_SUPPORTED"),
      drop,
      { transfers: entries([PAYER, -1, true], [bob, 1]) },
    ],
    [
      "NFTs do not move by amount",
      receipt("ACCOUNT_AMOUNT_TRANSFERS_ONLY_ALLOWED_FOR_FUNGIBLE_COMMON"),
      drop,
      { token: nfts },
    ],
    [
      "the sender has what will wait",
      receipt("INSUFFICIENT_TOKEN_BALANCE"),
      drop,
      tokenList(token, alice, bob, 11),
      tokenList(token, alice, bob, 10),
    ],
    [
      "the receiver is no system account",
      receipt("INVALID_RECEIVING_NODE_ACCOUNT"),
      drop,
      tokenList(token, PAYER, NODE),
    ],
    ["the sender owns the NFT", receipt("SENDER_DOES_NOT_OWN_NFT_SERIAL_NO"), dropNfts, [13], [12]],
    [
      "at most 10 NFTs are sent at once",
      receipt("BATCH_SIZE_LIMIT_EXCEEDED"),
      dropNfts,
      serials(11),
      serials(10),
    ],
    ["an NFT waits for a receiver once", receipt("PENDING_NFT_AIRDROP_ALREADY_EXISTS"), afterFirst, 1, 2],
    [
      "an NFT has no fallback fee",
      receipt("TOKEN_AIRDROP_WITH_FALLBACK_ROYALTY"),
      withRoyalty,
      { amount: 1 },
    ],
  ]);
});

const pending = (serialNumber: number) => ({
  senderId: PAYER,
  receiverId: bob,
  nonFungibleToken: { token_ID: nfts, serialNumber },
});

/** Claims or cancels some of eleven airdrops that wait, of the serials from 1 to 11. */
const ending = (kind: string) => async (pendingAirdrops: Message[]) => {
  await run(dropNfts(serials(10)), dropNfts([11]));
  return { [kind]: { pendingAirdrops } };
};

describe.each(["tokenClaimAirdrop", "tokenCancelAirdrop"])("%s", (kind) => {
  const end = ending(kind);

  check([
    ["it lists an airdrop", precheck("EMPTY_PENDING_AIRDROP_ID_LIST"), end, [], [pending(1)]],
    [
      "an airdrop is listed once",
      precheck("PENDING_AIRDROP_ID_REPEATED"),
      end,
      [1, 1].map(pending),
      [1, 2].map(pending),
    ],
    [
      "it lists at most 10",
      receipt("PENDING_AIRDROP_ID_LIST_TOO_LONG"),
      end,
      serials(11).map(pending),
      serials(10).map(pending),
    ],
    [
      "an airdrop names its sender",
      precheck("INVALID_PENDING_AIRDROP_ID"),
      end,
      [{ ...pending(1), senderId: undefined }],
      [pending(1)],
    ],
    ["the airdrop is waiting", receipt("INVALID_PENDING_AIRDROP_ID"), end, [pending(12)], [pending(11)]],
  ]);
});

describe("airdrops that wait", () => {
  const deleteSender = async (isCancelled: boolean) => {
    await run(airdrop(tokenList(token, alice, bob)));
    await run(tokenTransfer(tokenList(token, alice, PAYER, 10), nftList(nfts, alice, PAYER, [13])));
    const pendingAirdrops = [{ senderId: alice, receiverId: bob, fungibleTokenType: token }];
    if (isCancelled) await run({ tokenCancelAirdrop: { pendingAirdrops } });
    return deleteAccount(alice);
  };

  check([
    [
      "a cancelled serial is positive",
      precheck("INVALID_TOKEN_NFT_SERIAL_NUMBER"),
      ending("tokenCancelAirdrop"),
      [pending(0)],
      [pending(1)],
    ],
    ["their sender cannot be deleted", receipt("ACCOUNT_HAS_PENDING_AIRDROPS"), deleteSender, false, true],
  ]);
});
