import { ConfigurationError, type ErrorDetails } from "../core/errors.js";
import { readAdminKey } from "./admin-key.js";
import { LOOPBACK } from "./network/addresses.js";
import type { SecretKey } from "./network/development-accounts.js";
import type { TransactionReport } from "./consensus/transaction-report.js";
import type { LocalNetworkPorts } from "./server/ports.js";

/** The options of `LocalNetwork.start`. */
export interface LocalNetworkOptions {
  /**
   * The IPv4 address to listen on. Default 127.0.0.1. The keys are public, so whoever can connect controls the
   * network.
   */
  host?: string;
  /**
   * The web origins that may call it, such as `["http://localhost:5173"]`. By default any may, and with `[]` none.
   * Programs other than browsers name no origin, and are always served.
   */
  allowOrigins?: readonly string[];
  /**
   * The ports to listen on, which are free ones by default. Each further node adds 10 to `grpc` and to `grpcWeb`.
   * `mirrorWeb3` and `mirrorRestJava` are opened only if they are given.
   */
  ports?: LocalNetworkPorts;
  /** Whether to open any port. Default true. With `false`, only sessions in this process can use the network. */
  listen?: boolean;
  /** How many node accounts there are, from 0.0.3 on. Default 1, or as many as `state` was saved with. */
  nodes?: number;
  /**
   * The private key of 0.0.2 and the other system accounts, in place of the public default: DER in hex, the SDK's
   * `PrivateKey`, or 64 hex digits. Those are ED25519, or ECDSA with `0x`, unless `ed25519:` or `ecdsa:` comes first.
   * With a `state` that exists, it must be the key that 0.0.2 has there.
   */
  adminKey?: string | { toStringDer(): string };
  /** How long a transaction waits for consensus, and so for its receipt. Default 0, and at most 60,000. */
  consensusDelayMs?: number;
  /**
   * The length of a block, at most 60,000. Blocks then advance on an idle network too, and the mirror shows a
   * transaction once its block has ended. With the default, 0, each transaction seals its own block.
   */
  blockTimeMs?: number;
  /** How far the mirror node is behind consensus. Default 0. */
  mirrorLagMs?: number;
  /**
   * Whether to refuse what mainnet refuses but development networks allow, such as `AccountBalanceQuery`. It
   * also turns on `assumeSigned`. Default false.
   */
  strict?: boolean;
  /**
   * Whether gas estimates and simulations take every public key as signed in a system contract call, as Hedera's
   * mirror does. They can then succeed where the transaction fails. The default is the value of `strict`.
   */
  assumeSigned?: boolean;
  /** A file to load at the start, if it exists, and to keep saved. */
  state?: string;
  /** Whether the open ports keep Node.js running until `stop()`. Default false. */
  keepAlive?: boolean;
  /** Called for each transaction that reaches consensus or is refused at precheck. What it throws is only logged. */
  onTransaction?: (report: TransactionReport) => void;
  /**
   * Takes each line that a contract prints with `console.log`, which otherwise goes to the console. Control characters
   * other than line feeds and tabs are escaped. What it throws is only logged.
   */
  onConsoleLog?: (line: string) => void;
}

type WithoutDefault = "allowOrigins" | "onTransaction" | "onConsoleLog" | "state";

export type CheckedNetworkOptions = Required<Omit<LocalNetworkOptions, WithoutDefault | "adminKey">> &
  Pick<LocalNetworkOptions, WithoutDefault> & { adminKey?: SecretKey };

const PORT_NAMES = ["grpc", "grpcWeb", "mirrorGrpc", "mirrorRest", "mirrorWeb3", "mirrorRestJava"] as const;
const MAX_PORT = 65_535;
/** Node accounts run from 0.0.3 up to the fee collector, 0.0.98. */
const MAX_NODES = 95;
/** With a longer delay, the network could forget a transaction before it ran. */
const MAX_CONSENSUS_DELAY_MS = 60_000;
/** Clients wait for the mirror to show their writes, which takes up to a block. */
const MAX_BLOCK_TIME_MS = 60_000;

/** Throws the `ConfigurationError` for an option that is not as `expected` says. */
export function refuseOption(name: string, expected: string, value: unknown, details?: ErrorDetails): never {
  const given = typeof value === "string" ? `"${value}"` : String(value);
  const problem = `must be ${expected}, not ${given}.`;
  throw new ConfigurationError(`LocalNetwork's ${name} ${problem}`, {
    code: "INVALID_VALUE",
    argument: name,
    expected,
    problem,
    ...details,
  });
}

function checkNames(name: "options" | "ports", given: unknown, known: readonly string[]): void {
  if (typeof given !== "object" || given === null) refuseOption(name, "an object", given);
  const [unknown] =
    Object.entries(given).find(([key, value]) => value !== undefined && !known.includes(key)) ?? [];
  if (unknown === undefined) return;
  throw new ConfigurationError(`"${unknown}" is not among LocalNetwork's ${name}.`, {
    code: "UNKNOWN_OPTION",
    argument: name === "ports" ? `ports.${unknown}` : unknown,
    choices: [...known],
    advice: `They are: ${known.join(", ")}.`,
  });
}

function checkInteger(name: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min || value > max)
    refuseOption(name, `a whole number from ${min} to ${max}`, value);
}

/** IPv6 is refused, since the address book has no field for it. */
function resolveHost(host: unknown): string {
  if (host === "localhost") return LOOPBACK;
  const isOctet = (part: string): boolean => /^(0|[1-9]\d*)$/.test(part) && Number(part) <= 255;
  const parts = typeof host === "string" ? host.split(".") : [];
  if (parts.length !== 4 || !parts.every(isOctet))
    refuseOption("host", 'an IPv4 address or "localhost"', host);
  return parts.join(".");
}

/**
 * Gives an origin as a browser writes it in a request: in lower case, and with no default port or final slash.
 * Anything else gives undefined, a wildcard or a path too, since no request could match it.
 */
function normalizeOrigin(text: unknown): string | undefined {
  if (typeof text !== "string" || !URL.canParse(text)) return undefined;
  const { protocol, host, href } = new URL(text);
  // `URL.origin` is "null" for the scheme of a browser extension, whose requests do name it.
  const origin = `${protocol}//${host}`;
  return host && !host.includes("*") && [origin, `${origin}/`].includes(href) ? origin : undefined;
}

function resolveOrigins(origins: unknown): string[] | undefined {
  if (origins === undefined) return undefined;
  if (!Array.isArray(origins))
    refuseOption("allowOrigins", "an array of origins, or left out to allow any", origins);
  const expected = 'origins such as "http://localhost:5173", each with a scheme and with no path or wildcard';
  return Array.from(
    origins,
    (origin) => normalizeOrigin(origin) ?? refuseOption("allowOrigins", expected, origin),
  );
}

function checkPorts(ports: LocalNetworkPorts): void {
  checkNames("ports", ports, PORT_NAMES);
  for (const name of PORT_NAMES) checkInteger(`ports.${name}`, ports[name] ?? 0, 0, MAX_PORT);
}

/** These options serve clients in other processes, which cannot reach a network without ports. */
function checkPortless({ host, ports, keepAlive }: LocalNetworkOptions): void {
  const details = { code: "CONFLICTING_OPTIONS" } as const;
  if (host !== undefined) refuseOption("host", "left out where listen is false", host, details);
  if (ports !== undefined)
    throw new ConfigurationError("LocalNetwork's ports must be left out where listen is false.", {
      ...details,
      argument: "ports",
    });
  if (keepAlive === true) refuseOption("keepAlive", "false where listen is false", keepAlive, details);
}

/** Checks every option, and fills in the defaults. */
export function resolveOptions(options: LocalNetworkOptions): CheckedNetworkOptions {
  checkNames("options", options, [
    "ports",
    "listen",
    "nodes",
    "consensusDelayMs",
    "blockTimeMs",
    "mirrorLagMs",
    "strict",
    "assumeSigned",
    "keepAlive",
    "host",
    "allowOrigins",
    "adminKey",
    "state",
    "onTransaction",
    "onConsoleLog",
  ]);
  const {
    ports = {},
    listen = true,
    nodes = 1,
    consensusDelayMs = 0,
    blockTimeMs = 0,
    mirrorLagMs = 0,
    strict = false,
    assumeSigned = strict,
    keepAlive = false,
    host = LOOPBACK,
    onTransaction,
    onConsoleLog,
    state,
  } = options;
  checkPorts(ports);
  if (listen === false) checkPortless(options);
  checkInteger("nodes", nodes, 1, MAX_NODES);
  checkInteger("consensusDelayMs", consensusDelayMs, 0, MAX_CONSENSUS_DELAY_MS);
  checkInteger("blockTimeMs", blockTimeMs, 0, MAX_BLOCK_TIME_MS);
  checkInteger("mirrorLagMs", mirrorLagMs, 0, Number.MAX_SAFE_INTEGER);
  for (const [name, flag] of Object.entries({ listen, strict, assumeSigned, keepAlive })) {
    if (typeof flag !== "boolean") refuseOption(name, "true or false", flag);
  }
  for (const [name, listener] of Object.entries({ onTransaction, onConsoleLog })) {
    if (listener !== undefined && typeof listener !== "function") refuseOption(name, "a function", listener);
  }
  if (state !== undefined && (typeof state !== "string" || !state.trim()))
    refuseOption("state", "a file's path", state);
  return {
    host: resolveHost(host),
    allowOrigins: resolveOrigins(options.allowOrigins),
    adminKey: options.adminKey === undefined ? undefined : readAdminKey(options.adminKey),
    ports,
    listen,
    nodes,
    consensusDelayMs,
    blockTimeMs,
    mirrorLagMs,
    strict,
    assumeSigned,
    keepAlive,
    onTransaction,
    onConsoleLog,
    state,
  };
}
