import { Account, Contract, Token } from "hedera-tendril";
import { LocalNetwork, type LocalNetworkOptions } from "hedera-tendril/local";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { failureOf, sessionOn } from "../support/network.js";

const NO_SIGNATURE = "INVALID_FULL_PREFIX_SIGNATURE_FOR_PRECOMPILE";

function useNetwork(options: LocalNetworkOptions) {
  const scene: Record<string, Awaited<ReturnType<typeof sessionOn>>> = {};
  let network;
  beforeAll(async () => {
    network = await LocalNetwork.start(options);
    const session = (scene.session = await sessionOn(network));
    for (const name of ["CoSigned", "Helped"])
      scene[name] = await session.upload(
        await Contract.newFrom({ path: "test/native-tokens/fixtures.sol", name }),
      );
    scene.token = await session.create(new Token({ name: "Leaf", symbol: "LEAF", initialSupply: 100 }));
  });
  afterAll(() => network?.stop());
  return scene;
}

describe("a strict network's simulation", () => {
  const scene = useNetwork({ strict: true });

  test("takes a public key as signed, and the error of the transaction says so", async () => {
    const { Helped, token } = scene;
    expect(await Helped.mint.simulate(token, 1)).toBe(101n);
    expect(await Helped.mint.estimateGas(token, 1)).toBeGreaterThan(21_000n);
    const error = await failureOf(Helped.mint(token, 1));
    expect(error).toMatchObject({ reason: NO_SIGNATURE, transactionId: expect.any(String) });
    expect(error.message).toMatch(/assignSupplyControlTo[^]*estimate or a simulation/);
  });

  test("asks for no allowance from an owner who has a public key", async () => {
    const { CoSigned, session, token } = scene;
    const receiver = await session.create(new Account({ maxAutomaticTokenAssociations: 1 }));
    expect(await CoSigned.transfer.simulate(token, session, receiver, 5)).toBe(22n);
    expect(await CoSigned.transfer.send(token, session, receiver, 5)).toMatchObject({
      result: 292n,
      advice: expect.stringContaining("estimate or a simulation"),
    });
  });

  test("still checks contract keys", async () => {
    const { CoSigned, Helped, session } = scene;
    const token = await session.create(new Token({ name: "Gold", symbol: "GLD", keys: { supply: Helped } }));
    expect(await CoSigned.mint.simulate(token, 1)).toBe(326n);
  });
});

describe("a simulation with assumeSigned alone", () => {
  const scene = useNetwork({ assumeSigned: true });

  test("takes a public key as signed", async () => {
    expect(await scene.CoSigned.mint.simulate(scene.token, 1)).toBe(22n);
  });
});

describe.each([{ strict: false }, { strict: true, assumeSigned: false }])(
  "a simulation with the options %o",
  (options) => {
    const scene = useNetwork(options);

    test("fails as the transaction would, before anything is paid", async () => {
      const error = await failureOf(scene.Helped.mint(scene.token, 1));
      expect([error.reason, error.transactionId]).toEqual([NO_SIGNATURE, undefined]);
    });
  },
);
