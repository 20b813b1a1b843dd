export { DevelopmentAccount };
export { LocalNetwork };
export { LocalNetworkEndpoints };
export { LocalNetworkOptions };
export { LocalNetworkParams };
export { TransactionReport };

declare const internal: unique symbol;

interface DevelopmentAccount {
  id: string;
  privateKey: string;
  evmAddress: string;
}

declare class LocalNetwork {
  [internal]: never;
  readonly params: LocalNetworkParams;
  readonly endpoints: LocalNetworkEndpoints;
  readonly accounts: readonly DevelopmentAccount[];
  readonly admin: DevelopmentAccount;
  static start(options?: LocalNetworkOptions): Promise<LocalNetwork>;
  constructor(...internal: never);
  get env(): Record<string, string>;
  snapshot(): Promise<number>;
  restore(id: number): Promise<void>;
  increaseTime(seconds: number | bigint): Promise<void>;
  stop(): Promise<void>;
}

interface LocalNetworkEndpoints {
  grpc: string;
  grpcWeb: string;
  mirrorGrpc: string;
  mirrorRest: string;
}

interface LocalNetworkOptions {
  host?: string;
  ports?: {
    grpc?: number;
    grpcWeb?: number;
    mirrorGrpc?: number;
    mirrorRest?: number;
  };
  nodes?: number;
  consensusDelayMs?: number;
  mirrorLagMs?: number;
  strict?: boolean;
  state?: string;
  keepAlive?: boolean;
  onTransaction?: (report: TransactionReport) => void;
}

interface LocalNetworkParams {
  network: {
    name: "localnet";
    nodes: string;
    webNodes: string;
    mirrorUrl: string;
  };
  wallet: {
    sdk: {
      operatorId: string;
      operatorKey: string;
    };
  };
}

interface TransactionReport {
  id?: string;
  type?: string;
  memo?: string;
  status: string;
  reachedConsensus: boolean;
  fee: bigint;
  entity?: string;
  reason?: string;
}
