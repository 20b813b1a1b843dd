import type { InProcessTransport } from "../in-process-transport.js";

interface DirectLine {
  grpc(path: string, request: Uint8Array): Promise<Uint8Array>;
  rest(url: string, json?: string): Promise<{ status: number; json: string }>;
}

/** The transport of a network, in the form that the embedded network registers. */
export const DIRECT_LINES = {
  get({ transport, endpoints }: { transport: InProcessTransport; endpoints: { grpc: string } }): DirectLine {
    return {
      grpc: (path, request) => transport.openChannel(endpoints.grpc).call(path, request, Infinity),
      async rest(url, json) {
        const { status, text } = await transport.requestMirror({ url, json, timeoutMs: Infinity });
        return { status, json: text };
      },
    };
  },
};
