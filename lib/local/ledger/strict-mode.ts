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
  defaultFeeCap: {
    status: "INSUFFICIENT_TX_FEE",
    warning:
      "A transaction's keys, bytes or items cost more than the SDK's default limit of 2 HBAR. That works here, " +
      "but Hedera refuses it at this exchange rate. Raise the limit with setMaxTransactionFee.",
  },
} satisfies Record<string, { status: Status; warning: string }>;

type Practice = keyof typeof PRACTICES;

/** Decides what happens to a request that development networks allow but mainnet refuses. */
export class StrictMode {
  readonly #warnedOf = new Set<Practice>();

  constructor(private readonly strict: boolean) {}

  /** Refuses the practice unless the network `allows` it. */
  check(practice: Practice): void {
    ensure(this.allows(practice), PRACTICES[practice].status, "the network is strict");
  }

  /** A strict network allows no such practice. Any other does, and warns the first time. */
  allows(practice: Practice): boolean {
    if (this.strict) return false;
    if (!this.#warnedOf.has(practice)) console.warn(`Tendril: ${PRACTICES[practice].warning}`);
    this.#warnedOf.add(practice);
    return true;
  }
}
