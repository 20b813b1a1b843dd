/** A connection to one node's address. It opens when first used, and again after `close`. */
export interface Channel {
  /** Resolves once the node is known to listen. Nothing has been sent where this fails. */
  connect(timeoutMs: number): Promise<void>;
  /** One gRPC call. The request may have arrived even where this fails. */
  call(path: string, request: Uint8Array, timeoutMs: number): Promise<Uint8Array>;
  close(): void;
}

export function isLoopback(address: string): boolean {
  return /^(?:localhost|127(?:\.\d+){3}|\[::1\]):\d+$/.test(address);
}
