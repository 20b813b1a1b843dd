import type { ErrorFragment, EventFragment, Fragment, FunctionFragment } from "ethers/abi";
import { fragmentsOf } from "../../abi/read-fragments.js";
import type { Entity, KnownContracts } from "../../client/known-contracts.js";
import type { BuildContract } from "../../compiler/compilation.js";

interface FragmentTypes {
  error: ErrorFragment;
  event: EventFragment;
  function: FunctionFragment;
  constructor: Fragment;
  /** ethers gives `receive` this type too. */
  fallback: Fragment;
}

const parsed = new WeakMap<BuildContract, Map<string, Fragment[]>>();

export function ofType<Type extends keyof FragmentTypes>(
  fragments: readonly Fragment[] | undefined,
  type: Type,
): FragmentTypes[Type][] {
  return (fragments ?? []).filter((fragment) => fragment.type === type) as FragmentTypes[Type][];
}

/** The entries of one type in a compiled contract's ABI. Each type is parsed when it is first needed. */
export function fragmentsIn<Type extends keyof FragmentTypes>(
  contract: BuildContract,
  type: Type,
): FragmentTypes[Type][] {
  const byType = parsed.get(contract) ?? new Map<string, Fragment[]>();
  parsed.set(contract, byType);
  if (!byType.has(type)) {
    const entries = contract.abi.filter((entry) => entry.type === type);
    byType.set(type, fragmentsOf(entries, contract.name));
  }
  return byType.get(type) as FragmentTypes[Type][];
}

/** The entries of one type in every ABI that a session knows, those of all that was compiled with its contracts included. */
export function knownFragments<Type extends keyof FragmentTypes>(
  known: KnownContracts,
  type: Type,
): FragmentTypes[Type][] {
  const compiled = [...known.builds].flatMap(({ contracts }) =>
    contracts.flatMap((contract) => fragmentsIn(contract, type)),
  );
  return [...ofType(known.fragments, type), ...compiled];
}

/**
 * Gives what several entries with one selector agree on. Entries of different signatures give nothing, since any choice
 * could be wrong. Where only the names of the parameters differ, the result has none.
 */
export function agreedFragment<Entry extends Fragment>(candidates: readonly Entry[]): Entry | undefined {
  const [first] = candidates;
  const agreeOn = (format: "minimal" | "full"): boolean =>
    candidates.every((other) => other.format(format) === first!.format(format));
  if (!first || agreeOn("full")) return first;
  return agreeOn("minimal") ? (fragmentsOf([first.format("minimal")], "An ABI")[0] as Entry) : undefined;
}

/** The entries of the ABIs that the session was given for one entity, the latest ABI first. */
export function fragmentsAt(known: KnownContracts, entity: Entity): Fragment[] {
  return known.at(entity).flatMap(({ abi }) => abi?.fragments ?? []);
}
