import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { AccountId, Client, PrivateKey } from "@hashgraph/sdk";
import { expect, test } from "vitest";
import { earliestTime, latestTime } from "../../lib/cli/contracts/read-time.js";
import { sessionOn, solidity, startNetwork } from "../support/network.js";
import { onLedger, preloading, project } from "./home.js";

test("a flag that takes one value refuses two different ones", async () => {
  const { refuses, json, files } = project(preloading("offline"));
  await Promise.all([
    refuses("hbar transfer --amount 1 -t 0.0.1002 -a100", /--amount takes one value/),
    refuses("account list -N testnet --network=mainnet", /--network takes one value/),
    refuses("node --state a --state b", /--state takes one value/),
    refuses("deploy a.sol -l Maths=0.0.5 -l Maths=0.0.6", /Maths was already given another value/),
    refuses("config get operator -o default_network", /one option/),
    json("config get -N mainnet --network mainnet"),
  ]);
  expect(files()).toEqual({});
});

test("an id with another network's checksum is refused", async () => {
  const { cwd, refuses, json } = project(preloading("offline"));
  const [own, foreign] = ["mainnet", "testnet"].map((network) =>
    AccountId.fromString("0.0.1002").toStringWithChecksum(
      new Client({ network, scheduleNetworkUpdate: false }),
    ),
  );
  writeFileSync(join(cwd, "abi.json"), '["function pay(address to)", "event Paid(address indexed to)"]');
  await json("batch create -n later -N mainnet");
  await Promise.all([
    ...[
      `hbar transfer -a 1 -t ${foreign}`,
      `account update -a 0.0.7 --staked-account-id ${foreign}`,
      `call ${foreign} pay 0.0.7 --abi abi.json`,
      `events 0.0.7 --abi abi.json --where to=${foreign}`,
    ].map((line) => refuses(`${line} -N mainnet`, /checksum of another network than mainnet/)),
    json(`hbar transfer -a 1 -t ${own} -B later -N mainnet`),
  ]);
});

test.each([
  ["2027", "2027-01-01T00:00:00.000Z", "2027-12-31T23:59:59.999Z"],
  ["2028-02", "2028-02-01T00:00:00.000Z", "2028-02-29T23:59:59.999Z"],
  ["2026-12-24", "2026-12-24T00:00:00.000Z", "2026-12-24T23:59:59.999Z"],
  ["2026-12-24T12:30+01:00", "2026-12-24T11:30:00.000Z", "2026-12-24T11:30:00.000Z"],
  ["1700000000.000000007", "1700000000.000000007", "1700000000.000000007"],
  ["0", "0.0", "0.0"],
])("--from and --to take %s for its first and its last moment", (text, first, last) => {
  expect(JSON.stringify([earliestTime(text), latestTime(text)])).toBe(JSON.stringify([first, last]));
});

test.each(["20261224", "2026.12", "24.12", "1700000000000", "2026-02-30", "2026-13", "12/24/2026"])(
  "%s is not taken for a time",
  (text) => expect(() => earliestTime(text)).toThrow("It must be a date"),
);

test("deploy gives a contract a key of its own, or the one that --admin-key names", async () => {
  const network = await startNetwork();
  const { cwd, json, run, refuses, files } = project(network.env);
  const contract = await solidity("contract Empty {}");
  writeFileSync(join(cwd, "Empty.json"), JSON.stringify({ abi: contract.abi, bytecode: contract.byteCode }));
  const given = PrivateKey.generateED25519();
  const alice = await json("account create -n alice");
  const deploy = async (name, flag = "") => {
    const { status, stdout, stderr } = await run(`deploy Empty.json -n ${name} ${flag} -F json`);
    expect(status, stderr).toBe(0);
    const { contractId: id } = JSON.parse(stdout);
    const shown = await (await fetch(`${network.endpoints.mirrorRest}/api/v1/contracts/${id}`)).json();
    return { id, key: shown.admin_key?.key, output: stdout + stderr };
  };
  const [usual, none, operator, stored, typed] = await Promise.all([
    deploy("usual"),
    deploy("fixed", "--admin-key none"),
    deploy("mine", "--admin-key operator"),
    deploy("hers", "--admin-key alice"),
    deploy("typed", `--admin-key ${given.toStringDer()}`),
    refuses(`deploy Empty.json --admin-key ${given.publicKey.toStringDer()}`, /has to sign/),
  ]);
  const own = (await onLedger(network, "0.0.1001")).key.key;
  expect(usual.key).toContain(own);
  expect(usual.key).not.toBe(own);
  expect(none.key ?? "").not.toContain(own);
  expect([operator.key, stored.key, typed.key]).toEqual([
    own,
    alice.publicKey,
    given.publicKey.toStringRaw(),
  ]);
  expect(operator.output).toContain("can spend all that this account holds");
  expect(typed.output + JSON.stringify(files())).not.toContain(given.toStringRaw());

  const session = await sessionOn(network);
  const attach = ({ id }) => session.getLiveContract({ id, abi: [] });
  await (await attach(usual)).updateEntity({ contractMemo: "changed" });
  await expect((await attach(none)).updateEntity({ contractMemo: "changed" })).rejects.toThrow(/IMMUTABLE/);
});
