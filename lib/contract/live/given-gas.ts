import type { EvmCall } from "./evm-call.js";

/** The session's defaults for a gas limit, each with the option that wins over it. */
const OPTIONS = { contractCreationGas: "{ _contract: { gas } }", contractTransactionGas: "{ gas }" };

/** The advice for a request that the caller built with the SDK, which estimates nothing. */
export const SDK_GAS_ADVICE =
  "The limit was the caller's: raise it with setGas. In a Live contract's method or an upload, leaving it out estimates one.";

/**
 * Gives the gas limit that the caller set, in the call's `option` or else in the session's default of this `name`, and
 * a call whose errors say where it was set. With neither, the limit is `undefined`.
 */
export function withGivenGas(
  call: EvmCall,
  option: number | undefined,
  name: keyof typeof OPTIONS,
): { call: EvmCall; gas: number | undefined } {
  const gas = option ?? call.context.defaults[name];
  if (gas === undefined) return { call, gas };
  const setting = call.context.labelOfDefault(name);
  const place = option === undefined ? setting : "that option";
  // Leaving out only the option would uncover the session's default.
  const all = option !== undefined && setting ? `it and ${setting}` : "it";
  const gasAdvice =
    `Raise it with the option ${OPTIONS[name]}. ` +
    `The limit was the caller's, set by ${place}: leaving ${all} out estimates one.`;
  return { call: { ...call, gasAdvice }, gas };
}
