// Each transfer here breaks two rules. Its status shows which of them a node checks first.
import { expect, it } from "vitest";
import { entries, KEY, type Message, nftList, PAYER, tokenList, tokenTransfer } from "./statuses/bodies.js";
import { receipt, useNetwork } from "./statuses/rules.js";

const { given, run, send, newAccount, newToken, newNfts } = useNetwork();

const token = given(newToken);
const nfts = given(() => newNfts(1));
const holder = given(() => newAccount({}, token, nfts));
const outsider = given(newAccount);

const expectStatus = async (body: Message, status: string) =>
  expect((await send(body)).answer).toBe(receipt(status));
const spend = (tokenId: Message, from: Message, to: Message, amount = 1) =>
  tokenTransfer({ token: tokenId, transfers: entries([from, -amount, true], [to, amount]) });

it("reports an owner's missing or small allowance before its missing association", async () => {
  await expectStatus(spend(token, outsider, holder), "SPENDER_DOES_NOT_HAVE_ALLOWANCE");
  const owner = await newAccount({}, token);
  await run(
    { cryptoApproveAllowance: { tokenAllowances: [{ tokenId: token, owner, spender: PAYER, amount: 5 }] } },
    { tokenDissociate: { account: owner, tokens: [token] } },
  );
  await expectStatus(spend(token, owner, holder, 6), "AMOUNT_EXCEEDS_ALLOWANCE");
  await expectStatus(spend(token, owner, holder, 5), "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT");
});

it("reports a receiver's missing association, a frozen account and missing KYC before a missing allowance", async () => {
  await expectStatus(spend(token, holder, outsider), "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT");
  const frozen = await newAccount({}, token);
  await run({ tokenFreeze: { token, account: frozen } });
  await expectStatus(spend(token, holder, frozen), "ACCOUNT_FROZEN_FOR_TOKEN");
  const guarded = await newToken({ kycKey: KEY });
  const unverified = await newAccount({}, guarded);
  await expectStatus(spend(guarded, unverified, PAYER), "ACCOUNT_KYC_NOT_GRANTED_FOR_TOKEN");
});

it("reports a frozen receiver before a sender's small balance", async () => {
  const frozen = await newAccount({}, token);
  await run({ tokenFreeze: { token, account: frozen } });
  await expectStatus(tokenTransfer(tokenList(token, holder, frozen)), "ACCOUNT_FROZEN_FOR_TOKEN");
});

it("reports a missing allowance of HBAR before anything about tokens", async () => {
  const transfers = { accountAmounts: entries([holder, -1, true], [outsider, 1]) };
  const tokenTransfers = [tokenList(token, PAYER, outsider)];
  await expectStatus({ cryptoTransfer: { transfers, tokenTransfers } }, "SPENDER_DOES_NOT_HAVE_ALLOWANCE");
});

it("reports an empty balance before a frozen account, and a missing NFT before its token, in a rejection", async () => {
  const owner = await newAccount({}, token);
  await run({ tokenFreeze: { token, account: owner } });
  const reject = (rejection: Message) => ({ tokenReject: { owner, rejections: [rejection] } });
  await expectStatus(reject({ fungibleToken: token }), "INSUFFICIENT_TOKEN_BALANCE");
  await expectStatus(reject({ nft: { token_ID: { tokenNum: 0 }, serialNumber: 1 } }), "INVALID_NFT_ID");
  await run({ tokenUnfreeze: { token, account: owner } }, tokenTransfer(tokenList(token, PAYER, owner)));
  await run({ tokenFreeze: { token, account: owner } });
  await expectStatus(reject({ fungibleToken: token }), "ACCOUNT_FROZEN_FOR_TOKEN");
});

it("checks an NFT's sender first: its allowance, and then its association", async () => {
  const move = (serialNumber: number, isApproval: boolean) => {
    const [entry] = nftList(nfts, outsider, holder, [serialNumber]).nftTransfers;
    return tokenTransfer({ token: nfts, nftTransfers: [{ ...entry, isApproval }] });
  };
  await expectStatus(move(1, true), "SPENDER_DOES_NOT_HAVE_ALLOWANCE");
  await expectStatus(move(1, false), "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT");
  await expectStatus(move(99, true), "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT");
});
