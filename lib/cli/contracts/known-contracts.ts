import { readFileSync } from "node:fs";
import { type ParsedAbi, readAbi } from "../../abi/read-abi.js";
import { ArgumentError } from "../../errors.js";
import { decodeText } from "../../text/decode-text.js";
import { numberedId, readReference, refuseOtherChecksum } from "../../values/reference.js";
import { unknownName } from "../home/names.js";
import type { Workspace } from "../workspace.js";
import type { RecordStore } from "../workspace/workspace.js";
import type { NameReader } from "./read-arguments.js";
import type { ContractRecord } from "./record.js";

const FORMAT_VERSION = 1;
const ID_OR_ADDRESS = /^(?:\d+\.|0x|[\da-f]{40}$)/i;

/** What a `<contract>` argument means. */
export interface Target {
  id: string;
  abi: ParsedAbi;
}

export function contractsOf(workspace: Workspace): RecordStore<ContractRecord> {
  return workspace.records("contracts", FORMAT_VERSION);
}

export function readJsonFile(path: string): object {
  try {
    return JSON.parse(decodeText(readFileSync(path)).trim()) as object;
  } catch (cause) {
    // The parser's message would quote the file, which may hold a key.
    const { code } = cause as NodeJS.ErrnoException;
    throw new ArgumentError(`${path} ${code ? `cannot be read (${code})` : "is not JSON"}.`, { cause });
  }
}

/** A name, an id or an address, with the contract's record if there is one. */
export function findContract(workspace: Workspace, text: string): { id: string; record?: ContractRecord } {
  const records = contractsOf(workspace).all();
  const named = records.get(text);
  if (named) return { id: named.contractId, record: named };
  if (!ID_OR_ADDRESS.test(text)) throw unknownName("contract", text, workspace.network, records.keys());
  const id = numberedId(readReference(text, "The contract"));
  refuseOtherChecksum(text, workspace.network);
  return { id: id ?? text, record: [...records.values()].find(({ contractId }) => contractId === id) };
}

export function targetOf(workspace: Workspace, text: string, abiFile: string | undefined): Target {
  const { id, record } = findContract(workspace, text);
  if (abiFile !== undefined) return { id, abi: readAbi(readJsonFile(abiFile)) };
  if (record) return { id, abi: readAbi(record.abi) };
  throw new ArgumentError(`No ABI is remembered for ${id} on ${workspace.network}. Give one with --abi.`);
}

export function nameReader(workspace: Workspace): NameReader {
  const [accounts, contracts] = [workspace.accounts.all(), contractsOf(workspace).all()];
  return (text, label) => {
    const [account, contract] = [accounts.get(text)?.accountId, contracts.get(text)?.contractId];
    if (account && contract) {
      throw new ArgumentError(
        `${label}: ${text} is the account ${account} and the contract ${contract}. Give the id.`,
      );
    }
    const id = account ?? contract ?? (ID_OR_ADDRESS.test(text) ? text : undefined);
    refuseOtherChecksum(id, workspace.network);
    if (id !== undefined) return id;
    const names = [...accounts.keys(), ...contracts.keys()];
    throw new ArgumentError(
      `${label}: ${unknownName("account or contract", text, workspace.network, names).message}`,
    );
  };
}
