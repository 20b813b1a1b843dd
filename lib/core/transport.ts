/** A connection to one consensus node. It opens when it is first used, and again after `close`. */
export interface Channel {
  /** Resolves once the node is known to listen. If it rejects, nothing has been sent. */
  connect(timeoutMs: number): Promise<void>;
  /**
   * Makes one gRPC call, such as `/proto.CryptoService/cryptoTransfer`, with protobuf bytes both ways.
   * If it rejects, the request may still have arrived. It must not send the request a second time.
   */
  call(path: string, request: Uint8Array, timeoutMs: number): Promise<Uint8Array>;
  /** Releases what the channel holds open. */
  close(): void;
}

/** One request to a mirror node's REST API: a GET, or a POST where there is `json`. */
export interface MirrorRequest {
  /** The whole URL, with the mirror's origin. */
  url: string;
  json?: string;
  timeoutMs: number;
  signal?: AbortSignal;
}

/** A mirror node's HTTP answer, whatever its status. */
export interface TextResponse {
  status: number;
  text: string;
  /** The `Retry-After` header. */
  retryAfter?: string | null;
}

/**
 * Carries a session's bytes to consensus nodes and to the mirror node. The session does all retrying itself.
 * By default a session uses sockets: gRPC in Node.js, gRPC-web in a browser, and HTTP for the mirror.
 *
 * @example
 * const network = await LocalNetwork.start();
 * const { session } = await ApiSession.default({
 *   network: { ...network.params.network, transport: network.transport },
 * });
 */
export interface Transport {
  /** Gives a channel to the consensus node at `address`, which is a `host:port` from the network's list. */
  openChannel(address: string): Channel;
  /** Rejects only where no HTTP answer came. */
  requestMirror(request: MirrorRequest): Promise<TextResponse>;
  /** True where the mirror shows each transaction before its receipt is out, so that no read has to wait for it. */
  readonly isMirrorInstant?: boolean;
}
