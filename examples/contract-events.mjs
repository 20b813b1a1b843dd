// Shows three ways to read a contract's events. The contract's ^0.6.12 pragma needs: npm install solc-0.6@npm:solc@0.6.12
import { ApiSession, Contract } from "hedera-tendril";

const { session } = await ApiSession.default();
const contract = await Contract.newFrom({ path: "examples/contracts/noticeboard.sol" });

const board = await session.upload(contract, "Hello Hedera");
console.log(`From the constructor: ${board.logs[0].payload.text}`);

const { events } = await board.post.send("Hello again");
console.log(`From the call's record: ${events[0].payload.text}`);

// The mirror node has the events of every caller's transactions, and reading it is free.
for (const { payload } of await board.getEvents({ name: "Posted", where: { author: session } })) {
  console.log(`From the mirror node: ${payload.text}`);
}
