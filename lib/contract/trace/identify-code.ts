// Finds the compiled contract that each frame's code came from. Only an exact match counts, metadata included.
import { folderBuilds } from "#platform/compiler/platform/folder-builds";
import type { KnownContracts } from "../../client/known-contracts.js";
import type { ContractBuild } from "../../compiler/carried-build.js";
import type { Build, BuildContract, CodeMap } from "../../compiler/compilation.js";
import { fragmentsIn } from "../known/known-fragments.js";
import { PLACEHOLDER } from "../linking.js";
import { isCreation, type RecordedCall } from "./recorded-call.js";
import { followPath } from "./solidity/follow-path.js";
import { type MappedContract, Program } from "./solidity/program.js";

const programs = new WeakMap<CodeMap, Program>();

const mapOf = ({ contract }: MappedContract, forCreation: boolean): CodeMap | undefined =>
  forCreation ? contract.creation : contract.runtime;

export function programOf(origin: MappedContract, forCreation: boolean): Program {
  const map = mapOf(origin, forCreation)!;
  if (!programs.has(map))
    programs.set(map, new Program(map.object.replace(PLACEHOLDER, "0".repeat(40)), forCreation, origin));
  return programs.get(map)!;
}

/** Whether `code` starts with the compiled code, but for linked addresses, immutables and a library's own address. */
function startsWith(
  code: string,
  { object, immutableReferences = {} }: CodeMap,
  isLibrary: boolean,
): boolean {
  const gaps = [
    ...Array.from(object.matchAll(PLACEHOLDER), ({ index }) => [index, index + 40] as const),
    ...Object.values(immutableReferences)
      .flat()
      .map(({ start, length }) => [2 * start, 2 * (start + length)] as const),
    ...(isLibrary && object.startsWith("73") ? [[2, 42] as const] : []),
    [object.length, object.length] as const,
  ].sort(([first], [second]) => first - second);
  return gaps.every(([start], at) => {
    const from = gaps[at - 1]?.[1] ?? 0;
    return code.startsWith(object.slice(from, start), from);
  });
}

function isCodeOf(code: string, origin: MappedContract, forCreation: boolean): boolean {
  const map = mapOf(origin, forCreation);
  if (!map?.object) return false;
  // A constructor's arguments follow its code.
  const hasLength = forCreation ? code.length >= map.object.length : code.length === map.object.length;
  return hasLength && startsWith(code, map, origin.contract.isLibrary && !forCreation);
}

/** Code that was compiled without its metadata hash may be equal for sources with other lines. */
function onlySource(matches: readonly MappedContract[]): MappedContract | undefined {
  const textOf = ({ build, contract: { file, name } }: MappedContract): string =>
    `${file}:${name}\n${build.sources?.find((source) => source.name === file)?.text}`;
  return matches.every((match) => textOf(match) === textOf(matches[0]!)) ? matches[0] : undefined;
}

/** Whether compiling this contract is likely to give `code`. It keeps the other builds from being compiled for nothing. */
function mayGive(code: string, build: Build, contract: BuildContract): boolean {
  const { name, file, runtime, abi } = contract;
  if (runtime || !abi.some(({ type }) => ["function", "fallback", "receive"].includes(type ?? "")))
    return false;
  const text = build.sources?.find((source) => source.name === file)?.text ?? "";
  const isAbstract = new RegExp(
    `\\b(?:abstract\\s+contract|interface)\\s+${name.replaceAll("$", "\\$")}\\b`,
  ).test(text);
  const hasSelector = ({ selector }: { selector: string }): boolean =>
    code.includes(selector.replace(/^0x(?:00)*/, ""));
  return !isAbstract && (contract.isLibrary || fragmentsIn(contract, "function").every(hasSelector));
}

class Identifier {
  readonly found = new Map<RecordedCall, MappedContract>();
  /** The contracts that this transaction has created, by address. */
  readonly #created = new Map<string, MappedContract>();
  readonly #byCode = new Map<string, Promise<MappedContract | undefined>>();
  #folder: Promise<Build[]> | undefined;

  constructor(
    private readonly known: KnownContracts,
    private readonly searchesFolder: boolean,
  ) {}

  async identify(call: RecordedCall, creator: MappedContract | undefined): Promise<void> {
    const origin = call.answerer === "code" ? await this.#originOf(call, creator) : undefined;
    if (origin) this.found.set(call, origin);
    if (origin && isCreation(call) && call.to) this.#created.set(call.to, origin);
    for (const inner of call.calls) await this.identify(inner, origin);
  }

  async #originOf(
    call: RecordedCall,
    creator: MappedContract | undefined,
  ): Promise<MappedContract | undefined> {
    const { code, to = "" } = call;
    if (code === undefined)
      return isCreation(call) ? creator && this.#childOf(creator, call) : this.#created.get(to);
    if (code === "0x") return undefined;
    const key = `${to} ${call.type} ${code.length}`;
    if (isCreation(call) || !this.#byCode.has(key))
      this.#byCode.set(key, this.#search(call, code.slice(2), creator));
    return this.#byCode.get(key);
  }

  async #search(
    call: RecordedCall,
    code: string,
    caller: MappedContract | undefined,
  ): Promise<MappedContract | undefined> {
    const matchIn = (builds: readonly Build[]): MappedContract | undefined =>
      onlySource(
        builds
          .flatMap((build) => build.contracts.map((contract) => ({ build, contract })))
          .filter((origin) => isCodeOf(code, origin, isCreation(call))),
      );
    const own = this.known.at({ id: call.id, address: call.to }).flatMap(({ build }) => build ?? []);
    const builds = [...this.known.builds];
    const match = matchIn(own) ?? matchIn(builds);
    if (match) return match;
    for (const build of builds) {
      const isLikely =
        (isCreation(call) && build === caller?.build) ||
        build.contracts.some((contract) => mayGive(code, build, contract));
      const wider = isLikely ? matchIn([await this.#widened(build)]) : undefined;
      if (wider) return wider;
    }
    const inFolder = this.searchesFolder ? matchIn(await (this.#folder ??= folderBuilds())) : undefined;
    if (inFolder) this.known.add({ build: inFolder.build });
    return inFolder;
  }

  /** The mirror has no initcode for a creation that was undone. It is the code in the creator's that fits the path. */
  async #childOf(creator: MappedContract, { path }: RecordedCall): Promise<MappedContract | undefined> {
    const build = await this.#widened(creator.build);
    const holder = creator.contract.creation!.object;
    const children = build.contracts
      .filter(
        ({ creation }) => creation?.object && creation.object !== holder && holder.includes(creation.object),
      )
      .map((contract) => ({ build, contract }));
    return onlySource(
      children.filter((child) => !path || followPath(programOf(child, true), path.stretches)),
    );
  }

  /** The build with the code of its imported contracts too. A file that has been changed or broken since gives no more. */
  async #widened(build: ContractBuild): Promise<Build> {
    return (await build.widen?.().catch(() => undefined)) ?? build;
  }
}

/**
 * Finds the compiled contract of each frame among all that the session knows. With `searchesFolder`, code that is still
 * unknown then is looked for in the contracts folder, which may have to be compiled.
 */
export async function identifyCode(
  known: KnownContracts,
  root: RecordedCall,
  searchesFolder: boolean,
): Promise<Map<RecordedCall, MappedContract>> {
  const identifier = new Identifier(known, searchesFolder);
  await identifier.identify(root, undefined);
  return identifier.found;
}
