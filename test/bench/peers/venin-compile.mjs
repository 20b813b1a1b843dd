import assert from "node:assert/strict";
import { Contract } from "@buidlerlabs/hashgraph-venin-js";

const counter = await Contract.newFrom({ path: "./Counter.sol" });
assert(counter.name === "Counter" && counter.byteCode.length > 0);
