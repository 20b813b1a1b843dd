import { AccountId, EthereumTransaction, TransferTransaction } from "@hashgraph/sdk";
import { type TransactionRequest, Wallet } from "ethers";
import { type Bench, GAS_PRICE, toBytes } from "./support.js";

export const WEIBARS = 10_000_000_000n;

/** An Ethereum wallet whose address has been sent HBAR, and so has a hollow account. */
export async function fundedWallet(bench: Bench, hbars = 100) {
  const wallet = new Wallet(Wallet.createRandom().privateKey);
  await bench.record(
    new TransferTransaction()
      .addHbarTransfer("0.0.1001", -hbars)
      .addHbarTransfer(AccountId.fromEvmAddress(0, 0, wallet.address), hbars),
  );
  return wallet;
}

/** Signs with ethers. The defaults are EIP-1559, this chain, the network's gas price and the first nonce. */
export function signed(
  wallet: Wallet,
  { type = 2, gasPrice = GAS_PRICE * WEIBARS, ...fields }: TransactionRequest,
) {
  const price = type === 2 ? { maxFeePerGas: gasPrice, maxPriorityFeePerGas: 0 } : { gasPrice };
  return wallet.signTransaction({ type, chainId: 298, nonce: 0, gasLimit: 1_000_000, ...price, ...fields });
}

/** The SDK's own fee cap of 2 HBAR does not cover the bytes of a jumbo transaction. */
export const wrapped = (raw: string) =>
  new EthereumTransaction().setEthereumData(toBytes(raw)).setMaxTransactionFee(20);
