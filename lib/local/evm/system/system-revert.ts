import { fromHex, utf8 } from "../../protocol/bytes.js";
import { type Status, statusCode } from "../../protocol/status.js";

/** Ends a system call as a revert, never with `Error(string)`: Hedera gives a status by its name or by its number. */
export class SystemRevert extends Error {
  readonly data: Uint8Array;

  constructor(
    readonly status: Status,
    form: "name" | "code",
  ) {
    super(status);
    this.data = form === "name" ? utf8(status) : fromHex(statusCode(status).toString(16).padStart(64, "0"));
  }
}
