import { hexlify, Wallet } from "ethers";
import { HBAR, hex, longZero, type Message, pay, times } from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";

const { check, given, run, newAccount, newContract } = useNetwork();

const WEIBARS_PER_TINYBAR = 10n ** 10n;
const GAS_PRICE = 71;

const [sender, withoutAccount] = times(2, () => Wallet.createRandom());
const contract = given(newContract);
const relayer = given(newAccount);
given(() => run(pay({ alias: hex(sender.address) }, 100 * HBAR)));

/** A call that `signer` signs for Ethereum, and that `relayer` pays the network for. */
async function relay({ signer = sender, maxGasAllowance = 0, tinybars = 0, ...fields }: Message = {}) {
  const signed = await signer.signTransaction({
    type: 0,
    chainId: 298,
    nonce: 0,
    to: longZero(contract.contractNum),
    value: BigInt(tinybars) * WEIBARS_PER_TINYBAR,
    gasLimit: 21_000,
    gasPrice: BigInt(GAS_PRICE) * WEIBARS_PER_TINYBAR,
    ...fields,
  });
  return { payer: relayer, ethereumTransaction: { ethereumData: hex(signed), maxGasAllowance } };
}

const GAS_COST = 21_000 * GAS_PRICE;
const allowing = (maxGasAllowance: number) => relay({ gasPrice: 0, maxGasAllowance });
const withData = (length: number) => relay({ data: hexlify(new Uint8Array(length)), gasLimit: 2_000_000 });
const creating = (length: number) =>
  relay({ to: null, data: hexlify(new Uint8Array(length)), gasLimit: 600_000 });
const cutBy = async (count: number) => {
  const { ethereumData } = (await relay()).ethereumTransaction;
  return { ethereumTransaction: { ethereumData: ethereumData.subarray(0, ethereumData.length - count) } };
};

check([
  ["the data is a whole Ethereum transaction", precheck("INVALID_ETHEREUM_TRANSACTION"), cutBy, 1, 0],
  [
    "no HBAR goes to address zero",
    precheck("INVALID_SOLIDITY_ADDRESS"),
    relay,
    { tinybars: 1, to: longZero(0) },
    { tinybars: 1 },
  ],
  [
    "the gas covers the 21,000 that any call costs",
    precheck("INSUFFICIENT_GAS"),
    relay,
    { gasLimit: 20_999 },
    { gasLimit: 21_000 },
  ],
  [
    "the gas is at most 15 million",
    receipt("MAX_GAS_LIMIT_EXCEEDED"),
    relay,
    { gasLimit: 15_000_001 },
    { gasLimit: 15_000_000 },
  ],
  ["the call data has at most 128 KiB", receipt("TRANSACTION_OVERSIZE"), withData, 131_073, 131_072],
  [
    "a creation has initcode",
    receipt("INVALID_ETHEREUM_TRANSACTION"),
    relay,
    { to: null, gasLimit: 100_000 },
    { to: null, gasLimit: 100_000, data: "0x00" },
  ],
  ["initcode has at most 48 KiB", receipt("CONTRACT_SIZE_LIMIT_EXCEEDED"), creating, 49_153, 49_152],
  ["it is signed for this chain", receipt("WRONG_CHAIN_ID"), relay, { chainId: 296 }],
  ["the sender has an account", receipt("INVALID_ACCOUNT_ID"), relay, { signer: withoutAccount }],
  ["the nonce is the sender's", receipt("WRONG_NONCE"), relay, { nonce: 1 }],
  [
    "the sender has the value and the gas",
    receipt("INSUFFICIENT_PAYER_BALANCE"),
    relay,
    { tinybars: 100 * HBAR - GAS_COST + 1 },
    { tinybars: 100 * HBAR - GAS_COST },
  ],
  [
    "the relayer's allowance is not negative",
    receipt("NEGATIVE_ALLOWANCE_AMOUNT"),
    relay,
    { maxGasAllowance: -1 },
  ],
  [
    "the relayer allows what the sender does not offer",
    receipt("INSUFFICIENT_TX_FEE"),
    allowing,
    GAS_COST - 1,
    GAS_COST,
  ],
  [
    "the relayer has what it allows",
    precheck("INSUFFICIENT_PAYER_BALANCE"),
    allowing,
    1000 * HBAR + 1,
    999 * HBAR,
  ],
]);
