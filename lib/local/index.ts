export type { DevelopmentAccount } from "./network/development-accounts.js";
export type { InProcessTransport } from "./network/in-process-transport.js";
export { LocalNetwork, type LocalNetworkEndpoints } from "./local-network.js";
export type { LocalNetworkParams } from "./network/network-core.js";
export type { TransactionReport } from "./consensus/transaction-report.js";
export type { LocalNetworkOptions } from "./options.js";
