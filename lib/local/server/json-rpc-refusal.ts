// The SDK expects the mirror's contract calls on port 8545, where Ethereum's tools look for Hardhat or Anvil.
import { readBody } from "./read-body.js";

const METHOD_NOT_FOUND = {
  code: -32601,
  message:
    "This port is the mirror node REST API of a Tendril network (/api/v1), and speaks no Ethereum JSON-RPC. " +
    "To free port 8545 for Hardhat or Anvil, start tendril node with --mirror-web3-port none.",
};

interface JsonRpcRequest {
  id?: unknown;
}

function isJsonRpc(value: unknown): value is JsonRpcRequest {
  return typeof value === "object" && value !== null && "jsonrpc" in value;
}

function parsedJson(body: Uint8Array | undefined): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch {
    return undefined;
  }
}

/**
 * Answers a JSON-RPC request, or a batch, with an error that says what this port is. Any other request gives
 * undefined. The HTTP status is 200, since clients show the error's message only then.
 */
export async function refuseJsonRpc(request: Request): Promise<Response | undefined> {
  const json = parsedJson(await readBody(request));
  const refuse = ({ id = null }: JsonRpcRequest): object => ({ jsonrpc: "2.0", id, error: METHOD_NOT_FOUND });
  if (isJsonRpc(json)) return Response.json(refuse(json));
  const isBatch = Array.isArray(json) && json.length > 0 && json.every(isJsonRpc);
  return isBatch ? Response.json(json.map(refuse)) : undefined;
}
