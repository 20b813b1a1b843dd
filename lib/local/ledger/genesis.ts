import { NO_BYTES } from "../protocol/bytes.js";
import type { EvmAddress } from "../protocol/ids.js";
import { EMPTY_KEY, type Key } from "../protocol/keys.js";
import type { Instant } from "../protocol/time.js";
import { addAccount, moveHbar } from "./accounts.js";
import { genesisBlock } from "./blocks.js";
import type { ChainProfile } from "./chain.js";
import type { Change } from "./journal.js";
import { Ledger } from "./ledger.js";
import { endpointsOf, type NodePorts, saveNode } from "./nodes.js";
import { TINYBARS_PER_HBAR } from "./prices.js";
import { FIRST_NODE_ACCOUNT, FIRST_USER_ENTITY, TREASURY } from "./system-entities.js";
import { systemFiles } from "./system-files.js";

const TOTAL_SUPPLY = 50_000_000_000n * TINYBARS_PER_HBAR;
const DEVELOPMENT_BALANCE = 1_000_000n * TINYBARS_PER_HBAR;
const FAR_FUTURE = 4_102_444_800n;

/**
 * The system accounts that have the admin key. The gaps between them are the system files, the system
 * contracts and reserved numbers.
 */
const ADMINISTERED_RANGES = [
  [1, 100],
  [200, 349],
  [400, 750],
  [900, 1000],
] as const;
/** The staking reward, node reward and fee collection accounts. */
const KEYLESS_ACCOUNTS = [800, 801, 802];

interface Genesis {
  chain: ChainProfile;
  at: Instant;
  adminKey: Key;
  developers: readonly { key: Key; evmAlias?: EvmAddress }[];
  nodes: readonly NodePorts[];
}

/** Adds the system files that the ledger lacks, which for one saved by an older release may be only some. */
function addSystemFiles(ledger: Ledger, adminKey: Key): void {
  for (const [number, contents] of systemFiles(ledger.genesisChain)) {
    if (ledger.files.get(number)) continue;
    ledger.files.put({ number, contents, keys: [adminKey], memo: "", expiry: FAR_FUTURE, deleted: false });
  }
}

export function createLedger({ chain, at, adminKey, developers, nodes }: Genesis): Ledger {
  const ledger = new Ledger(chain);
  const block = ledger.blocks.put(genesisBlock(at));
  ledger.head = {
    nextEntity: FIRST_USER_ENTITY,
    consensusAt: at,
    block,
    isBlockOpen: false,
    runningHash: new Uint8Array(48),
    clockOffset: 0n,
  };

  for (const [first, last] of ADMINISTERED_RANGES) {
    for (let number = first; number <= last; number++) {
      const balance = number === TREASURY ? TOTAL_SUPPLY : 0n;
      addAccount(ledger, { number, key: adminKey, balance, expiry: FAR_FUTURE });
    }
  }
  for (const number of KEYLESS_ACCOUNTS) addAccount(ledger, { number, key: EMPTY_KEY, expiry: FAR_FUTURE });
  addSystemFiles(ledger, adminKey);
  for (const [id, ports] of nodes.entries()) {
    saveNode(ledger, {
      id,
      account: FIRST_NODE_ACCOUNT + id,
      adminKey,
      description: `Tendril node ${id}`,
      gossipEndpoints: [],
      ...endpointsOf(ports),
      grpcCertificateHash: NO_BYTES,
      declineReward: false,
      deleted: false,
    });
  }
  for (const { key, evmAlias } of developers) {
    const { number } = addAccount(ledger, { key, evmAlias });
    moveHbar(ledger, { from: TREASURY, to: number, amount: DEVELOPMENT_BALANCE });
  }
  return ledger;
}

/** Loads a saved ledger, and gives its nodes the ports at which they now listen. */
export function reopenLedger(
  chain: ChainProfile,
  rows: readonly Change[],
  nodes: readonly NodePorts[],
): Ledger {
  const ledger = new Ledger(chain);
  ledger.journal.load(rows);
  addSystemFiles(ledger, ledger.accounts.existing(TREASURY).key);
  for (const [id, ports] of nodes.entries())
    saveNode(ledger, { ...ledger.nodes.existing(id), ...endpointsOf(ports) });
  return ledger;
}
