import { LiveFile as MainLiveFile } from "../entities/file/live-file.js";
import type { LiveJsonOf as MainLiveJsonOf } from "../entities/json/live-json.js";

/** Node's `Buffer` in a project that has Node's types, and a `Uint8Array` in any other. */
type StoredBytes = typeof globalThis extends {
  Buffer: { alloc(size: number): infer Bytes extends Uint8Array };
}
  ? Bytes
  : Uint8Array;

/** A file on the network. It is the main entry's class, whose results follow the session. */
export interface LiveFile extends MainLiveFile {
  /**
   * Fetches what the file holds now, with a paid query: a `Buffer` in Node.js, and a `Uint8Array` in a page.
   *
   * @throws A `ConfigurationError` with `UNSUPPORTED` in a read-only or wallet session, which pays for no query.
   */
  getContents(): Promise<StoredBytes>;
}

/** Makes the object for a file from its id, without checking that the file exists. */
export const LiveFile = MainLiveFile as unknown as {
  new (...parts: ConstructorParameters<typeof MainLiveFile>): LiveFile;
  prototype: LiveFile;
};

/** A `LiveJson` that is typed with the properties of the object that it holds. */
export type LiveJsonOf<Data extends object = Record<string, unknown>> = Pick<LiveFile, "getContents"> &
  MainLiveJsonOf<Data>;
