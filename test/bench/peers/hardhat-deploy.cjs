const assert = require("node:assert/strict");
const { ethers } = require("./hardhat.cjs");

async function deploy({ abi, byteCode }) {
  const factory = await ethers.getContractFactory(abi, `0x${byteCode}`);
  const counter = await factory.deploy();
  const receipt = await counter.deploymentTransaction().wait();
  assert(receipt.contractAddress);
}

deploy(require(process.argv[2]));
