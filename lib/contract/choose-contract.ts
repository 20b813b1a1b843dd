import {
  type Compilation,
  type CompiledContract,
  defaultContract,
  isNamed,
  ownContracts,
} from "../compiler/compilation.js";
import { ArgumentError } from "../core/errors.js";

/** The contract that `Contract.newFrom` means. */
export function chooseContract(
  compilation: Compilation,
  { name, index }: { name?: string; index?: number },
): CompiledContract {
  const { entry, contracts } = compilation;
  const own = ownContracts(compilation);
  const refuse = (problem: string): never => {
    const names = own.map((contract) => contract.name).join(", ");
    throw new ArgumentError(`${entry} ${problem}. ${names ? `It declares: ${names}.` : "It declares none."}`);
  };

  if (name !== undefined) {
    const named = contracts.filter((contract) => isNamed(name, contract));
    if (named.length > 1) {
      const choices = named.map((contract) => `${contract.file}:${contract.name}`).join(", ");
      throw new ArgumentError(`${entry} imports several contracts named ${name}. Name one of: ${choices}.`);
    }
    return named[0] ?? refuse(`neither declares nor imports a contract named "${name}"`);
  }
  if (index !== undefined) return own[index] ?? refuse(`has no contract at index ${index}`);
  return (
    defaultContract(compilation) ??
    refuse(own.length === 0 ? "has no contract" : "has several contracts: choose one with name or index")
  );
}
