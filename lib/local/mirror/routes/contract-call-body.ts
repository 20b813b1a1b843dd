import { isLosslessNumber } from "lossless-json";
import { BASE_GAS, MAX_GAS } from "../../services/contract/gas.js";
import { fromHex } from "../../protocol/bytes.js";
import type { EvmAddress } from "../../protocol/ids.js";
import { MAX_INT64 } from "../../protocol/numbers.js";
import { badRequest } from "../http-error.js";
import { blockNameIn } from "../parameters.js";

const MAX_DATA_BYTES = 131_072;

export interface ContractCallBody {
  from?: EvmAddress;
  to?: EvmAddress;
  data: Uint8Array;
  value: bigint;
  gas: bigint;
  estimate: boolean;
  /** A block's number, or the first 64 hex digits of its hash. Without it, the call runs on the present state. */
  block?: number | string;
}

function address(value: unknown, field: string): EvmAddress | undefined {
  if (value === undefined || value === null || value === "") return undefined;
  const digits = typeof value === "string" ? /^(?:0x)?([0-9a-f]{40})$/i.exec(value)?.[1] : undefined;
  return digits?.toLowerCase() ?? badRequest(`${field} field must be an address of 40 hex digits`);
}

function integer(value: unknown, field: string, least: bigint, most: bigint): bigint | undefined {
  if (value === undefined || value === null) return undefined;
  const text = isLosslessNumber(value) ? value.value : value;
  const number = typeof text === "string" && /^\d{1,19}$/.test(text) ? BigInt(text) : -1n;
  return number >= least && number <= most
    ? number
    : badRequest(`${field} field must be an integer from ${least} to ${most}`);
}

function bytes(value: unknown): Uint8Array {
  try {
    const data = fromHex(typeof value === "string" ? value : "not hex");
    if (data.length <= MAX_DATA_BYTES) return data;
  } catch {
    badRequest("data field must be whole bytes in hex");
  }
  return badRequest(`data field must not exceed ${MAX_DATA_BYTES} bytes`);
}

function blockName(value: unknown): ContractCallBody["block"] {
  const name = isLosslessNumber(value) ? value.value : (value ?? "");
  const text = typeof name === "string" ? name.toLowerCase() : "?";
  if (["", "latest", "pending", "safe", "finalized"].includes(text)) return undefined;
  if (text === "earliest") return 0;
  return blockNameIn(text) ?? badRequest('block field must be a number, a hash, "earliest" or "latest"');
}

export function parseContractCallBody(json: unknown): ContractCallBody {
  if (typeof json !== "object" || json === null || Array.isArray(json))
    badRequest("the body must be a JSON object");
  const fields: Record<string, unknown> = { ...json };
  const estimate = fields.estimate ?? false;
  if (typeof estimate !== "boolean") badRequest("estimate field must be true or false");

  const body = {
    from: address(fields.from, "from"),
    to: address(fields.to, "to"),
    data: bytes(fields.data ?? ""),
    value: integer(fields.value, "value", 0n, MAX_INT64) ?? 0n,
    gas: integer(fields.gas, "gas", BASE_GAS, MAX_GAS) ?? MAX_GAS,
    estimate,
    block: blockName(fields.block),
  };
  if (body.value > 0n && !body.from) badRequest("from field must not be empty when there is a value");
  if (!body.to && body.data.length === 0) badRequest("to field must not be empty when there is no data");
  return body;
}
