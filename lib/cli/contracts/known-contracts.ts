import { readFileSync } from "node:fs";
import { type ParsedAbi, readAbi } from "../../abi/read-abi.js";
import { isFile } from "../../compiler/nodejs/paths.js";
import { ArgumentError } from "../../core/errors.js";
import { decodeText } from "../../core/text/decode-text.js";
import { numberedId, readReference, refuseOtherChecksum } from "../../core/reference.js";
import type { Workspace } from "../workspace/workspace.js";
import type { NameReader } from "./read-arguments.js";
import { abiInFile, abiInFolder } from "./solidity-abi.js";
import type { ContractRecord } from "../records/contracts.js";

const ID_OR_ADDRESS = /^(?:\d+\.|0x|[\da-f]{40}$)/i;

/** The contract that a `<contract>` argument names, with its ABI. */
export interface ContractTarget {
  id: string;
  abi: ParsedAbi;
}

export function readJsonFile(path: string): object {
  try {
    return JSON.parse(decodeText(readFileSync(path)).trim()) as object;
  } catch (cause) {
    // The parser's message would quote the file, which may hold a key.
    const { code } = cause as NodeJS.ErrnoException;
    throw new ArgumentError(`${path} ${code ? `cannot be read (${code})` : "is not JSON"}.`, {
      code: code ? "FILE_ACCESS" : "DAMAGED_DATA",
      path,
      cause,
    });
  }
}

/** Resolves a name, an id or an address to a contract, with its stored record if there is one. */
export function findContract(workspace: Workspace, text: string): { id: string; record?: ContractRecord } {
  const records = workspace.contracts.all();
  const named = records.get(text);
  if (named) {
    workspace.named.contracts.set(text, named);
    return { id: named.contractId, record: named };
  }
  if (!ID_OR_ADDRESS.test(text)) throw workspace.unknownName("contract", text, records.keys());
  const id = numberedId(readReference(text, "The contract"));
  refuseOtherChecksum(text, workspace.network);
  return { id: id ?? text, record: [...records.values()].find(({ contractId }) => contractId === id) };
}

/** Reads `--abi`: a JSON file, `file.sol`, `file.sol:Name`, or a name from the contracts folder or the records. */
function abiFrom(workspace: Workspace, source: string): object {
  const [, path, name] = /^(.*\.sol)(?::([\w$]+))?$/i.exec(source) ?? [];
  if (path !== undefined) return abiInFile(path, name);
  if (isFile(source) || !/^[\w$-]+$/.test(source)) return readJsonFile(source);
  const abi = abiInFolder(source) ?? workspace.contracts.all().get(source)?.abi;
  if (abi) return abi;
  throw new ArgumentError(
    `--abi: ${source} is not a file, a contract of the contracts folder, or a contract remembered on ${workspace.network}.`,
    { code: "CONTRACT_NOT_FOUND" },
  );
}

export function targetOf(workspace: Workspace, text: string, abiSource: string | undefined): ContractTarget {
  const { id, record } = findContract(workspace, text);
  if (abiSource !== undefined) return { id, abi: readAbi(abiFrom(workspace, abiSource)) };
  if (record) return { id, abi: readAbi(record.abi) };
  throw new ArgumentError(`No ABI is remembered for ${id} on ${workspace.network}. Give one with --abi.`, {
    code: "MISSING_VALUE",
    argument: "--abi",
    contractId: id,
  });
}

export function nameReader(workspace: Workspace): NameReader {
  const [accounts, contracts] = [workspace.accounts.all(), workspace.contracts.all()];
  return (text, label) => {
    const [account, contract] = [accounts.get(text)?.accountId, contracts.get(text)?.contractId];
    if (account && contract) {
      throw new ArgumentError(
        `${label}: ${text} is the account ${account} and the contract ${contract}. Give the id.`,
      );
    }
    if (account) return workspace.account(text, label).id;
    if (contract) return findContract(workspace, text).id;
    refuseOtherChecksum(text, workspace.network);
    if (ID_OR_ADDRESS.test(text)) return text;
    const names = [...accounts.keys(), ...contracts.keys()];
    throw new ArgumentError(
      `${label}: ${workspace.unknownName("account or contract", text, names).message}`,
      { code: "NAME_NOT_FOUND" },
    );
  };
}
