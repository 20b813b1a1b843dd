import type { proto } from "#proto";
import type { EvmOperation } from "./evm.js";
import { BASE_CREATION_GAS } from "./gas.js";
import type { EvmRequest } from "../execution.js";
import { concatBytes, NO_BYTES } from "../../protocol/bytes.js";
import { isEmptyKey, isValidKey, type Key } from "../../protocol/keys.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import { validAssociationLimit, validMemo, validRenewal } from "../attributes.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { chosenStaking } from "../staking.js";
import { executeForPayer } from "./execute-for-payer.js";
import { codeInFile, consentingAutoRenewAccount } from "./rules.js";

type Body = proto.IContractCreateTransactionBody;

export const createContract: TransactionHandler<Body, EvmOperation> = {
  check(body) {
    ensure(toBigInt(body.gas) >= BASE_CREATION_GAS, "INSUFFICIENT_GAS");
    ensure(!body.hookCreationDetails?.length, "NOT_SUPPORTED");
  },

  outlay: (body, _payer, { gasPrice }) => toBigInt(body.initialBalance) + toBigInt(body.gas) * gasPrice,

  apply(operation, body) {
    const settings = {
      key: consentingAdminKey(operation, body.adminKey),
      autoRenewAccount: consentingAutoRenewAccount(operation, body.autoRenewAccountId),
      autoRenewPeriod: validRenewal(body.autoRenewPeriod),
      maxAutomaticAssociations: validAssociationLimit(body.maxAutomaticTokenAssociations),
      ...chosenStaking(operation.ledger, body),
      declineReward: body.declineReward ?? false,
      memo: validMemo(body.memo),
    };
    ensure(!body.proxyAccountID, "PROXY_ACCOUNT_ID_FIELD_IS_DEPRECATED");
    return executeForPayer(operation, {
      ...initcodeOf(operation, body),
      settings,
      value: toBigInt(body.initialBalance),
      gasLimit: toBigInt(body.gas),
    });
  },
};

function consentingAdminKey({ authority }: Operation, key: Key | null | undefined): Key | undefined {
  if (!key || isEmptyKey(key)) return undefined;
  ensure(isValidKey(key), "SERIALIZATION_FAILED");
  if (!key.contractID) authority.require(key);
  return key;
}

function initcodeOf(operation: Operation, body: Body): Pick<EvmRequest, "input" | "initcodeFile"> {
  if (body.initcode) {
    ensure(body.initcode.length > 0, "CONTRACT_BYTECODE_EMPTY");
    // Hedera ignores constructorParameters for inline initcode.
    return { input: body.initcode };
  }
  const { code, file } = codeInFile(operation, body, "ERROR_DECODING_BYTESTRING");
  return { input: concatBytes(code, body.constructorParameters ?? NO_BYTES), initcodeFile: file };
}
