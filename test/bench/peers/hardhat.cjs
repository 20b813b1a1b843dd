// Hardhat's runtime, with `ethers` on its in-process network. As a library it runs no task and sends no telemetry.
process.env.HARDHAT_CONFIG = require.resolve("./hardhat.config.cjs");
process.env.HARDHAT_DISABLE_TELEMETRY_PROMPT = "true";

// Hardhat takes the project from the working directory, and refuses to load from outside it.
const previous = process.cwd();
process.chdir(__dirname);
module.exports = require("hardhat");
process.chdir(previous);
