import { openChannel } from "#platform/client/transport/open-channel";
import type { Transport } from "../../core/transport.js";
import { fetchText } from "../../mirror/fetch-text.js";

/** The default transport: gRPC in Node.js or gRPC-web in a browser, and HTTP for the mirror. */
export const socketTransport: Transport = { openChannel, requestMirror: fetchText };
