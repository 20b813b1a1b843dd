// The network for rows/events.mjs, in a process of its own so that its memory is not counted.
import { ApiSession, Contract } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";

const PER_CALL = 2000;
const code = `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
contract Ticker {
  event Tick(address indexed by, uint256 indexed n, uint256 square);
  function tick(uint256 from, uint256 to) external {
    for (uint256 n = from; n < to; n++) emit Tick(msg.sender, n, n * n);
  }
}`;

const total = Number(process.argv[2]);
const network = await LocalNetwork.start();
const { session } = await ApiSession.default(network.params);
const contract = await Contract.newFrom({ code });
const ticker = await session.upload(contract);
for (let from = 0; from < total; from += PER_CALL) {
  await ticker.tick({ gas: 6_000_000 }, from, Math.min(from + PER_CALL, total));
}
process.once("disconnect", () => network.stop());
process.send({ params: network.params, id: ticker.id.toString(), abi: contract.abi });
