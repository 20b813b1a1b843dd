import type { proto } from "@hiero-ledger/proto";
import { createNode } from "../services/address-book/create-node.js";
import { deleteNode } from "../services/address-book/delete-node.js";
import { updateNode } from "../services/address-book/update-node.js";
import { callContract } from "../services/contract/call-contract.js";
import { createContract } from "../services/contract/create-contract.js";
import { deleteContract } from "../services/contract/delete-contract.js";
import { updateContract } from "../services/contract/update-contract.js";
import { approveAllowance } from "../services/crypto/approve-allowance.js";
import { deleteAccount } from "../services/crypto/delete-account.js";
import { deleteAllowance } from "../services/crypto/delete-allowance.js";
import { updateAccount } from "../services/crypto/update-account.js";
import { createAccount } from "../services/crypto/create-account.js";
import { transfer } from "../services/crypto/transfer.js";
import { appendFile } from "../services/file/append-file.js";
import { createFile } from "../services/file/create-file.js";
import { deleteFile } from "../services/file/delete-file.js";
import { updateFile } from "../services/file/update-file.js";
import type { TransactionHandler, TransactionKind } from "../services/handler.js";
import { airdrop } from "../services/token/airdrop.js";
import { associate, dissociate } from "../services/token/associate.js";
import { burn, wipe } from "../services/token/burn.js";
import { createToken } from "../services/token/create-token.js";
import { deleteToken } from "../services/token/delete-token.js";
import { cancelAirdrops, claimAirdrops } from "../services/token/end-airdrops.js";
import { mint } from "../services/token/mint.js";
import { pauseToken, unpauseToken } from "../services/token/pause-token.js";
import { reject } from "../services/token/reject.js";
import { freeze, grantKyc, revokeKyc, unfreeze } from "../services/token/restrict-holding.js";
import { updateFees } from "../services/token/update-fees.js";
import { updateNfts } from "../services/token/update-nfts.js";
import { updateToken } from "../services/token/update-token.js";
import { fail } from "../wire/status.js";

const HANDLERS: {
  [Kind in TransactionKind]?: TransactionHandler<NonNullable<proto.ITransactionBody[Kind]>>;
} = {
  cryptoCreateAccount: createAccount,
  cryptoUpdateAccount: updateAccount,
  cryptoDelete: deleteAccount,
  cryptoTransfer: transfer,
  cryptoApproveAllowance: approveAllowance,
  cryptoDeleteAllowance: deleteAllowance,
  tokenCreation: createToken,
  tokenUpdate: updateToken,
  tokenDeletion: deleteToken,
  tokenMint: mint,
  tokenBurn: burn,
  tokenWipe: wipe,
  tokenUpdateNfts: updateNfts,
  tokenFeeScheduleUpdate: updateFees,
  tokenAssociate: associate,
  tokenDissociate: dissociate,
  tokenGrantKyc: grantKyc,
  tokenRevokeKyc: revokeKyc,
  tokenFreeze: freeze,
  tokenUnfreeze: unfreeze,
  tokenPause: pauseToken,
  tokenUnpause: unpauseToken,
  tokenAirdrop: airdrop,
  tokenClaimAirdrop: claimAirdrops,
  tokenCancelAirdrop: cancelAirdrops,
  tokenReject: reject,
  fileCreate: createFile,
  fileAppend: appendFile,
  fileUpdate: updateFile,
  fileDelete: deleteFile,
  contractCreateInstance: createContract,
  contractCall: callContract,
  contractUpdateInstance: updateContract,
  contractDeleteInstance: deleteContract,
  nodeCreate: createNode,
  nodeUpdate: updateNode,
  nodeDelete: deleteNode,
};

/** The handler takes `body[kind]`, as the table's type makes sure. */
export function transactionHandler(kind: TransactionKind): TransactionHandler<unknown> {
  return HANDLERS[kind] ?? fail("NOT_SUPPORTED");
}
