import { ConfigurationError } from "../core/errors.js";
import type { TransactionReport } from "./consensus/transaction-report.js";
import { normalizeOrigin } from "./server/origins.js";

/** The options of `LocalNetwork.start`. */
export interface LocalNetworkOptions {
  /** The IPv4 address to listen on. Default 127.0.0.1. The keys are public, so whoever can connect controls the network. */
  host?: string;
  /**
   * The web origins that may call it, such as `["http://localhost:5173"]`. Any, by default; `[]` is none.
   * Programs other than browsers name no origin, and are always served.
   */
  allowOrigins?: readonly string[];
  /** Free ones by default. Each further node adds 10 to `grpc` and to `grpcWeb`. */
  ports?: { grpc?: number; grpcWeb?: number; mirrorGrpc?: number; mirrorRest?: number };
  /** How many node accounts there are, from 0.0.3 on. Default 1, or as many as `state` was saved with. */
  nodes?: number;
  /** How long a transaction waits for its receipt. Default 0. */
  consensusDelayMs?: number;
  /** How far the mirror node is behind. Default 0. */
  mirrorLagMs?: number;
  /** Refuse what mainnet refuses but development networks allow. Default false. */
  strict?: boolean;
  /** A file to load at the start, if it exists, and to keep saved. */
  state?: string;
  /** Keep Node running until `stop()`. Default false. */
  keepAlive?: boolean;
  /** Told of each transaction that reaches consensus or is refused at precheck. */
  onTransaction?: (report: TransactionReport) => void;
}

type WithoutDefault = "allowOrigins" | "onTransaction" | "state";

export type Settings = Required<Omit<LocalNetworkOptions, WithoutDefault>> &
  Pick<LocalNetworkOptions, WithoutDefault>;

export const LOOPBACK = "127.0.0.1";

const PORT_NAMES = ["grpc", "grpcWeb", "mirrorGrpc", "mirrorRest"] as const;
const MAX_PORT = 65_535;
/** Node accounts run from 0.0.3 up to the fee collector, 0.0.98. */
const MAX_NODES = 95;
/** Any longer, and a transaction could be forgotten before it ran. */
const MAX_CONSENSUS_DELAY_MS = 60_000;

function refuse(name: string, expected: string, value: unknown): never {
  const given = typeof value === "string" ? `"${value}"` : String(value);
  const problem = `must be ${expected}, not ${given}.`;
  throw new ConfigurationError(`LocalNetwork's ${name} ${problem}`, {
    code: "INVALID_VALUE",
    argument: name,
    expected,
    problem,
  });
}

function checkNames(name: string, given: unknown, known: readonly string[]): void {
  if (typeof given !== "object" || given === null) refuse(name, "an object", given);
  const unknown = Object.entries(given).find(([key, value]) => value !== undefined && !known.includes(key));
  if (unknown) {
    throw new ConfigurationError(
      `"${unknown[0]}" is not among LocalNetwork's ${name}.\n  They are: ${known.join(", ")}.`,
    );
  }
}

function checkInteger(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most)
    refuse(name, `a whole number from ${least} to ${most}`, value);
}

/** Not IPv6, for which the address book has no place. */
function resolveHost(host: unknown): string {
  if (host === "localhost") return LOOPBACK;
  const isOctet = (part: string): boolean => /^(0|[1-9]\d*)$/.test(part) && Number(part) <= 255;
  const parts = typeof host === "string" ? host.split(".") : [];
  if (parts.length !== 4 || !parts.every(isOctet)) refuse("host", 'an IPv4 address or "localhost"', host);
  return parts.join(".");
}

function resolveOrigins(origins: unknown): string[] | undefined {
  if (origins === undefined) return undefined;
  if (!Array.isArray(origins))
    refuse("allowOrigins", "an array of origins, or left out to allow any", origins);
  const expected = 'origins such as "http://localhost:5173", each with a scheme and with no path or wildcard';
  return Array.from(origins, (origin) => normalizeOrigin(origin) ?? refuse("allowOrigins", expected, origin));
}

export function resolveOptions(options: LocalNetworkOptions): Settings {
  checkNames("options", options, [
    "ports",
    "nodes",
    "consensusDelayMs",
    "mirrorLagMs",
    "strict",
    "keepAlive",
    "host",
    "allowOrigins",
    "state",
    "onTransaction",
  ]);
  const {
    ports = {},
    nodes = 1,
    consensusDelayMs = 0,
    mirrorLagMs = 0,
    strict = false,
    keepAlive = false,
    host = LOOPBACK,
    onTransaction,
    state,
  } = options;
  checkNames("ports", ports, PORT_NAMES);
  for (const name of PORT_NAMES) checkInteger(`ports.${name}`, ports[name] ?? 0, 0, MAX_PORT);
  checkInteger("nodes", nodes, 1, MAX_NODES);
  checkInteger("consensusDelayMs", consensusDelayMs, 0, MAX_CONSENSUS_DELAY_MS);
  checkInteger("mirrorLagMs", mirrorLagMs, 0, Number.MAX_SAFE_INTEGER);
  for (const [name, flag] of Object.entries({ strict, keepAlive })) {
    if (typeof flag !== "boolean") refuse(name, "true or false", flag);
  }
  if (onTransaction !== undefined && typeof onTransaction !== "function")
    refuse("onTransaction", "a function", onTransaction);
  if (state !== undefined && (typeof state !== "string" || !state.trim()))
    refuse("state", "a file's path", state);
  return {
    host: resolveHost(host),
    allowOrigins: resolveOrigins(options.allowOrigins),
    ports,
    nodes,
    consensusDelayMs,
    mirrorLagMs,
    strict,
    keepAlive,
    onTransaction,
    state,
  };
}
