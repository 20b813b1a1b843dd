import assert from "node:assert/strict";
import { ApiSession, Contract } from "hedera-tendril";

const { session } = await ApiSession.default({ network: { name: "embedded" } });
const counter = await session.upload(await Contract.newFrom({ path: "./Counter.sol" }));
assert(counter.id);
