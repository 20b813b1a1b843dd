// What a session loads when it is first asked for. A page that only attaches to contracts and calls them never fetches it.
export { deploy } from "../contract/live/deploy.js";
export { attachAccount } from "../entities/account/attach-account.js";
export { fetchAddressBook } from "../entities/node/address-book.js";
export { attachNode } from "../entities/node/live-node.js";
export { attachToken } from "../entities/token/attach-token.js";
export { execute } from "./execute.js";
