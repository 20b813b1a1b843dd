import { execFile } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { expect, it, onTestFinished } from "vitest";
import { serveFiles } from "../../examples/playground/serve.mjs";
import { launchChromium } from "../browser/chromium.js";
import { openPage } from "../browser/open-page.js";
import { tendril } from "../cli/run.js";
import { createProject, removeProject, REPOSITORY } from "../compiler/project.js";

const EXAMPLE = join(REPOSITORY, "examples/dapp");

it("builds a copy of the minimal dApp, which deploys, calls and hears its event", async () => {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(EXAMPLE, "package.json"), "utf8"));
  const root = createProject({}, Object.keys({ ...dependencies, ...devDependencies }));
  onTestFinished(() => removeProject(root));
  cpSync(EXAMPLE, root, {
    recursive: true,
    filter: (path) => !["node_modules", "dist"].includes(basename(path)),
  });

  // The default ports may be taken. The network's name and the operator are left to the example.
  const freePorts = ["grpc", "grpc-web", "mirror-grpc", "mirror-rest"].map((name) => `--${name}-port=0`);
  const [, node, mirror] = await tendril("node", ...freePorts).printed(
    /gRPC-web +(\S+).*REST +(\S+).*Ready/s,
  );
  const env = {
    ...process.env,
    HEDERAS_NETWORK: undefined,
    HEDERAS_WEB_NODES: `${node}#3`,
    HEDERAS_MIRROR_URL: mirror,
  };
  await promisify(execFile)(process.execPath, ["node_modules/rollup/dist/bin/rollup", "-c"], {
    cwd: root,
    env,
  });

  const scripts = readdirSync(join(root, "public/dist")).map((name) => `dist/${name}`);
  const files = ["index.html", ...scripts].map(
    (name) => [name, readFileSync(join(root, "public", name))] as const,
  );
  const server = await serveFiles(new Map(files), 0);
  onTestFinished(() => void server.close());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const { page, errors } = await openPage(
    browser,
    `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
  );

  const status = page.locator("#status", { hasNotText: "Deploying" });
  expect(await status.textContent()).toMatch(/^Deployed as 0\.0\.\d+$/);
  await page.getByText("Count: 41").waitFor();
  await page.getByRole("button", { name: "Increment" }).click();
  await page.getByText("Count: 42").waitFor();
  expect(errors).toEqual([]);
}, 120_000);
