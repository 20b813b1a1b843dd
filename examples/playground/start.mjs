import { parseArgs } from "node:util";
import { ApiSession } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { buildSite } from "./build.mjs";
import { serveFiles } from "./serve.mjs";

const USUAL_PORT = 4280;

function readPort() {
  const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
  if (port === undefined) return undefined;
  if (/^\d+$/.test(port) && Number(port) <= 65_535) return Number(port);
  throw new Error(`--port must be a number from 0 to 65535, not ${JSON.stringify(port)}.`);
}

/** Prefers the same port on every start, since a browser stores the page's drafts by origin. */
async function serveOnUsualPort(files) {
  try {
    return await serveFiles(files, USUAL_PORT);
  } catch (error) {
    if (error.code !== "EADDRINUSE") throw error;
    return serveFiles(files, 0);
  }
}

/** The page has no step for associating, so its accounts accept any native token. */
async function acceptAllTokens({ params, accounts }) {
  const { session } = await ApiSession.default(params);
  for (const { id, privateKey } of accounts) {
    const account = await session.getLiveAccount({ id, privateKey });
    await account.updateEntity({ maxAutomaticTokenAssociations: -1 });
  }
  await session.close();
}

async function start() {
  const port = readPort();
  console.log("Building the playground…");
  const files = await buildSite();
  const network = await LocalNetwork.start();
  await acceptAllTokens(network);
  // These are the development accounts, whose keys are public.
  files.set("network.json", JSON.stringify({ params: network.params, accounts: network.accounts }));
  const server = await (port === undefined ? serveOnUsualPort(files) : serveFiles(files, port));

  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, async () => {
      server.close();
      server.closeAllConnections();
      await network.stop();
    });
  }
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/\nPress Ctrl-C to stop.`);
}

try {
  await start();
} catch (error) {
  console.error(`The playground could not start: ${error.message}`);
  process.exitCode = 1;
}
