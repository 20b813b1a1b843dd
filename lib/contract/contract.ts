import type { Interface } from "ethers/abi";
import { compile } from "#platform/compiler/platform/host";
import { readAbi } from "../abi/read-abi.js";
import type { AbiAt, NamesAt } from "../abi/types/project.js";
import { carryBuild, widenable } from "../compiler/carried-build.js";
import { checkOptions, isRecord, TEXT } from "../compiler/check-options.js";
import {
  type BuildInfo,
  type Compilation,
  type Compile,
  type CompiledContract,
  type JsonAbi,
  ownContracts,
  type StorageLayout,
} from "../compiler/compilation.js";
import { ArgumentError, type CompileIssue, CompileIssues } from "../core/errors.js";
import { describeValue } from "../core/text/describe-value.js";
import { hasMethod } from "../core/shapes.js";
import { readArtifact } from "./artifacts.js";
import { chooseContract } from "./choose-contract.js";
import { type AllFromOptions, compileRequestOf, type NewFromOptions } from "./compile-options.js";
import type { ContractData, JsonInput } from "./contract-data.js";
import { interfaceOf } from "./json-abi.js";
import { type Libraries, linkableCode, type LinkedIds, linkCode } from "./linking.js";
import { deserializeContract, serializeContract } from "./serialization.js";

export type { AllFromOptions, NewFromOptions };

/** The result of `allFrom`: a typed contract for each name that the file at `Path` is declared to have. */
type ContractsAt<Path, Names = NamesAt<Path>> = Names extends readonly string[]
  ? { [At in keyof Names]: Contract<AbiAt<Path, Names[At]>> }
  : Contract[];

async function compileFor(
  options: NewFromOptions,
  method: "newFrom" | "allFrom",
  run: Compile,
): Promise<Compilation> {
  const request = compileRequestOf(options, method);
  const compilation = await run(request);
  const { warnings } = compilation;
  if (options.ignoreWarnings === false && warnings.length > 0) throw new CompileIssues(warnings);
  const build = widenable(compilation.build, async () => (await run({ ...request, everyFile: true })).build);
  return { ...compilation, build };
}

function withLibraries(data: ContractData, libraries: Libraries): ContractData {
  const { placeholders, deployedByteCode: byteCode } = data;
  return {
    ...data,
    ...linkCode(data, libraries),
    deployedByteCode: byteCode && linkCode({ byteCode, placeholders }, libraries).byteCode,
  };
}

function dataOf(
  compiled: CompiledContract,
  { warnings, build }: Compilation,
  libraries: Libraries = {},
): ContractData {
  const code = linkableCode(compiled.byteCode, compiled.linkReferences);
  return withLibraries({ ...compiled, ...code, warnings, build }, libraries);
}

function requireLinked<Linked extends Contract>(contract: Linked, libraries: Libraries = {}): Linked {
  const { name, unlinkedLibraries } = contract;
  if (unlinkedLibraries.length === 0) return contract;
  const given = Object.keys(libraries).join(", ");
  throw new ArgumentError(
    `${name} calls a library that is not linked: ${unlinkedLibraries.join(", ")}. ` +
      `Upload the library first, and pass it in libraries${given ? `, which has only ${given}` : ""}.`,
    {
      code: "UNLINKED_LIBRARY",
      subject: name,
      argument: "libraries",
      choices: unlinkedLibraries,
      received: given || undefined,
    },
  );
}

/**
 * A compiled contract that is not on a network yet. It is immutable, and `session.upload` deploys it.
 *
 * @example
 * const live = await session.upload(await Contract.newFrom({ path: "./counter.sol" }), 41n);
 */
export class Contract<Abi extends JsonAbi = JsonAbi> {
  /** The contract's name in Solidity. */
  readonly name: string;
  /** The JSON ABI. */
  readonly abi: Abi;
  /** The creation code, as hex without `0x`. It is empty for an abstract contract or an interface. */
  readonly byteCode: string;
  /** The warnings that solc gave. A contract from an artifact or from `deserialize` has none. */
  readonly warnings: readonly CompileIssue[];
  /** The libraries, as `file:Name`, that `link` must supply before an upload. */
  readonly unlinkedLibraries: readonly string[];
  /** The libraries that were given by id, with their places in `byteCode`. An upload looks up their addresses. */
  readonly linkedIds: LinkedIds;
  readonly #data: ContractData;
  #interface: Interface | undefined;

  protected constructor(data: ContractData) {
    this.#data = data;
    this.name = data.name;
    this.abi = data.abi as Abi;
    this.byteCode = data.byteCode;
    this.warnings = data.warnings;
    this.linkedIds = data.linkedIds ?? {};
    this.unlinkedLibraries = Object.values(data.placeholders).sort();
    if (data.build) carryBuild(this, data.build);
  }

  /**
   * Compiles a file or some code, and gives one of its contracts.
   *
   * @throws `CompileIssues` if solc refuses the source, a file is missing or no compiler fits. `ArgumentError` if an
   * option is bad, no single contract fits (`CONTRACT_NOT_FOUND`, `AMBIGUOUS_CONTRACT`) or a library is missing
   * (`UNLINKED_LIBRARY`).
   * @example
   * const counter = await Contract.newFrom({ path: "./counter.sol" });
   */
  static newFrom<
    Path extends string = string,
    Name extends string | undefined = undefined,
    Index extends number | undefined = undefined,
  >(
    options: Omit<NewFromOptions, "path" | "name" | "index"> & { path?: Path; name?: Name; index?: Index },
  ): Promise<Contract<AbiAt<Path, Name, Index>>>;
  static newFrom(options: NewFromOptions): Promise<Contract> {
    return Contract.compileOne(options, compile);
  }

  protected static async compileOne(options: NewFromOptions, run: Compile): Promise<Contract> {
    const compilation = await compileFor(options, "newFrom", run);
    const data = dataOf(chooseContract(compilation, options), compilation, options.libraries);
    return requireLinked(new this(data), options.libraries);
  }

  /**
   * Compiles a file or some code, and gives the contracts that it declares, sorted by name.
   *
   * @throws `CompileIssues` if solc refuses the source, a file is missing or no compiler fits. `ArgumentError` if an
   * option is bad, or a library is missing (`UNLINKED_LIBRARY`) and `allOrNothing` is not false.
   * @example
   * const [gold, silver] = await Contract.allFrom({ path: "./tokens.sol" });
   */
  static allFrom<Path extends string = string, All extends boolean = true>(
    options: Omit<AllFromOptions, "path" | "allOrNothing"> & { path?: Path; allOrNothing?: All },
  ): Promise<All extends true ? ContractsAt<Path> : Contract[]>;
  static allFrom(options: AllFromOptions): Promise<Contract[]> {
    return Contract.compileAll(options, compile);
  }

  protected static async compileAll(options: AllFromOptions, run: Compile): Promise<Contract[]> {
    const compilation = await compileFor(options, "allFrom", run);
    const { libraries, allOrNothing = true } = options;
    return ownContracts(compilation)
      .map((compiled) => new this(dataOf(compiled, compilation, libraries)))
      .filter(({ unlinkedLibraries }) => allOrNothing || unlinkedLibraries.length === 0)
      .map((contract) => requireLinked(contract, libraries));
  }

  /**
   * Reads an artifact of Hardhat, Foundry or solc, given as an object, as text or as the bytes of its file. For a whole
   * solc output, `name` chooses the contract. For any other artifact, it sets the contract's name.
   *
   * @throws `ArgumentError` if the artifact is damaged (`DAMAGED_DATA`, `INVALID_ABI`), or no single contract of a solc
   * output fits (`CONTRACT_NOT_FOUND`, `AMBIGUOUS_CONTRACT`).
   * @example
   * const vault = Contract.fromArtifact(await readFile("out/Vault.sol/Vault.json"));
   */
  static fromArtifact<const Abi extends JsonAbi = JsonAbi>(
    artifact: { readonly abi: Abi; readonly [field: string]: unknown },
    options?: { name?: string },
  ): Contract<Abi>;
  static fromArtifact(artifact: JsonInput, options?: { name?: string }): Contract;
  static fromArtifact(artifact: JsonInput, options: { name?: string } = {}): Contract {
    checkOptions(options, { name: TEXT }, "Contract.fromArtifact", ArgumentError);
    return new Contract(readArtifact(artifact, options.name));
  }

  /**
   * Reads what `serialize` wrote. It needs no compiler.
   *
   * @throws `ArgumentError` if the data is damaged or of another kind (`DAMAGED_DATA`, `INVALID_ABI`), or was written
   * by a newer Tendril (`NEWER_FORMAT`).
   * @example
   * const counter = Contract.deserialize(await readFile("counter.json"));
   */
  static deserialize(serialized: JsonInput): Contract {
    return new Contract(deserializeContract(serialized));
  }

  /**
   * The ABI as an ethers `Interface`.
   * @example
   * counter.interface.encodeFunctionData("increment");
   */
  get interface(): Interface {
    return (this.#interface ??= interfaceOf(this.#data));
  }

  /**
   * The runtime code, as hex without `0x`, with zeros where the constructor puts immutable variables. It is undefined
   * after `deserialize`, for an artifact without it, and for a `.sol` import without the plugin's `includeDebugInfo`.
   * @example
   * const size = counter.deployedByteCode.length / 2;
   */
  get deployedByteCode(): string | undefined {
    return this.#data.deployedByteCode;
  }

  /**
   * Where the state variables lie. solc gives it from 0.5.13 on. It is undefined where `deployedByteCode` is.
   * @example
   * counter.storageLayout.storage.map(({ label, slot }) => `${label}: ${slot}`);
   */
  get storageLayout(): StorageLayout | undefined {
    return this.#data.storageLayout;
  }

  /**
   * The compiler's version and input, which reproduce the bytecode. It is undefined where `deployedByteCode` is, and
   * for an artifact that lacks the text of the sources.
   * @example
   * await writeFile("input.json", JSON.stringify(counter.buildInfo.input));
   */
  get buildInfo(): BuildInfo | undefined {
    return this.#data.buildInfo;
  }

  /**
   * Gives a copy of the contract with the addresses of deployed libraries filled into its bytecode.
   *
   * @throws `ArgumentError` if a library that the contract needs is not given (`UNLINKED_LIBRARY`), a name fits several
   * (`AMBIGUOUS_CONTRACT`), or an id or an address is malformed.
   * @example
   * await session.upload(Contract.fromArtifact(artifact).link({ Maths: liveMaths }));
   */
  link(libraries: Libraries): Contract<Abi> {
    if (!isRecord(libraries)) {
      const [expected, received] = ["an object of libraries by name", describeValue(libraries)];
      throw new ArgumentError(`link takes ${expected}, not ${received}.`, {
        code: "INVALID_VALUE",
        subject: "link",
        argument: "libraries",
        expected,
        received,
      });
    }
    const linked = withLibraries(this.#data, libraries);
    return requireLinked(new (this.constructor as typeof Contract)<Abi>(linked), libraries);
  }

  /**
   * Whether `other` is a contract with the same bytecode and the same ABI. The order of the ABI's entries is ignored.
   *
   * @example
   * Contract.deserialize(counter.serialize()).equals(counter); // true
   */
  equals(other: unknown): boolean {
    // `instanceof` would not do, since `import` and `require` each load their own copy of this class.
    if (!hasMethod(other, "serialize") || other.byteCode !== this.byteCode) return false;
    const entriesOf = (abi: unknown): string =>
      readAbi(abi)
        .fragments.map((entry) => entry.format("full"))
        .sort()
        .join("\n");
    return entriesOf(this.interface) === entriesOf(other.interface);
  }

  /**
   * Gives the contract as JSON text, which `Contract.deserialize` reads.
   *
   * @example
   * await writeFile("counter.json", counter.serialize());
   */
  serialize(): string {
    return serializeContract(this.#data);
  }
}
