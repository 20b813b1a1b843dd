import { PrivateKey } from "@hashgraph/sdk";
import { Account, Token } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, expect, test } from "vitest";
import { sessionOn } from "../support/network.js";
import { balanceOn, onLedger, project } from "./home.js";

const HBAR = 1e8;
const network = await LocalNetwork.start({ nodes: 4 });
afterAll(() => network.stop());
const session = await sessionOn(network);
const ledger = (id) => onLedger(network, id);
const balance = (id) => balanceOn(network, id);
const env = { ...network.env, TENDRIL_PASSPHRASE: "correct horse" };

async function newAccount(features = {}) {
  const account = await session.create(new Account({ initialBalance: 10, ...features }));
  return {
    id: account.id.toString(),
    key: account.privateKey.toStringDer(),
    raw: account.privateKey.toStringRaw(),
  };
}

/** A project that has a funded account under each name. */
async function projectWith(...names: string[]) {
  const cli = project(env);
  const accounts = await Promise.all(names.map(() => newAccount()));
  await Promise.all(
    accounts.map(({ id, key }, at) => cli.json(`account import --id ${id} --key ${key} --name ${names[at]}`)),
  );
  return { ...cli, accounts };
}

test("creates, shows and deletes accounts as the Hiero CLI's examples do", async () => {
  const { json, run, refuses, names, files, keyFiles, accounts } = await projectWith(
    "operator-name",
    "operator-alias",
    "old",
  );
  const [payer, heir, old] = accounts;
  const [created, alice] = await Promise.all([
    json("account create --balance 100000000t --auto-associations 10 --name myaccount --payer operator-name"),
    json("account create --balance 1.0 --name alice --key-manager local_encrypted"),
  ]);
  const id = created.accountId;
  const onMirror = await ledger(id);
  expect(onMirror).toMatchObject({ balance: { balance: HBAR }, max_automatic_token_associations: 10 });
  expect(created).toEqual({
    ...{ accountId: id, name: "myaccount", type: "ecdsa", network: "localnet" },
    ...{ evmAddress: onMirror.evm_address, publicKey: onMirror.key.key },
    transactionId: expect.stringMatching(`^${payer.id}@`),
  });
  expect(await balance(payer.id)).toBeLessThan(9 * HBAR);
  expect(await balance(alice.accountId)).toBe(HBAR);

  const supply = 2n ** 60n + 1n;
  const token = await session.create(new Token({ name: "Gold", symbol: "G", initialSupply: supply }));
  await token.transfer({ to: id, amount: supply });
  const [all, hbarOnly, list, withKeys, byName, byId] = await Promise.all([
    json("account balance --account myaccount"),
    json(`account balance --account ${id} --hbar-only`),
    run("account list"),
    json("account list --private"),
    json("account view --account myaccount"),
    json(`account view --account ${id}`),
  ]);
  expect(hbarOnly).toEqual({ accountId: id, hbarBalance: "100000000" });
  expect(all).toEqual({
    ...hbarOnly,
    tokenBalances: [{ tokenId: token.id.toString(), balance: `${supply}` }],
  });
  expect(list.stdout).toMatch(new RegExp(`myaccount +${id} +ecdsa +${created.evmAddress}\n`));
  expect(withKeys.accounts.map(({ keyRefId }) => `keys/${keyRefId}.json`).sort()).toEqual(keyFiles().sort());
  expect(byName).toMatchObject({ accountId: id, balance: "100000000", publicKey: created.publicKey });
  expect(byId).toEqual(byName);
  expect(files()["networks/localnet/accounts.json"]).not.toContain(payer.raw);

  await Promise.all([
    json("account delete --account alice --transfer-id 0.0.98"),
    json(`account delete --account ${old.id} --transfer-id operator-alias`),
    refuses("account delete --account myaccount --state-only", /only stored copy.*--yes/),
    refuses("account clear", /only stored copy.*--yes/),
  ]);
  expect([(await ledger(alice.accountId)).deleted, (await ledger(old.id)).deleted]).toEqual([true, true]);
  expect(await balance(heir.id)).toBe(20 * HBAR);
  await json("account delete --account myaccount --state-only --yes");
  expect((await ledger(id)).deleted).toBe(false);
  expect(await json("account clear --yes")).toMatchObject({ clearedCount: 2 });
  expect(await names()).toEqual([]);
  // Those of the two accounts that were deleted on the network, which may be a token's keys too.
  expect(keyFiles()).toHaveLength(2);
});

test("updates fields, clears them with null, and rotates keys", async () => {
  const { json, accounts } = await projectWith("a", "b", "c");
  const [a, b, c] = accounts.map(({ id }) => id);
  const key = PrivateKey.generateED25519();
  const update = (name, flags) => json(`account update --account ${name} ${flags}`);
  const [, , rotation] = await Promise.all([
    update("a", '--memo "new memo" --staked-node-id 3'),
    update("b", "--staked-account-id 0.0.98"),
    update("c", `--key ${key.toStringDer()}`),
  ]);
  expect(await ledger(a)).toMatchObject({ memo: "new memo", staked_node_id: 3 });
  expect(await ledger(b)).toMatchObject({ staked_account_id: "0.0.98" });
  expect((await ledger(c)).key.key).toBe(key.publicKey.toStringRaw());

  await Promise.all([
    update("a", "--memo null --staked-node-id null"),
    update("b", `--staked-account-id null --key ${rotation.previousKeyRefId}`),
    update("c", '--memo "updated" --max-auto-associations 10 --decline-staking-reward true'),
  ]);
  expect(await ledger(a)).toMatchObject({ memo: "", staked_node_id: null });
  expect(await ledger(b)).toMatchObject({
    staked_account_id: null,
    key: { key: PrivateKey.fromStringDer(accounts[2].key).publicKey.toStringRaw() },
  });
  expect(await ledger(c)).toMatchObject({
    memo: "updated",
    max_automatic_token_associations: 10,
    decline_reward: true,
  });
});

test("transfers between names, ids and id:key", async () => {
  const { json, files, accounts } = await projectWith("alice", "bob", "myaccount");
  const [alice, bob, mine] = accounts;
  const [stranger, other] = await Promise.all([newAccount({ keyType: "ECDSA" }), newAccount()]);
  await json("account update -a bob --receiver-sig-required true");
  const [payment] = await Promise.all(
    [
      '--amount 1 --from alice --to bob --memo "Payment"',
      `--amount 100t --from ${stranger.id}:${stranger.raw} --to ${other.id}`,
      "--amount 0.5 --to myaccount",
      "-a 1000000t -f alice -t bob",
      `-a 5000000t -f ${alice.id} -t ${other.id}`,
      "-a 100000 -t myaccount",
    ].map((flags) => json(`hbar transfer ${flags}`)),
  );
  expect(await Promise.all([alice, bob, mine, stranger, other].map(({ id }) => balance(id)))).toEqual([
    894_000_000,
    1_101_000_000,
    100_010.5 * HBAR,
    10 * HBAR - 100,
    1_005_000_100,
  ]);
  expect(payment).toMatchObject({ fromAccountId: alice.id, toAccountId: bob.id, amountTinybar: "100000000" });
  const { transactions } = await session.mirror.get(
    `/api/v1/transactions/${payment.transactionId.replace(/@(\d+)\./, "-$1-")}`,
  );
  expect(atob(transactions[0].memo_base64)).toBe("Payment");
  expect(JSON.stringify(files())).not.toContain(stranger.raw);
});

test("bad input gives a one-line cause and changes nothing", async () => {
  const { json, refuses, files } = project(env);
  const { accountId } = await json("account create -n alice -b 5 -k local_encrypted");
  const stranger = await newAccount();
  const state = async () => [files(), await balance(accountId), await balance("0.0.1001")];
  const before = await state();
  const wrong = { TENDRIL_PASSPHRASE: "wrong horse" };
  await Promise.all([
    refuses("hbar transfer -t alice -a 0", /more than zero/),
    refuses("hbar transfer -t alice -a -1", /negative/),
    refuses("hbar transfer -t alice -a ten", /number of HBAR/),
    refuses("hbar transfer -t alice -a 0.000000001", /fraction of a tinybar/),
    refuses(`hbar transfer -a 1 -f alice -t ${accountId}`, /itself/),
    refuses("hbar transfer -a 1 -t 0.0.1001", /itself/),
    refuses("hbar transfer -a 1 -t alcie", /No account is named "alcie".*alice/),
    refuses(`hbar transfer -a 1 -t alice -f ${stranger.id}`, /key is not stored/),
    refuses("account create -n alice -b 1", /already taken/),
    refuses("account create -n \u001b[2Jx", /--name must be.*\\u001b/),
    refuses(`account import -i 0.0.1002 -K ${stranger.key}`, /not the key of 0\.0\.1002/),
    refuses("hbar transfer -a 1 -f alice -t 0.0.1002", /passphrase is wrong/, wrong),
    refuses("account create -n bob -b 1 -k local_encrypted", /passphrase is wrong/, wrong),
    refuses("hbar transfer -a 1 -f alice -t 0.0.1002", /Set TENDRIL_PASSPHRASE/, { TENDRIL_PASSPHRASE: "" }),
  ]);
  expect(await state()).toEqual(before);
});

test("a batch changes names and keys only once all of it has run, however late", async () => {
  const { json, refuses, names, files, accounts } = await projectWith("bob", "old-account", "operator-alias");
  const [bob, old] = accounts;
  const sender = await newAccount({ initialBalance: 0 });
  await json("batch create --name my-batch --key operator-alias");
  // A day ago, which is far outside a transaction's validity.
  const yesterday = {
    NODE_OPTIONS: "--import=data:text/javascript,Date.now=(now=>()=>now()-864e5)(Date.now)",
  };
  await Promise.all(
    [
      "account create --balance 1.0 --name alice",
      'account update --account bob --memo "updated" --key-type ecdsa',
      "account delete --account old-account --transfer-id 0.0.98",
    ].map((line) => json(`${line} --batch my-batch`, yesterday)),
  );
  await json(`hbar transfer -a 2 -f ${sender.id}:${sender.key} -t bob -B my-batch`);
  await json("hbar transfer -a 1 -f bob -t 0.0.1002 -B my-batch");
  const before = files();
  await Promise.all([
    refuses("account create -n alice -B my-batch", /already taken in this batch/),
    refuses("batch execute --name my-batch", /INSUFFICIENT_ACCOUNT_BALANCE/),
  ]);
  expect(files()).toEqual({
    ...before,
    "networks/localnet/pending.json": expect.stringContaining('"data": {}'),
  });
  expect(await ledger(bob.id)).toMatchObject({ memo: "" });

  await json(`hbar transfer -a 2 -t ${sender.id}`);
  const { transactions } = await json("batch execute --name my-batch");
  expect(await balance(transactions.find(({ accountId }) => accountId).accountId)).toBe(HBAR);
  expect(await ledger(bob.id)).toMatchObject({
    memo: "updated",
    key: { _type: "ECDSA_SECP256K1" },
    balance: { balance: 11 * HBAR },
  });
  expect((await ledger(old.id)).deleted).toBe(true);
  expect(JSON.stringify(files())).not.toContain(sender.raw);
  const [stored, list] = await Promise.all([
    names(),
    json("batch list"),
    refuses("batch execute --name my-batch", /already been executed/),
  ]);
  expect(stored).toEqual(["alice", "bob", "operator-alias"]);
  expect(list.batches).toMatchObject([{ name: "my-batch", executed: true, transactionCount: 5 }]);
  await json("batch delete --name my-batch");
  await json("hbar transfer -a 1 -f alice -t 0.0.1002 --payer bob");
});
