// Measures one row, in a process of its own, and sends its lines to run.mjs.
import { installPeers } from "./peers.mjs";
import { cellsOf } from "./table.mjs";

const { order, needsPeers, measure } = await import(`../rows/${process.argv[2]}.mjs`);
if (needsPeers) installPeers();
const lines = (await measure()).map(cellsOf);
// A peer's timers may hold the process open.
process.send({ order, lines }, () => process.exit());
