import { createAddressFromString, createContractAddress } from "@ethereumjs/util";
import type { proto } from "#proto";
import type { EvmOperation } from "../contract/evm.js";
import { abortedFee, MAX_GAS, type Payload, requireLeastGas } from "../contract/gas.js";
import { hasOversizedInitcode, INITCODE_LIMIT } from "../contract/initcode.js";
import { decodeAccessList } from "../access-list.js";
import type { EvmRequest } from "../execution.js";
import { accountByAlias, addressOf, isHollow, moveHbar } from "../../ledger/accounts.js";
import type { ChainProfile } from "../../ledger/chain.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { Account } from "../../ledger/rows.js";
import { FEE_COLLECTOR, isSuperuser } from "../../ledger/system-entities.js";
import { toHex } from "../../protocol/bytes.js";
import { evmAddressOfKey } from "../../protocol/crypto.js";
import {
  contractId,
  formatEntity,
  longZeroAddress,
  NO_ENTITY,
  type EntityNumber,
} from "../../protocol/ids.js";
import { isSameKey, type Key } from "../../protocol/keys.js";
import { min, toBigInt } from "../../protocol/numbers.js";
import { ensure, Refusal } from "../../protocol/status.js";
import { codeInFile } from "../contract/rules.js";
import type { Operation, OperationResult, TransactionHandler } from "../handler.js";
import { decodeEthereumData, type EthereumData, signerOf, WEIBARS_PER_TINYBAR } from "../ethereum-data.js";
import { sharesOfLimit, sharesOfRefund } from "./gas-shares.js";

type Body = proto.IEthereumTransactionBody;

const MAX_CALL_DATA_BYTES = 131_072;

function payloadOf({ to, callData, accessList }: EthereumData): Payload {
  return { to, input: callData, accessList: decodeAccessList(accessList) };
}

/** An Ethereum transaction, signed by its sender, inside a Hedera one that a relayer pays for. */
export const relayTransaction: TransactionHandler<Body, EvmOperation> = {
  check(body, _now, chain) {
    const data = decodeEthereumData(body.ethereumData);
    ensure(data.value === 0n || data.to !== longZeroAddress(0), "INVALID_SOLIDITY_ADDRESS");
    ensure(data.to === undefined || data.to.length === 40, "INVALID_CONTRACT_ID");
    requireLeastGas(chain, payloadOf(data), data.gasLimit);
  },

  outlay: (body) => toBigInt(body.maxGasAllowance),

  async apply(operation, body) {
    const { ledger } = operation;
    const { data, file } = withCallData(operation, body);
    const publicKey = signerOf(data);
    const key = { ECDSASecp256k1: publicKey };
    const address = evmAddressOfKey(publicKey) ?? "";
    const sender = claimedAccount(ledger, address, key);

    let result: OperationResult;
    let isWellFormed = false;
    const start = ledger.journal.checkpoint();
    try {
      checkForThisNetwork(ledger.chain, data, body);
      isWellFormed = true;
      ensure(sender, "INVALID_ACCOUNT_ID", `the sender 0x${address} has no account`);
      checkAffordable(operation, body, data, sender);
      result = await run(operation, data, sender, key, file);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      ledger.journal.revert(start);
      // The relayer pays for a transaction that never ran, unless it is a well-formed creation.
      const fee = isWellFormed && data.to === undefined ? 0n : abortedFee(ledger.chain, payloadOf(data));
      const extraFee = chargeRelayer(operation, fee);
      result = { status: error.status, reason: error.reason, extraFee };
    }

    const senderNonce = sender && ledger.accounts.existing(sender.number).nonce;
    return {
      ...result,
      ethereum: { ...data, sender: sender?.number, senderNonce },
    };
  },
};

/**
 * Restores the sender's raised nonce after a batch was undone, so that a transaction that paid for gas cannot
 * be replayed.
 */
export function keepNonce(ledger: Ledger, { ethereum }: OperationResult): void {
  const sender = ledger.accounts.get(ethereum?.sender ?? NO_ENTITY);
  if (sender) ledger.accounts.put({ ...sender, nonce: ethereum?.senderNonce ?? sender.nonce });
}

/** Decodes the transaction, and takes its call data from the named file if it has none of its own. */
function withCallData(
  operation: Operation,
  { ethereumData, callData: fileID }: Body,
): { data: EthereumData; file?: EntityNumber } {
  const data = decodeEthereumData(ethereumData);
  if (!fileID || data.callData.length > 0) return { data };
  const { code, file } = codeInFile(operation, { fileID }, "INVALID_FILE_ID");
  return { data: decodeEthereumData(ethereumData, code), file };
}

/** Finds the signer's account. A hollow account takes the signer's key, however the transaction ends. */
function claimedAccount(ledger: Ledger, address: string, key: Key): Account | undefined {
  const account = accountByAlias(ledger, address);
  if (!account) return undefined;
  const hasOtherKey = account.key.ECDSASecp256k1 && !isSameKey(account.key, key);
  ensure(!hasOtherKey, "INVALID_ETHEREUM_TRANSACTION", `${formatEntity(account.number)} has another key now`);
  return isHollow(account) ? ledger.accounts.put({ ...account, key }) : account;
}

function checkForThisNetwork(chain: ChainProfile, data: EthereumData, body: Body): void {
  const { id } = chain;
  const { chainId = BigInt(id), to, callData, gasLimit } = data;
  ensure(toBigInt(body.maxGasAllowance) >= 0n, "NEGATIVE_ALLOWANCE_AMOUNT");
  ensure(chainId === BigInt(id), "WRONG_CHAIN_ID", `signed for chain ${chainId}, not ${id}`);
  ensure(
    to !== undefined || callData.length > 0,
    "INVALID_ETHEREUM_TRANSACTION",
    "a creation needs initcode",
  );
  ensure(gasLimit <= MAX_GAS, "MAX_GAS_LIMIT_EXCEEDED");
  const tooLong = `call data may have ${MAX_CALL_DATA_BYTES} bytes`;
  ensure(callData.length <= MAX_CALL_DATA_BYTES, "TRANSACTION_OVERSIZE", tooLong);
  ensure(!hasOversizedInitcode({ to, input: callData }), "CONTRACT_SIZE_LIMIT_EXCEEDED", INITCODE_LIMIT);
  // The precheck saw no call data that is kept in a file.
  requireLeastGas(chain, payloadOf(data), gasLimit);
}

function checkAffordable(
  { ledger, payer }: Operation,
  body: Body,
  data: EthereumData,
  sender: Account,
): void {
  ensure(
    data.nonce === sender.nonce,
    "WRONG_NONCE",
    `the sender's nonce is ${sender.nonce}, not ${data.nonce}`,
  );
  const shares = sharesOfLimit(ledger.chain, data);
  const shortfall = `the gas price leaves the relayer ${shares.relayer} tinybars to allow`;
  ensure(toBigInt(body.maxGasAllowance) >= shares.relayer, "INSUFFICIENT_TX_FEE", shortfall);
  ensure(ledger.accounts.existing(payer).balance >= shares.relayer, "INSUFFICIENT_PAYER_BALANCE");
  const needed =
    shares.sender + data.value / WEIBARS_PER_TINYBAR + (sender.number === payer ? shares.relayer : 0n);
  ensure(sender.balance >= needed, "INSUFFICIENT_PAYER_BALANCE", `the sender needs ${needed} tinybars`);
}

/** Takes as much of `amount` as the relayer has, and returns what was taken. */
function chargeRelayer({ ledger, payer }: Operation, amount: bigint): bigint {
  const taken = isSuperuser(payer) ? 0n : min(amount, ledger.accounts.existing(payer).balance);
  moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount: taken });
  return taken;
}

function destinationOf(
  ledger: Ledger,
  { to }: EthereumData,
  sender: Account,
): Pick<EvmRequest, "to" | "creationAddress" | "settings"> {
  if (to !== undefined) {
    const target = accountByAlias(ledger, to);
    return { to: target?.isContract && !target.deleted ? addressOf(target) : to };
  }
  const { memo, autoRenewPeriod, stakedAccount, maxAutomaticAssociations, declineReward, nonce } = sender;
  return {
    creationAddress: toHex(
      createContractAddress(createAddressFromString(`0x${addressOf(sender)}`), nonce).bytes,
    ),
    settings: { memo, autoRenewPeriod, stakedAccount, maxAutomaticAssociations, declineReward },
  };
}

async function run(
  { ledger, evm, authority, payer, transaction }: EvmOperation,
  data: EthereumData,
  sender: Account,
  ethereumKey: Key,
  callDataFile: EntityNumber | undefined,
): Promise<OperationResult> {
  const { gasLimit } = data;
  const paid = sharesOfLimit(ledger.chain, data);
  // The nonce is raised before the EVM begins, so that a revert does not undo it.
  ledger.accounts.put({ ...sender, nonce: sender.nonce + 1n });
  moveHbar(ledger, { from: sender.number, to: FEE_COLLECTOR, amount: paid.sender });
  moveHbar(ledger, { from: payer, to: FEE_COLLECTOR, amount: paid.relayer });

  const { children, ...execution } = await evm.execute({
    ...payloadOf(data),
    ...destinationOf(ledger, data, sender),
    initcodeFile: data.to === undefined ? callDataFile : undefined,
    authority: authority.withKey(ethereumKey),
    origin: { transactionID: transaction?.transactionID, ethereumKey },
    from: addressOf(sender),
    value: data.value / WEIBARS_PER_TINYBAR,
    gasLimit,
  });
  const { status, contract, gasUsed } = execution;
  const refund = sharesOfRefund(ledger.chain, paid, gasLimit - gasUsed);
  moveHbar(ledger, { from: FEE_COLLECTOR, to: sender.number, amount: refund.sender });
  moveHbar(ledger, { from: FEE_COLLECTOR, to: payer, amount: refund.relayer });

  const receipt = contract === undefined ? {} : { contractID: contractId(contract) };
  return {
    status,
    entity: contract,
    receipt,
    execution,
    children,
    extraFee: gasUsed * ledger.chain.gasPrice,
  };
}
