import type { Context } from "../../client/context.js";
import { isPublic } from "../../config/network-settings.js";

/**
 * Finds the console's address, which is the text "console.log" after nine zero bytes. Solidity pushes it with PUSH11
 * (0x6a), or keeps it with its zeros as data. The optimizer can compute no shorter form, as it has no run of equal
 * bits. It pushes the string "console.log" the same way, but then shifts that left by 168 bits (0x60a81b).
 */
const CONSOLE_ADDRESS = /6a636f6e736f6c652e6c6f67(?!60a81b)|0{18}636f6e736f6c652e6c6f67/i;

/** Warns where code that calls `console.log`, given in hex, is about to be deployed to a public network. */
export function warnOfConsoleLog({ connection, log }: Context, subject: string, byteCode: string): void {
  const { name } = connection.network;
  if (!isPublic(name) || !CONSOLE_ADDRESS.test(byteCode)) return;
  log.notice(
    `${subject} deploys code that calls console.log to ${name}. It prints nothing there, and each call still ` +
      "costs gas. Remove those calls from the source.",
  );
}
