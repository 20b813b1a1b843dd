import { readFile } from "node:fs/promises";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";

/** A static site on loopback, whose answers a test can take over. */
export interface Site {
  /** The page of one build. It lies under a sub-path, and in another folder than its script. */
  pageOf(build: string): string;
  /** Answers the next request whose path matches. Resolves with the open response when it comes. */
  intercept(path: RegExp): Promise<ServerResponse>;
  close(): void;
}

export const SITE_PATH = "/some/where/";

function pageFor(build: string): string {
  const type = build.includes("iife") ? "" : 'type="module"';
  return `<!doctype html><meta charset="utf-8"><title>Tendril</title><link rel="icon" href="data:,">
<h1>Tendril in a browser</h1><table cellpadding="6"></table><script ${type} src="../${build}/main.js"></script>`;
}

export async function serve(folder: string): Promise<Site> {
  let interception: { path: RegExp; resolve: (response: ServerResponse) => void } | undefined;
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    if (interception?.path.test(pathname)) {
      interception.resolve(response);
      interception = undefined;
    } else if (pathname.startsWith(`${SITE_PATH}pages/`)) {
      response.setHeader("content-type", "text/html");
      // Scripts and workers from the page's own origin only, and no eval.
      response.setHeader("content-security-policy", "script-src 'self' 'wasm-unsafe-eval'");
      response.end(pageFor(pathname.slice(`${SITE_PATH}pages/`.length)));
    } else if (pathname.startsWith(SITE_PATH)) {
      readFile(join(folder, pathname.slice(SITE_PATH.length))).then(
        (script) => response.writeHead(200, { "content-type": "text/javascript" }).end(script),
        () => response.writeHead(404).end(),
      );
    } else {
      response.writeHead(404).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as AddressInfo;
  return {
    pageOf: (build) => `http://127.0.0.1:${port}${SITE_PATH}pages/${build}`,
    intercept: (path) => new Promise((resolve) => (interception = { path, resolve })),
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
