import assert from "node:assert/strict";
import { Contract } from "hedera-tendril";

const counter = await Contract.newFrom({ path: "./Counter.sol" });
assert(counter.name === "Counter" && counter.byteCode.length > 0);
