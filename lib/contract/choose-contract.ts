import {
  type Compilation,
  type CompiledContract,
  defaultContract,
  isNamed,
  ownContracts,
} from "../compiler/compilation.js";
import type { ErrorCode } from "../core/error-codes.js";
import { ArgumentError } from "../core/errors.js";

/** Picks the contract that `Contract.newFrom` is asked for: by name, by index, or else the file's default one. */
export function chooseContract(
  compilation: Compilation,
  { name, index }: { name?: string; index?: number },
): CompiledContract {
  const { entry, contracts } = compilation;
  const own = ownContracts(compilation);
  const refuse = (problem: string, code: ErrorCode = "CONTRACT_NOT_FOUND"): never => {
    const choices = own.map((contract) => contract.name);
    const declared = choices.length > 0 ? `It declares: ${choices.join(", ")}.` : "It declares none.";
    throw new ArgumentError(`${entry} ${problem}. ${declared}`, {
      code,
      subject: entry,
      argument: index === undefined ? "name" : "index",
      choices,
    });
  };

  if (name !== undefined) {
    const named = contracts.filter((contract) => isNamed(name, contract));
    if (named.length > 1) {
      const choices = named.map((contract) => `${contract.file}:${contract.name}`);
      throw new ArgumentError(
        `${entry} imports several contracts named ${name}. Name one of: ${choices.join(", ")}.`,
        { code: "AMBIGUOUS_CONTRACT", subject: entry, argument: "name", received: name, choices },
      );
    }
    return named[0] ?? refuse(`neither declares nor imports a contract named "${name}"`);
  }
  if (index !== undefined) return own[index] ?? refuse(`has no contract at index ${index}`);
  return (
    defaultContract(compilation) ??
    (own.length === 0
      ? refuse("has no contract")
      : refuse("has several contracts: choose one with name or index", "AMBIGUOUS_CONTRACT"))
  );
}
