import {
  AccountCreateTransaction,
  AccountId,
  Hbar,
  KeyList,
  PrivateKey,
  TransferTransaction,
} from "@hashgraph/sdk";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { HBAR, keyOf, precheckOf, tinybars, useBench } from "./support.js";

const bench = useBench();
const payment = (from: string | AccountId, to: string | AccountId, hbars = 1) =>
  new TransferTransaction().addHbarTransfer(from, -hbars).addHbarTransfer(to, hbars);

describe("signatures", () => {
  it.each([0, 1])("refuses a payer who signs with the wrong key (account %i)", async (index) => {
    const { id } = bench.network.accounts[index];
    const impostor = bench.clientWith(id, keyOf(bench.network.accounts[index + 2]));
    expect(await precheckOf(payment(id, "0.0.1005").execute(impostor))).toBe("INVALID_SIGNATURE");
  });

  it.each([0, 1])("refuses the right key's signature of something else (account %i)", async (index) => {
    const key = keyOf(bench.network.accounts[index + 2]);
    const forged = payment(bench.network.accounts[index + 2].id, "0.0.1005").freezeWith(bench.client);
    await forged.signWith(key.publicKey, () => Promise.resolve(key.sign(Buffer.from("something else"))));
    expect(await bench.status(forged)).toBe("INVALID_SIGNATURE");
  });

  it("needs all of a list and enough of a threshold, at any depth", async () => {
    const [a, c] = [PrivateKey.generateED25519(), PrivateKey.generateED25519()];
    const [b, d] = [PrivateKey.generateECDSA(), PrivateKey.generateECDSA()];
    const twoOfThree = new KeyList([b.publicKey, c.publicKey, d.publicKey], 2);
    const shared = await bench.createAccount(new KeyList([a.publicKey, twoOfThree]));
    const spend = (...signers: PrivateKey[]) => bench.status(payment(shared, "0.0.1005"), signers);
    expect(await spend(b, c, d)).toBe("INVALID_SIGNATURE");
    expect(await spend(a, b)).toBe("INVALID_SIGNATURE");
    expect(await spend(a, b, c)).toBe("SUCCESS");
    expect(await spend(a, b, d)).toBe("SUCCESS");
    expect(await bench.balance(shared)).toBe(8n * HBAR);
  });
});

describe("creation", () => {
  it("keeps what it was given", async () => {
    const key = PrivateKey.generateECDSA();
    const create = () =>
      new AccountCreateTransaction()
        .setECDSAKeyWithAlias(key)
        .setInitialBalance(2)
        .setAccountMemo("é")
        .setStakedNodeId(0);
    const info = await bench.accountInfo((await bench.record(create())).receipt.accountId!);
    expect(info.key.toString()).toBe(key.publicKey.toString());
    expect(info).toMatchObject({ accountMemo: "é", contractAccountId: key.publicKey.toEvmAddress() });
    expect(tinybars(info.balance)).toBe(2n * HBAR);
    expect(await bench.status(create())).toBe("ALIAS_ALREADY_ASSIGNED");
  });

  it("gives nobody an alias whose key has not signed", async () => {
    const create = new AccountCreateTransaction().setKeyWithAlias(
      PrivateKey.generateED25519(),
      PrivateKey.generateECDSA(),
    );
    expect(await bench.status(create)).toBe("INVALID_SIGNATURE");
  });

  it("makes a hollow account for an unknown address, which its key completes", async () => {
    const key = PrivateKey.generateECDSA();
    const address = key.publicKey.toEvmAddress();
    await bench.status(payment("0.0.1001", AccountId.fromEvmAddress(0, 0, address), 5));
    const hollow = (await bench.mirror(`accounts/0x${address}`)).json;
    expect(hollow.key).toBeNull();

    const spend = (signer: PrivateKey) =>
      bench.status(payment(hollow.account, "0.0.1005"), [], bench.clientWith(hollow.account, signer));
    expect(await precheckOf(spend(PrivateKey.generateECDSA()))).toBe("INVALID_SIGNATURE");
    expect(await spend(key)).toBe("SUCCESS");
    expect((await bench.accountInfo(hollow.account)).key.toString()).toBe(key.publicKey.toString());
  });

  it("makes an account for an unknown public key", async () => {
    const key = PrivateKey.generateED25519();
    const alias = key.publicKey.toAccountId(0, 0);
    await bench.status(payment("0.0.1001", alias, 5));
    expect((await bench.accountInfo(alias)).key.toString()).toBe(key.publicKey.toString());
  });
});

describe("fees", () => {
  it("charges the published prices at 12 cents an HBAR, and the treasury nothing", async () => {
    const create = () => new AccountCreateTransaction().setKeyWithoutAlias(PrivateKey.generateED25519());
    expect(tinybars((await bench.record(create())).transactionFee)).toBe((5n * HBAR) / 12n);
    expect(tinybars((await bench.record(payment("0.0.1001", "0.0.1005"))).transactionFee)).toBe(HBAR / 1200n);
    expect(
      tinybars((await bench.record(create(), [], bench.clientOf(bench.network.admin))).transactionFee),
    ).toBe(0n);
  });

  it("takes an offer that covers only the handling, then fails it and keeps that much", async () => {
    const create = new AccountCreateTransaction()
      .setKeyWithoutAlias(PrivateKey.generateED25519())
      .setMaxTransactionFee(new Hbar(0.1));
    const record = await bench.record(create);
    expect(record.receipt.status.toString()).toBe("INSUFFICIENT_TX_FEE");
    expect(tinybars(record.transactionFee)).toBe(HBAR / 1200n);
  });

  it("conserves HBAR through any transfers, failing ones included", async () => {
    const people = bench.network.accounts.slice(6);
    const everyone = ["0.0.3", "0.0.802", "0.0.1001", ...people.map(({ id }) => id)];
    const total = async () =>
      (await Promise.all(everyone.map((id) => bench.balance(id)))).reduce((a, b) => a + b);
    const before = await total();
    const person = fc.constantFrom(...people);
    const statuses = new Set<string>();

    const conserved = fc.asyncProperty(
      person,
      person,
      fc.integer({ min: 1, max: 2_000_000 }),
      fc.boolean(),
      async (from, to, hbars, signs) => {
        const { receipt, transfers } = await bench.record(
          payment(from.id, to.id, hbars),
          signs ? [keyOf(from)] : [],
        );
        statuses.add(receipt.status.toString());
        expect(transfers.reduce((sum, { amount }) => sum + tinybars(amount), 0n)).toBe(0n);
        expect(await total()).toBe(before);
      },
    );
    await fc.assert(conserved, { numRuns: 25, seed: 1 });
    expect([...statuses].sort()).toEqual(["INSUFFICIENT_ACCOUNT_BALANCE", "INVALID_SIGNATURE", "SUCCESS"]);
  });
});
