// The two further ports at which the SDK expects a mirror node on loopback. Other programs often have them, so the
// command does without one that is taken, unless a flag asked for it.
import { ConfigurationError } from "../../core/errors.js";
import type { LocalNetwork } from "../../local/index.js";
import { wholeNumber } from "../flags/whole-number.js";

export const SDK_PORTS = {
  mirrorWeb3: { port: 8545, flag: "--mirror-web3-port", use: "mirror contract calls" },
  mirrorRestJava: {
    port: 8084,
    flag: "--mirror-rest-java-port",
    use: "fee estimates and registered node queries",
  },
} as const;

type PortName = keyof typeof SDK_PORTS;
type Ports = Partial<Record<PortName, number>>;

export type SdkPortFlags = { [Name in PortName as `${Name}Port`]?: number | "none" };

export interface Started {
  network: LocalNetwork;
  /** One sentence for each port that could not be opened. */
  notices: string[];
}

const NAMES = Object.keys(SDK_PORTS) as PortName[];

export function portOrNone(text: string): number | "none" {
  return text === "none" ? text : wholeNumber(text);
}

export async function startWithSdkPorts(
  flags: SdkPortFlags & { mirrorRestPort: number },
  start: (ports: Ports) => Promise<LocalNetwork>,
): Promise<Started> {
  const ports: Ports = {};
  for (const name of NAMES) {
    const port = flags[`${name}Port`] ?? SDK_PORTS[name].port;
    // The mirror's own port serves the same API.
    if (port !== "none" && (port === 0 || port !== flags.mirrorRestPort)) ports[name] = port;
  }

  const notices: string[] = [];
  for (;;) {
    try {
      return { network: await start(ports), notices };
    } catch (error) {
      if (!(error instanceof ConfigurationError) || error.code !== "PORT_UNAVAILABLE") throw error;
      const name = NAMES.find((name) => error.argument === `ports.${name}`);
      if (!name || flags[`${name}Port`] !== undefined) throw error;
      notices.push(
        `${error.summary} The SDK sends ${SDK_PORTS[name].use} there, so they will not reach this network.`,
      );
      delete ports[name];
    }
  }
}
