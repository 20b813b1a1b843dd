import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Account } from "hedera-tendril";
import { expect, onTestFinished, test } from "vitest";
import { createProject, removeProject } from "../compiler/project.js";
import { sessionOn, solidity, startNetwork } from "../support/network.js";
import { balanceOn } from "./home.js";
import { tillProject } from "./till.js";

const other = await solidity("contract Other { fallback() external payable {} }");

/** Gives the next two numbers to a stranger's account and contract, as a project's alice and Till have them. */
async function addStrangers(network) {
  const session = await sessionOn(network);
  await session.create(new Account());
  await session.upload(other);
}

async function projectOn(variables) {
  const cli = tillProject(variables);
  await cli.json("account create -n alice");
  await cli.json("deploy Till.json");
  return cli;
}

const refusesNames = ({ run }, cause: RegExp, variables?) =>
  Promise.all(
    ["hbar transfer -a 1 -t alice", "call Till pay -a 1"].map(async (line) =>
      expect(await run(line, variables), line).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(cause),
      }),
    ),
  );

const balancesOn = (network) => Promise.all(["0.0.1011", "0.0.1012"].map((id) => balanceOn(network, id)));

async function twoLedgers() {
  const [first, second] = await Promise.all([startNetwork(), startNetwork()]);
  await addStrangers(second);
  return { first, second };
}

test("each ledger of one network has its own names and its own operator", async () => {
  const { first, second } = await twoLedgers();
  const endpoints = ({ env }) => ({
    HEDERAS_NETWORK: "localnet",
    HEDERAS_NODES: env.HEDERAS_NODES,
    HEDERAS_MIRROR_URL: env.HEDERAS_MIRROR_URL,
  });
  const cli = await projectOn(endpoints(first));
  await cli.json("config set operator alice");
  await refusesNames(cli, /was stored for another ledger/, endpoints(second));
  expect(await cli.json("account create -n alice", endpoints(second))).toMatchObject({
    accountId: "0.0.1013",
  });
  expect(await cli.json("hbar transfer -a 1 -t alice -P 0.0.1001")).toMatchObject({
    toAccountId: "0.0.1011",
  });
  expect([await balancesOn(first), await balancesOn(second)]).toEqual([
    [1e8, 0],
    [0, 0],
  ]);
});

test("names are refused on an earlier copy of their ledger that has given their numbers out again", async () => {
  const root = createProject({});
  onTestFinished(() => removeProject(root));
  const [state, copy] = [join(root, "ledger.jsonl"), join(root, "copy.jsonl")];
  const original = await startNetwork({ state });
  copyFileSync(state, copy);
  const [cli, network] = await Promise.all([projectOn(original.env), startNetwork({ state: copy })]);
  await addStrangers(network);
  await refusesNames(cli, /is not the same (?:account|contract) now/, network.env);
  expect(await balancesOn(network)).toEqual([0, 0]);
});

test("without a mirror, a name is checked by its key", async () => {
  const { first, second } = await twoLedgers();
  const noMirror = ({ env }) => ({ ...env, HEDERAS_NETWORK: "customnet", HEDERAS_MIRROR_URL: "" });
  const cli = await projectOn(noMirror(first));
  await Promise.all([
    refusesNames(cli, /is not the same (?:account|contract) now/, noMirror(second)),
    cli.json("call Till pay -a 1"),
  ]);
  expect([await balancesOn(first), await balancesOn(second)]).toEqual([
    [0, 1e8],
    [0, 0],
  ]);
});

test("records that name no ledger stay with the one that bears them out", async () => {
  const { first, second } = await twoLedgers();
  const cli = await projectOn(first.env);
  const folder = join(cli.home, "networks/localnet");
  rmSync(join(folder, "ledgers.json"));
  for (const path of ["accounts.json", "contracts.json"].map((name) => join(folder, name))) {
    const older = (key, value) => (["ledger", "createdBy", "adminKey"].includes(key) ? undefined : value);
    writeFileSync(path, JSON.stringify(JSON.parse(readFileSync(path, "utf8"), older)));
  }
  await refusesNames(cli, /was stored for another ledger/, second.env);
  await Promise.all([cli.json("hbar transfer -a 1 -t alice"), cli.json("call Till pay -a 2")]);
  expect([await balancesOn(first), await balancesOn(second)]).toEqual([
    [1e8, 2e8],
    [0, 0],
  ]);
});
