import { ensure, type Status } from "../protocol/status.js";

const PRACTICES = {
  balanceQuery: {
    status: "BUSY",
    warning:
      "AccountBalanceQuery works here, but Hedera has withdrawn it. Use the mirror node or AccountInfoQuery.",
  },
  gossipDomainName: {
    status: "GOSSIP_ENDPOINT_CANNOT_HAVE_FQDN",
    warning: "A domain name in a gossip endpoint works here, but mainnet refuses it. Use an IPv4 address.",
  },
} satisfies Record<string, { status: Status; warning: string }>;

type Practice = keyof typeof PRACTICES;

/** Decides what happens to a request that development networks allow but mainnet refuses. */
export class StrictMode {
  readonly #warnedOf = new Set<Practice>();

  constructor(private readonly strict: boolean) {}

  /** A strict network refuses the practice. Any other allows it, and warns the first time. */
  check(practice: Practice): void {
    const { status, warning } = PRACTICES[practice];
    ensure(!this.strict, status, "the network is strict");
    if (this.#warnedOf.has(practice)) return;
    this.#warnedOf.add(practice);
    console.warn(`Tendril: ${warning}`);
  }
}
