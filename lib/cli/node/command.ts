import type { Command } from "commander";
import { ConfigurationError } from "../../core/errors.js";
import type { LocalNetwork, LocalNetworkOptions } from "../../local/index.js";
import { banner, exposureWarning, transactionLine } from "./output.js";
import { RepeatableOption } from "../flags/repeated.js";
import { STOP_SIGNALS } from "../terminal/stop-signals.js";
import { wholeNumber } from "../flags/whole-number.js";

interface NodeFlags {
  host: string;
  grpcPort: number;
  grpcWebPort: number;
  mirrorGrpcPort: number;
  mirrorRestPort: number;
  nodes?: number;
  state?: string;
  allowOrigin?: string[];
  consensusDelayMs: number;
  blockTimeMs: number;
  mirrorLagMs: number;
  strict?: boolean;
  assumeSigned?: boolean;
  quiet?: boolean;
}

const FLAG_OF_OPTION: Record<string, string> = {
  host: "--host",
  "ports.grpc": "--grpc-port",
  "ports.grpcWeb": "--grpc-web-port",
  "ports.mirrorGrpc": "--mirror-grpc-port",
  "ports.mirrorRest": "--mirror-rest-port",
  nodes: "--nodes",
  state: "--state",
  allowOrigins: "--allow-origin",
  consensusDelayMs: "--consensus-delay-ms",
  blockTimeMs: "--block-time-ms",
  mirrorLagMs: "--mirror-lag-ms",
};

const HELP = `
A port of 0 is any free one. Each further node adds 10 to the gRPC and gRPC-web ports.

Examples:
  tendril node
  tendril node --state network.jsonl
  tendril node --nodes 3 --consensus-delay-ms 2000 --mirror-lag-ms 3000 --strict`;

function optionsFrom(flags: NodeFlags): LocalNetworkOptions {
  const { host, nodes, consensusDelayMs, blockTimeMs, mirrorLagMs, strict, assumeSigned, state } = flags;
  return {
    ...{ host, nodes, consensusDelayMs, blockTimeMs, mirrorLagMs, strict, assumeSigned, state },
    allowOrigins: flags.allowOrigin?.filter((origin) => origin !== "none"),
    ports: {
      grpc: flags.grpcPort,
      grpcWeb: flags.grpcWebPort,
      mirrorGrpc: flags.mirrorGrpcPort,
      mirrorRest: flags.mirrorRestPort,
    },
    keepAlive: true,
    onTransaction: flags.quiet ? undefined : (report) => console.log(transactionLine(report, new Date())),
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
    ? new ConfigurationError(`${flag} ${problem}`, { code, argument: flag, cause })
    : cause;
}

async function start(flags: NodeFlags): Promise<LocalNetwork> {
  const { LocalNetwork } = await import("../../local/index.js");
  return LocalNetwork.start(optionsFrom(flags)).catch(inTermsOfFlags);
}

/** Waits for a stop signal. The handlers are never removed, since under npx Ctrl-C arrives twice: once through npm. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve());
  });
}

async function runNode(flags: NodeFlags): Promise<void> {
  const stopped = stopSignal();
  const network = await start(flags);
  const warning = exposureWarning(flags.host);
  if (warning) console.warn(warning);
  console.log(banner(network));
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
    .addHelpText("after", HELP)
    .action(runNode);
}
