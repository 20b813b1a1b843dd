import type { PrivateKey, Transaction } from "#sdk";
import type { EvmSubject } from "../../reader/explain-failure.js";

/** What an SDK transaction cannot carry from `live.f.transaction()` to a batch or a schedule: its ABI and its signers. */
export const ORIGINS = new WeakMap<Transaction, { call: EvmSubject; signers?: readonly PrivateKey[] }>();
