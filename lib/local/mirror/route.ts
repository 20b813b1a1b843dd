import type { MirrorView } from "./mirror.js";

export interface RouteRequest {
  path: string;
  /** The `:id` and the `:part` in the route's path. */
  id: string;
  part: string;
  /** Each parameter's first value, and all of its values. */
  query: Partial<Record<string, string>>;
  queries: Partial<Record<string, string[]>>;
  /** The parsed JSON of a POST, or its bytes if the route takes a protobuf. */
  body?: unknown;
}

/** An answer with HTTP status 206. */
export class PartialContent {
  constructor(readonly body: object) {}
}

/** A large answer with no bigints, which `JSON.stringify` writes in far less memory than an exact writer needs. */
export class PlainJson {
  constructor(readonly body: object) {}
}

export interface Route {
  method: "GET" | "POST";
  /** The part of the path after its prefix, such as `/api/v1`. */
  path: string;
  /** The query parameters that it honours. Any other is refused, since ignoring a filter gives a wrong answer. */
  parameters?: readonly string[];
  takesProtobuf?: boolean;
  /** Bigints in the answer are written as exact JSON numbers. */
  answer(view: MirrorView, request: RouteRequest): object | Promise<object>;
}
