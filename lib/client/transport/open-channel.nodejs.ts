import { type ChannelCredentials, Client, connectivityState, credentials } from "@grpc/grpc-js";
import type { Channel } from "../../core/transport.js";
import { isLoopback } from "./loopback.js";

/** Which of a network's two node lists this platform speaks to. */
export const NODE_LIST: "nodes" | "webNodes" = "nodes";

const isSelfSigned = (address: string): boolean => address.endsWith(":50212");

function credentialsFor(address: string): ChannelCredentials {
  if (address.endsWith(":443")) return credentials.createSsl();
  if (!isSelfSigned(address)) return credentials.createInsecure();
  // No authority signs a node's own certificate. As in the SDK, this hides the traffic and proves no identity.
  return credentials.createSsl(null, null, null, { rejectUnauthorized: false });
}

function createClient(address: string): Client {
  return new Client(address, credentialsFor(address), {
    // TLS takes no IP address for a server's name, and this port's certificate is not matched against one.
    ...(isSelfSigned(address) && { "grpc.ssl_target_name_override": "localhost" }),
    // After a retry that Tendril did not see, it would take DUPLICATE_TRANSACTION to mean that its transaction did
    // not run.
    "grpc.enable_retries": 0,
    // A shared pool would hand a new client the old one's reconnection backoff.
    "grpc.use_local_subchannel_pool": 1,
    "grpc.enable_http_proxy": isLoopback(address) ? 0 : 1,
  });
}

/** Unlike `waitForReady`, this gives up as soon as the connection is refused. */
async function untilReady(client: Client, deadline: number): Promise<void> {
  const channel = client.getChannel();
  for (;;) {
    const state = channel.getConnectivityState(true);
    if (state === connectivityState.READY) return;
    if (state === connectivityState.TRANSIENT_FAILURE || state === connectivityState.SHUTDOWN) {
      throw new Error("no connection");
    }
    await new Promise<void>((resolve, reject) => {
      channel.watchConnectivityState(state, deadline, (error) =>
        error ? reject(new Error("no connection in time")) : resolve(),
      );
    });
  }
}

export function openChannel(address: string): Channel {
  let current: Client | undefined;
  const open = (): Client => (current ??= createClient(address));
  const close = (client = current): void => {
    client?.close();
    if (client === current) current = undefined;
  };
  return {
    close,
    async connect(timeoutMs) {
      const client = open();
      await untilReady(client, Date.now() + timeoutMs).catch((error: unknown) => {
        close(client);
        throw error;
      });
    },
    call: (path, request, timeoutMs) =>
      new Promise((resolve, reject) => {
        open().makeUnaryRequest<Uint8Array, Uint8Array>(
          path,
          (bytes) => Buffer.from(bytes),
          (bytes) => bytes,
          request,
          { deadline: Date.now() + timeoutMs },
          (error, response) => (response ? resolve(response) : reject(error ?? new Error("no answer"))),
        );
      }),
  };
}
