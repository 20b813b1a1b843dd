import type { MirrorView } from "./mirror.js";

export interface RouteRequest {
  /** The `:id` in the route's path. */
  id: string;
  query: Partial<Record<string, string>>;
  /** The parsed JSON of a POST. */
  body?: unknown;
}

export interface Route {
  method: "GET" | "POST";
  /** After `/api/v1`. */
  path: string;
  /** The query parameters that it honours. Any other is refused, since ignoring a filter gives a wrong answer. */
  parameters?: readonly string[];
  /** Bigints in the answer are written as exact JSON numbers. */
  answer(view: MirrorView, request: RouteRequest): object | Promise<object>;
}
