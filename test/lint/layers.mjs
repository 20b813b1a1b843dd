// Which folder may import which. A folder inside another is a layer of its own if it has a row here.
import { SOURCES } from "./sources.mjs";

/** Rows for folders of which each may import those before it, and all of `below`. */
const stack = (folders, below) =>
  Object.fromEntries(folders.map((folder, at) => [folder, [...below, ...folders.slice(0, at)]]));

const CLIENT = ["/transport", "/keys", "", "/queries", "/submit"].map((name) => `lib/client${name}`);
/** The part of the local network that runs anywhere. */
export const LOCAL_CORE = [
  "platform",
  "protocol",
  "ledger",
  "services",
  "evm/engine",
  "evm",
  "consensus",
  "mirror",
  "state",
  "network",
].map((name) => `lib/local/${name}`);

const base = ["lib/core", "lib/config/environment", "lib/generated"];
const compiler = [...base, "lib/compiler", "worker"];
const config = [...base, "lib/mirror", "lib/sdk", "lib/config"];
const client = [...config, ...CLIENT];
const signer = [...client, "lib/client/signers/common"];
const contract = [...client, ...compiler, "lib/abi", "lib/reader", "lib/entities/base", "lib/contract"];
const session = [...contract, "lib/entities", "lib/session"];

const LAYERS = {
  "lib/core": [],
  "lib/generated": [],
  "lib/disk": ["lib/core/errors.ts"],
  "lib/config/environment": base,
  "lib/abi": ["lib/core"],
  "lib/mirror": ["lib/core"],
  "lib/reader": ["lib/core", "lib/abi", "lib/mirror"],
  "lib/compiler": compiler,
  "lib/sdk": ["lib/core"],
  "lib/sdk/module": [],
  "lib/config": config,
  ...stack([...CLIENT, "lib/client/signers/common"], config),
  // A context carries the ABIs and the builds that its session knows.
  "lib/client": [...config, ...CLIENT.slice(0, 2), "lib/abi/read-abi.ts", "lib/compiler/carried-build.ts"],
  "lib/client/signers/key": signer,
  "lib/client/signers/hip338": signer,
  "lib/client/signers": [...signer, "lib/client/signers/key", "lib/client/signers/hip338"],
  "lib/entities/base": client,
  "lib/contract": contract,
  // Nothing else may know the kinds of signer, except to check or to use a private key that the user has passed.
  "lib/entities": [...contract, "lib/client/signers/key/verify-key.ts"],
  "lib/session": [
    ...session,
    ...signer,
    "lib/client/signers",
    "lib/client/signers/key/key-credentials.ts",
    "lib/local",
  ],
  "lib/venin": [...session, "lib/index.ts"],
  "lib/cli": [...session, "lib/local", "lib/disk"],
  // The local network shares no logic with the client, so that one mistake cannot sit on both ends of a test.
  ...stack(LOCAL_CORE, ["lib/core/errors.ts"]),
  // The engine knows nothing of Hedera, and the rest of the EVM is its host.
  "lib/local/evm/engine": ["lib/local/protocol/bytes.ts", "lib/local/protocol/ids.ts"],
  ...stack(["lib/local/server", "lib/local"], ["lib/core/errors.ts", ...LOCAL_CORE, "lib/disk"]),
  "rollup-plugins": [...compiler, "lib/sdk/module"],
  worker: compiler,
};

const layerOf = (file) =>
  Object.keys(LAYERS)
    .filter((layer) => file.startsWith(`${layer}/`))
    .sort((a, b) => b.length - a.length)[0];

/** The table as the zones of `import-x/no-restricted-paths`. */
export const zones = Object.entries(LAYERS).map(([layer, allowed]) => ({
  target: SOURCES.filter((file) => layerOf(file) === layer),
  from: SOURCES.filter(
    (file) => ![layer, ...allowed].some((path) => path === file || path === layerOf(file)),
  ),
  message: "Imports point one way: see docs/architecture.md.",
}));
