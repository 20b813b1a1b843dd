import type { Common } from "@ethereumjs/common";
import { type AddPrecompile, EVMError, getActivePrecompiles } from "@ethereumjs/evm";
import { createAddressFromString } from "@ethereumjs/util";

const { INVALID_INPUTS, REVERT } = EVMError.errorMessages;

/**
 * Gives the precompiles of a fork. One that is given bad input must halt, but those of ethereumjs report a revert
 * where their curve library is what refuses it, as it does a BLS coordinate that is outside the field.
 */
export function precompilesOf(common: Common): AddPrecompile[] {
  return [...getActivePrecompiles(common)].map(([address, run]) => ({
    address: createAddressFromString(`0x${address}`),
    async function(input) {
      const result = await run(input);
      const isRevert = result.exceptionError?.error === REVERT;
      return isRevert ? { ...result, exceptionError: new EVMError(INVALID_INPUTS) } : result;
    },
  }));
}
