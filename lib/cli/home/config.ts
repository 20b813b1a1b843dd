import type { Home } from "./home.js";
import { RecordFile } from "./record-file.js";

export const KEY_MANAGERS = ["local", "local_encrypted"] as const;
export type KeyManager = (typeof KEY_MANAGERS)[number];

/** The values of `tendril config`, by option. */
export function configOf(home: Home): RecordFile<string> {
  return new RecordFile(home, home.path("config.json"), { kind: "config", version: 1 });
}
