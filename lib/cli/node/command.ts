import { type Command, Option } from "commander";
import { ConfigurationError } from "../../core/errors.js";
import type { LocalNetworkOptions } from "../../local/index.js";
import { banner, consoleLine, exposureWarning, transactionLine } from "./output.js";
import { portOrNone, SDK_PORTS, type SdkPortFlags, type Started, startWithSdkPorts } from "./sdk-ports.js";
import { RepeatableOption } from "../flags/repeated.js";
import { STOP_SIGNALS } from "../terminal/stop-signals.js";
import { wholeNumber } from "../flags/whole-number.js";

interface NodeFlags extends SdkPortFlags {
  host: string;
  grpcPort: number;
  grpcWebPort: number;
  mirrorGrpcPort: number;
  mirrorRestPort: number;
  nodes?: number;
  state?: string;
  adminKey?: string;
  allowOrigin?: string[];
  consensusDelayMs: number;
  blockTimeMs: number;
  mirrorLagMs: number;
  strict?: boolean;
  assumeSigned?: boolean;
  quiet?: boolean;
  consoleLog: boolean;
}

const ADMIN_KEY_VARIABLE = "TENDRIL_ADMIN_KEY";

const FLAG_OF_OPTION: Record<string, string> = {
  host: "--host",
  "ports.grpc": "--grpc-port",
  "ports.grpcWeb": "--grpc-web-port",
  "ports.mirrorGrpc": "--mirror-grpc-port",
  "ports.mirrorRest": "--mirror-rest-port",
  "ports.mirrorWeb3": SDK_PORTS.mirrorWeb3.flag,
  "ports.mirrorRestJava": SDK_PORTS.mirrorRestJava.flag,
  adminKey: `--admin-key (or ${ADMIN_KEY_VARIABLE})`,
  nodes: "--nodes",
  state: "--state",
  allowOrigins: "--allow-origin",
  consensusDelayMs: "--consensus-delay-ms",
  blockTimeMs: "--block-time-ms",
  mirrorLagMs: "--mirror-lag-ms",
};

const HELP = `
A port of 0 is any free one. Each further node adds 10 to the gRPC and gRPC-web ports.
Other users of this machine can read a command line, so give a secret key as ${ADMIN_KEY_VARIABLE}.

Examples:
  tendril node
  tendril node --state network.jsonl
  tendril node --nodes 3 --consensus-delay-ms 2000 --mirror-lag-ms 3000 --strict`;

function optionsFrom(flags: NodeFlags): LocalNetworkOptions {
  const { host, nodes, consensusDelayMs, blockTimeMs, mirrorLagMs, strict, assumeSigned, state } = flags;
  return {
    ...{ host, nodes, consensusDelayMs, blockTimeMs, mirrorLagMs, strict, assumeSigned, state },
    // An empty variable counts as unset.
    adminKey: flags.adminKey || undefined,
    allowOrigins: flags.allowOrigin?.filter((origin) => origin !== "none"),
    ports: {
      grpc: flags.grpcPort,
      grpcWeb: flags.grpcWebPort,
      mirrorGrpc: flags.mirrorGrpcPort,
      mirrorRest: flags.mirrorRestPort,
    },
    keepAlive: true,
    onTransaction: flags.quiet ? undefined : (report) => console.log(transactionLine(report, new Date())),
    onConsoleLog: (line) => void (flags.consoleLog && console.log(consoleLine(line))),
  };
}

/** Rethrows an error about one of LocalNetwork's options as one about the flag that set it. */
function inTermsOfFlags(cause: unknown): never {
  if (!(cause instanceof ConfigurationError)) throw cause;
  const { code, summary, argument = "", problem } = cause;
  const flag = FLAG_OF_OPTION[argument];
  if (flag && code === "PORT_UNAVAILABLE") {
    const advice = `Choose another with ${flag}, or 0 for a free one.`;
    throw new ConfigurationError(summary, { code, argument: flag, advice, cause });
  }
  throw flag && problem
    ? new ConfigurationError(`${flag} ${problem}`, { code, argument: flag, advice: cause.advice, cause })
    : cause;
}

async function start(flags: NodeFlags): Promise<Started> {
  const { LocalNetwork } = await import("../../local/index.js");
  const options = optionsFrom(flags);
  return startWithSdkPorts(flags, (ports) =>
    LocalNetwork.start({ ...options, ports: { ...options.ports, ...ports } }),
  ).catch(inTermsOfFlags);
}

/** Waits for a stop signal. The handlers are never removed, since under npx Ctrl-C arrives twice: once through npm. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve());
  });
}

async function runNode(flags: NodeFlags): Promise<void> {
  const stopped = stopSignal();
  const { network, notices } = await start(flags);
  const warning = exposureWarning(flags.host);
  if (warning) console.warn(warning);
  console.log(banner(network, { notices, isAdminKeyOwn: Boolean(flags.adminKey) }));
  await stopped;
  await network.stop();
  console.log("Stopped.");
}

export function addNodeCommand(program: Command): void {
  program
    .command("node")
    .description("run a Hedera-compatible development network until Ctrl-C")
    .option("--host <address>", "IPv4 address to listen on", "127.0.0.1")
    .option("--grpc-port <port>", "gRPC port of node 0.0.3", wholeNumber, 50211)
    .option("--grpc-web-port <port>", "gRPC-web port of node 0.0.3", wholeNumber, 8080)
    .option("--mirror-grpc-port <port>", "gRPC port of the mirror node", wholeNumber, 5600)
    .option("--mirror-rest-port <port>", "REST port of the mirror node", wholeNumber, 5551)
    .option(
      "--mirror-web3-port <port>",
      "port for the SDK's mirror contract calls, or none (default: 8545, if free)",
      portOrNone,
    )
    .option(
      "--mirror-rest-java-port <port>",
      "port for the SDK's fee estimates and registered nodes, or none (default: 8084, if free)",
      portOrNone,
    )
    .addOption(new Option("--admin-key <key>", "private key of 0.0.2").env(ADMIN_KEY_VARIABLE))
    .option("--nodes <count>", "how many nodes share the ledger (default: 1)", wholeNumber)
    .option("--state <file>", "load the network from this file, and keep it saved there")
    .addOption(
      new RepeatableOption(
        "--allow-origin <origin>",
        "let only this web origin call it from a page, or none",
        (origin, earlier: string[] = []) => [...earlier, origin],
      ),
    )
    .option("--consensus-delay-ms <ms>", "how long a receipt takes", wholeNumber, 0)
    .option("--block-time-ms <ms>", "how long a block is, or 0 for a block per transaction", wholeNumber, 0)
    .option("--mirror-lag-ms <ms>", "how far the mirror node is behind", wholeNumber, 0)
    .option("--strict", "refuse what mainnet refuses but development networks allow")
    .option("--assume-signed", "estimate and simulate as if every key had signed, as --strict does")
    .option("--quiet", "do not log transactions")
    .option("--no-console-log", "do not print what contracts pass to console.log")
    .addHelpText("after", HELP)
    .action(runNode);
}
