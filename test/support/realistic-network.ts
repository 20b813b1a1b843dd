// Gives every network of a test file what real ones have: strictness, a wait for consensus and a mirror that trails.
import { LocalNetwork } from "hedera-tendril/local";

const REALISTIC = { strict: true, consensusDelayMs: 10, mirrorLagMs: 60 };
process.env.TEST_DELAYS_MS = `${REALISTIC.consensusDelayMs},${REALISTIC.mirrorLagMs}`;

const start = LocalNetwork.start.bind(LocalNetwork);
LocalNetwork.start = (options) => start({ ...REALISTIC, ...options });
