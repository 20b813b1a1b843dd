import type { proto } from "#proto";
import { createNode } from "../address-book/create-node.js";
import { createRegisteredNode } from "../address-book/create-registered-node.js";
import { deleteNode } from "../address-book/delete-node.js";
import { deleteRegisteredNode } from "../address-book/delete-registered-node.js";
import { updateNode } from "../address-book/update-node.js";
import { updateRegisteredNode } from "../address-book/update-registered-node.js";
import { deleteContract } from "../contract/delete-contract.js";
import { updateContract } from "../contract/update-contract.js";
import { approveAllowance } from "../crypto/approve-allowance.js";
import { deleteAccount } from "../crypto/delete-account.js";
import { deleteAllowance } from "../crypto/delete-allowance.js";
import { updateAccount } from "../crypto/update-account.js";
import { createAccount } from "../crypto/create-account.js";
import { transfer } from "../crypto/transfer.js";
import { appendFile } from "../file/append-file.js";
import { createFile } from "../file/create-file.js";
import { deleteFile } from "../file/delete-file.js";
import { updateFile } from "../file/update-file.js";
import type { TransactionHandler, TransactionKind } from "../handler.js";
import { airdrop } from "../token/airdrop.js";
import { associate, dissociate } from "../token/associate.js";
import { burn, wipe } from "../token/burn.js";
import { createToken } from "../token/create-token.js";
import { deleteToken } from "../token/delete-token.js";
import { cancelAirdrops, claimAirdrops } from "../token/end-airdrops.js";
import { mint } from "../token/mint.js";
import { pauseToken, unpauseToken } from "../token/pause-token.js";
import { reject } from "../token/reject.js";
import { freeze, grantKyc, revokeKyc, unfreeze } from "../token/restrict-holding.js";
import { updateFees } from "../token/update-fees.js";
import { updateNfts } from "../token/update-nfts.js";
import { updateToken } from "../token/update-token.js";
import { createTopic } from "../topic/create-topic.js";
import { deleteTopic } from "../topic/delete-topic.js";
import { submitMessage } from "../topic/submit-message.js";
import { updateTopic } from "../topic/update-topic.js";
import { drawRandom } from "../util/draw-random.js";
import { fail } from "../../protocol/status.js";

/** The handlers of all operations that run no EVM code. Transactions and system contracts both use them. */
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
  consensusCreateTopic: createTopic,
  consensusUpdateTopic: updateTopic,
  consensusDeleteTopic: deleteTopic,
  consensusSubmitMessage: submitMessage,
  fileCreate: createFile,
  fileAppend: appendFile,
  fileUpdate: updateFile,
  fileDelete: deleteFile,
  contractUpdateInstance: updateContract,
  contractDeleteInstance: deleteContract,
  nodeCreate: createNode,
  nodeUpdate: updateNode,
  nodeDelete: deleteNode,
  registeredNodeCreate: createRegisteredNode,
  registeredNodeUpdate: updateRegisteredNode,
  registeredNodeDelete: deleteRegisteredNode,
  utilPrng: drawRandom,
};

/** Gives the handler for `body[kind]`. The table's type makes sure that the two match. */
export function nativeHandler(kind: TransactionKind): TransactionHandler<unknown> {
  return HANDLERS[kind] ?? fail("NOT_SUPPORTED");
}
