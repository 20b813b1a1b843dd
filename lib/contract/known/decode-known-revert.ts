import type { ErrorFragment, Fragment } from "ethers/abi";
import { decodeRevert, type DecodedRevert } from "../../abi/decode-revert.js";
import type { AddressLabel } from "../../abi/show-values.js";
import type { KnownContracts } from "../../client/known-contracts.js";
import { HEDERA_CALL_FAILED } from "../../reader/revert-status.js";
import { agreedFragment, knownFragments, ofType } from "./known-fragments.js";

/**
 * Decodes revert data with `own`, the entries of the called contract's ABIs, or else with any ABI that the session
 * knows. `raisers` are those of the contract that raised the error, which settle what its parameters are called.
 */
export function decodeKnownRevert(
  known: KnownContracts,
  own: readonly Fragment[],
  data: string,
  { raisers = [], label = known.label }: { raisers?: readonly Fragment[]; label?: AddressLabel } = {},
): DecodedRevert {
  const decoded = decodeRevert({ fragments: own }, data, [HEDERA_CALL_FAILED], label);
  if (decoded.errorName !== undefined || data.length < 10) return decoded;
  const fits = ({ selector }: ErrorFragment): boolean => selector === data.slice(0, 10).toLowerCase();
  const agreed = agreedFragment(knownFragments(known, "error").filter(fits));
  if (!agreed) return decoded;
  const raised = ofType(raisers, "error").filter((fragment) => fragment.format() === agreed.format());
  return decodeRevert({ fragments: [...raised, agreed] }, data, [], label);
}
