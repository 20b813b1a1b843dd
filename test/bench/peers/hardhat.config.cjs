// Hardhat is given Tendril's bytecode and compiles nothing, so it has no compiler to download.
require("@nomicfoundation/hardhat-ethers");

module.exports = { networks: { hardhat: { hardfork: "cancun" } } };
