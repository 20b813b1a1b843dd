// One file, so that the suites share a network and the last test sees every call that they made.
import { FunctionFragment } from "ethers";
import { describe, expect, it } from "vitest";
import { ACCOUNT_FACADE } from "../../lib/local/evm/system/account/account-service.js";
import { SERVICES } from "../../lib/local/evm/system-targets.js";
import { facadeOf } from "../../lib/local/evm/system/token/facade.js";
import { accountService, utilities } from "./functions/accounts.js";
import { airdrops } from "./functions/airdrops.js";
import { creation } from "./functions/creation.js";
import { facade } from "./functions/facade.js";
import { management } from "./functions/management.js";
import { schedules } from "./functions/schedules.js";
import { allowances, transfers } from "./functions/transfers.js";
import { views } from "./functions/views.js";
import { system, useStage } from "./stage.js";

const stage = useStage();

const SUITES = {
  creation,
  management,
  transfers,
  allowances,
  airdrops,
  views,
  facade,
  accountService,
  utilities,
  // It moves the network's time, so it comes last.
  schedules,
};
for (const [name, suite] of Object.entries(SUITES)) describe(name, () => suite(stage));

it("leaves no function of any system contract uncalled", async () => {
  const tables = {
    ...Object.fromEntries([...SERVICES].map(([number, { functions }]) => [system(number), functions])),
    FUNGIBLE_COMMON: facadeOf({ isNft: false }),
    NON_FUNGIBLE_UNIQUE: facadeOf({ isNft: true }),
    account: ACCOUNT_FACADE,
  };
  const tableAt = new Map<string, string>();
  for (const to of new Set(stage.calls.map(({ to }) => to))) {
    tableAt.set(to, to in tables ? to : ((await stage.token(to)).type ?? "account"));
  }
  const called = new Set(stage.calls.map(({ to, selector }) => `${tableAt.get(to)} ${selector}`));
  const uncalled = Object.entries(tables).flatMap(([name, { entries }]) =>
    entries
      .filter(({ signature }) => !called.has(`${name} ${FunctionFragment.from(signature).selector}`))
      .map(({ signature }) => `${name} ${signature}`),
  );
  expect(uncalled).toEqual([]);
});
