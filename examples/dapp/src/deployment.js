// Deploys the counter once, and finds it again on later visits. Every deploy is paid for, so the page makes another
// only when the mirror node shows that the first is gone. A mirror that fails or is behind does not prove that.
import { Counter } from "./counter.sol";

const storageKey = (session) => `counter on ${session.network.name}`;

/** What this browser knows of its counter: `{ ledger, memo, byteCode, id }`, with no `id` until the deploy has ended. */
export const savedCounter = (session) => JSON.parse(localStorage.getItem(storageKey(session)));

const save = (session, saved) => localStorage.setItem(storageKey(session), JSON.stringify(saved));

/** Identifies the ledger by the time of its first block, which a reset changes. */
async function currentLedger({ mirror }) {
  const first = (await mirror.get("/api/v1/blocks?order=asc&limit=1"))?.blocks?.[0];
  if (!first) throw new Error("The mirror node has no blocks yet.");
  return first.timestamp.from;
}

export async function deployCounter(session) {
  // A reset ledger gives out the same ids again, so a unique memo tells this contract from another with its id.
  const memo = `Counter ${crypto.getRandomValues(new BigUint64Array(1))[0]}`;
  const saved = { ledger: await currentLedger(session), memo, byteCode: Counter.byteCode };
  // The deploy is saved before it is sent, so that a reload or a second tab looks for this deploy and does not repeat it.
  save(session, saved);
  const counter = await session.upload(Counter, { _contract: { contractMemo: memo } }, 41n);
  save(session, { ...saved, id: counter.id.toString() });
  return counter;
}

async function contractOnMirror({ mirror }, { id, memo }) {
  if (id) return mirror.get(`/api/v1/contracts/${id}`);
  const newest = await mirror.get("/api/v1/contracts?order=desc&limit=100");
  return newest?.contracts.find((contract) => contract.memo === memo);
}

/**
 * Gives `{ id }` where the saved counter exists, `{ isGone: true }` where it no longer does, and neither where the
 * mirror may only be behind. It throws where the mirror fails.
 */
export async function lookUpCounter(session, saved) {
  const contract = await contractOnMirror(session, saved);
  if (!contract) return { isGone: (await currentLedger(session)) !== saved.ledger };
  if (contract.memo !== saved.memo || contract.deleted) return { isGone: true };
  if (!saved.id) save(session, { ...saved, id: contract.contract_id });
  return { id: contract.contract_id };
}
