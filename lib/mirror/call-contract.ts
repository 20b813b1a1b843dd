import { messageIn, messagesIn, type MirrorClient } from "./mirror-client.js";

export interface MirrorCall {
  /** The contract's address, which is absent for a deployment. */
  to?: string;
  from?: string;
  data: string;
  /** The HBAR that is sent along, in tinybars. */
  value?: bigint;
  gas?: bigint;
  estimate?: boolean;
}

/** How the EVM ended: a status name, and the output or the revert data as `0x` hex. */
export interface EvmOutcome {
  status: string;
  data: string;
  /** The statuses of the native operations that it ran, where they are known. */
  children?: readonly string[];
}

const PATH = "/api/v1/contracts/call";
export const STATUS_NAME = /^[A-Z]+(_[A-Z]+)+$/;

/** These statuses concern the transaction that the mirror makes up for a simulation, not what the contract would do. */
const SIMULATION_FAULTS = new Set([
  "FAIL_INVALID",
  "INSUFFICIENT_PAYER_BALANCE",
  "INSUFFICIENT_TX_FEE",
  "INVALID_CONTRACT_ID",
  "PAYER_ACCOUNT_NOT_FOUND",
  "TRANSACTION_OVERSIZE",
]);

function isHex(value: unknown): value is string {
  return typeof value === "string" && /^0x[\da-f]*$/i.test(value);
}

/** Runs a call on the mirror, for free. Throws a `NetworkError` where the mirror could not run it. */
export async function callContract(mirror: MirrorClient, call: MirrorCall): Promise<EvmOutcome> {
  const response = await mirror.request(PATH, { block: "latest", ...call });
  const { result } = response.body;
  if (response.status === 200 && isHex(result) && !(call.estimate && result === "0x")) {
    return { status: "SUCCESS", data: result };
  }
  const { message = "", data } = messageIn(response);
  if (response.status === 400 && STATUS_NAME.test(message) && !SIMULATION_FAULTS.has(message)) {
    const children = messagesIn(response)
      .slice(1)
      .flatMap((child) => STATUS_NAME.exec(String(child.message))?.[0] ?? []);
    return { status: message, data: isHex(data) ? data : "0x", children };
  }
  throw mirror.refusal(PATH, response);
}
