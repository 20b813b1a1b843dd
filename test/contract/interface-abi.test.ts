import { expect, it } from "vitest";
import { sessionOn, solidity, startNetwork } from "../support/network";

it("attaches with an ethers Interface that has a constructor and an indexed array", async () => {
  const session = await sessionOn(await startNetwork());
  const Batch = await solidity(`contract Batch {
    event Listed(uint256[] indexed ids, uint256 count);
    constructor(uint256[] memory ids) { emit Listed(ids, ids.length); }
  }`);
  const { id } = await session.upload(Batch, [4, 5]);
  const live = await session.getLiveContract({ id, abi: Batch.interface });
  expect(await live.getEvents({ where: { ids: [4, 5] } })).toMatchObject([{ payload: { count: 2n } }]);
});
