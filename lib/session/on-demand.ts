// A session loads this code when it first needs it. A page that only attaches to contracts and calls them never
// fetches it.
export { operatorAsSignatory, signMessage, signTypedData } from "../entities/account/sign-for-evm.js";
export { deploy } from "../contract/live/deploy.js";
export { encodeCallOf } from "../contract/live/encode-call.js";
export { getTransaction } from "../contract/trace/get-transaction.js";
export { attachAccount } from "../entities/account/attach-account.js";
export { attachFile } from "../entities/file/live-file.js";
export { uploadFile } from "../entities/upload/upload-file.js";
export { attachJson } from "../entities/json/live-json.js";
export { fetchAddressBook } from "../entities/node/address-book.js";
export { attachNode } from "../entities/node/live-node.js";
export { createSchedule } from "../entities/schedule/create-schedule.js";
export { attachSchedule } from "../entities/schedule/live-schedule.js";
export { attachToken } from "../entities/token/attach-token.js";
export { batch } from "./batch/batch.js";
export { attachTopic } from "../entities/topic/live-topic.js";
export { execute } from "./execute.js";
