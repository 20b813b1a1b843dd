import { describe } from "vitest";
import {
  account,
  builder,
  bytes,
  callContract,
  createContract,
  createFile,
  EMPTY_KEY_LIST,
  EVM,
  fromNow,
  hex,
  KEY,
  longZero,
  type Message,
  MISSING,
  NINETY_DAYS,
  NODE,
  PAYER,
  SHORT_KEY,
  tokenList,
  tokenTransfer,
} from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";

const { check, given, run, newAccount, newDeletedAccount, newToken, newContract } = useNetwork();

const contract = given(() => newContract(EVM.stop, { maxAutomaticTokenAssociations: 2 }));
const otherContract = given(newContract);
const immutable = given(() => newContract(EVM.stop, { adminKey: undefined }));
const remove = builder("contractDeleteInstance", () => ({ contractID: contract, transferAccountID: PAYER }));
const deleted = given(async () => {
  const contractID = await newContract();
  await run(remove({ contractID }));
  return contractID;
});
const alice = given(newAccount);
const deletedAccount = given(newDeletedAccount);

describe("creating a contract", () => {
  const INITCODE = EVM.deploying(EVM.stop);
  const fromFile = (fileID: Message) => createContract({ initcode: undefined, fileID });
  const newFile = async (contents = INITCODE) =>
    (await run(createFile({ contents: Buffer.from(contents) }))).fileID;
  const fromText = async (contents: string) => fromFile(await newFile(contents));
  const afterDeleting = async (isDeleted: boolean) => {
    const fileID = await newFile();
    if (isDeleted) await run({ fileDelete: { fileID } });
    return fromFile(fileID);
  };
  const slots = (count: number) => createContract({ maxAutomaticTokenAssociations: count });

  check([
    [
      "inline initcode is not empty",
      receipt("CONTRACT_BYTECODE_EMPTY"),
      createContract,
      { initcode: bytes(0) },
    ],
    ["the initcode's file is not empty", receipt("CONTRACT_FILE_EMPTY"), fromText, "", INITCODE],
    ["the initcode's file holds hex text", receipt("ERROR_DECODING_BYTESTRING"), fromText, "zz", INITCODE],
    ["the initcode's file is not deleted", receipt("FILE_DELETED"), afterDeleting, true, false],
    ["the admin key is valid", receipt("SERIALIZATION_FAILED"), createContract, { adminKey: SHORT_KEY }],
    [
      "the balance is not negative",
      receipt("CONTRACT_NEGATIVE_VALUE"),
      createContract,
      { initialBalance: -1 },
      { initialBalance: 0 },
    ],
    [
      "the gas is at most 15 million",
      receipt("MAX_GAS_LIMIT_EXCEEDED"),
      createContract,
      { gas: 15_000_001 },
      { gas: 15_000_000 },
    ],
    [
      "it has an auto-renew period",
      receipt("INVALID_RENEWAL_PERIOD"),
      createContract,
      { autoRenewPeriod: undefined },
    ],
    [
      "the auto-renew account exists",
      receipt("INVALID_AUTORENEW_ACCOUNT"),
      createContract,
      { autoRenewAccountId: MISSING },
      { autoRenewAccountId: alice },
    ],
    [
      "it names no proxy account",
      receipt("PROXY_ACCOUNT_ID_FIELD_IS_DEPRECATED"),
      createContract,
      { proxyAccountID: NODE },
    ],
    [
      "-1 is the only negative number of association slots",
      receipt("INVALID_MAX_AUTO_ASSOCIATIONS"),
      slots,
      -2,
      -1,
    ],
    [
      "it has at most 5,000 association slots",
      receipt("REQUESTED_NUM_AUTOMATIC_ASSOCIATIONS_EXCEEDS_ASSOCIATION_LIMIT"),
      slots,
      5001,
      5000,
    ],
  ]);
});

describe("calling a contract", () => {
  const call = (fields?: Message) => callContract(contract, fields);
  const running = async (code: string) => callContract(await newContract(code), { gas: 50_000 });
  const destroyAtBirth = (initialBalance: number) =>
    createContract({ initcode: hex(EVM.selfDestructToSelf), initialBalance });
  const leaveTo = (heir: Message) => running(EVM.selfDestruct(longZero(heir.accountNum)));
  const holding = async (amount: number) => {
    const id = await newContract(EVM.selfDestruct(longZero(alice.accountNum)), {
      maxAutomaticTokenAssociations: 1,
    });
    await run(tokenTransfer(tokenList(await newToken(), PAYER, account(id.contractNum), amount)));
    return callContract(id);
  };
  const asTreasury = async (code: string) => {
    const id = await newContract(code);
    await newToken({ treasury: account(id.contractNum), initialSupply: 0 });
    return callContract(id);
  };
  const payByNumber = ({ accountNum }: Message) => callContract({ contractNum: accountNum }, { amount: 1 });

  check([
    ["it names a contract", precheck("INVALID_CONTRACT_ID"), callContract, undefined, contract],
    [
      "the gas covers the 21,000 that any call costs",
      precheck("INSUFFICIENT_GAS"),
      call,
      { gas: 20_999 },
      { gas: 21_000 },
    ],
    [
      "the gas is at most 15 million",
      receipt("MAX_GAS_LIMIT_EXCEEDED"),
      call,
      { gas: 15_000_001 },
      { gas: 15_000_000 },
    ],
    ["the value is not negative", receipt("CONTRACT_NEGATIVE_VALUE"), call, { amount: -1 }, { amount: 0 }],
    ["the code ends before the gas does", receipt("INSUFFICIENT_GAS"), running, EVM.loopForever, EVM.stop],
    ["the code does not revert", receipt("CONTRACT_REVERT_EXECUTED"), running, EVM.revert, EVM.stop],
    [
      "the code's instructions are valid",
      receipt("CONTRACT_EXECUTION_EXCEPTION"),
      running,
      EVM.invalid,
      EVM.stop,
    ],
    ["HBAR sent to a number makes no account", receipt("INVALID_ALIAS_KEY"), payByNumber, MISSING, alice],
    ["selfdestruct burns no HBAR", receipt("OBTAINER_SAME_CONTRACT_ID"), destroyAtBirth, 1, 0],
    [
      "a contract that holds tokens does not selfdestruct",
      receipt("CONTRACT_EXECUTION_EXCEPTION"),
      holding,
      1,
      0,
    ],
    [
      "a treasury's selfdestruct changes nothing",
      receipt("CONTRACT_EXECUTION_EXCEPTION"),
      asTreasury,
      EVM.selfDestruct(longZero(PAYER.accountNum)),
      EVM.selfDestructToSelf,
    ],
    ["the heir of a selfdestruct exists", receipt("INVALID_SOLIDITY_ADDRESS"), leaveTo, MISSING, alice],
    [
      "the heir of a selfdestruct is no system account",
      receipt("INVALID_SOLIDITY_ADDRESS"),
      leaveTo,
      account(750),
      alice,
    ],
  ]);
});

describe("updating a contract", () => {
  const update = builder("contractUpdateInstance", () => ({
    contractID: contract,
    memoWrapper: { value: "new" },
  }));
  const expiry = (lifetime: number) => update({ expirationTime: fromNow(lifetime) });
  const slots = (value: number) => update({ maxAutomaticTokenAssociations: { value } });

  check([
    ["the contract exists", receipt("INVALID_CONTRACT_ID"), update, { contractID: MISSING }],
    ["the contract is not deleted", receipt("INVALID_CONTRACT_ID"), update, { contractID: deleted }],
    [
      "the contract has an admin key",
      receipt("MODIFYING_IMMUTABLE_CONTRACT"),
      update,
      { contractID: immutable },
    ],
    [
      "a new admin key is valid",
      precheck("INVALID_ADMIN_KEY"),
      update,
      { adminKey: SHORT_KEY },
      { adminKey: KEY },
    ],
    [
      "a new admin key is no contract",
      precheck("INVALID_ADMIN_KEY"),
      update,
      { adminKey: { contractID: otherContract } },
      { adminKey: EMPTY_KEY_LIST },
    ],
    [
      "the expiry does not move back",
      receipt("EXPIRATION_REDUCTION_NOT_ALLOWED"),
      expiry,
      NINETY_DAYS - 1,
      NINETY_DAYS,
    ],
    [
      "it loses no association slot, used or not",
      receipt("EXISTING_AUTOMATIC_ASSOCIATIONS_EXCEED_GIVEN_LIMIT"),
      slots,
      1,
      2,
    ],
  ]);
});

describe("deleting a contract", () => {
  const toContract = (transferContractID: Message) =>
    remove({ transferAccountID: undefined, transferContractID });

  check([
    [
      "only the network removes one for good",
      precheck("PERMANENT_REMOVAL_REQUIRES_SYSTEM_INITIATION"),
      remove,
      { permanentRemoval: true },
    ],
    [
      "the contract has an admin key",
      receipt("MODIFYING_IMMUTABLE_CONTRACT"),
      remove,
      { contractID: immutable },
    ],
    ["it is deleted once", receipt("CONTRACT_DELETED"), remove, { contractID: deleted }],
    ["it names an heir", precheck("OBTAINER_REQUIRED"), remove, { transferAccountID: undefined }],
    ["the heir exists", receipt("INVALID_TRANSFER_ACCOUNT_ID"), remove, { transferAccountID: MISSING }],
    [
      "the heir is no deleted account",
      receipt("OBTAINER_DOES_NOT_EXIST"),
      remove,
      { transferAccountID: deletedAccount },
    ],
    ["the heir is no deleted contract", receipt("INVALID_CONTRACT_ID"), toContract, deleted, otherContract],
    ["it is not its own heir", receipt("OBTAINER_SAME_CONTRACT_ID"), toContract, contract, otherContract],
  ]);
});
