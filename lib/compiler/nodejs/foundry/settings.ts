import validRange from "semver/ranges/valid.js";
import { BOOLEAN, COUNT, OBJECT, type Rule, TEXT } from "../../check-options.js";
import type { FoundrySettings } from "../../foundry-settings.js";
import { parseRemapping, remap } from "../../remappings.js";
import { joinNames } from "../../source-names.js";
import { nameWithin } from "../paths.js";
import { type Profile, TEXTS } from "./profile.js";
import type { FoundryProject } from "./project.js";

const ANYTHING: Rule = ["anything", () => true];
const LIBRARIES: Rule = [
  "an array of file:Name:address",
  (value) =>
    TEXTS[1](value) && (value as string[]).every((line) => /^[^:]+:[\w$]+:0x[\da-f]{40}$/i.test(line)),
];

/** The settings that change what forge builds, and that are not followed here. */
const UNSUPPORTED = ["extends", "compilation_restrictions", "extra_args"];

/** solc refuses any other key of `optimizer.details`, where forge passes over it. */
const DETAILS = [
  "peephole",
  "inliner",
  "jumpdestRemover",
  "orderLiterals",
  "deduplicate",
  "cse",
  "constantOptimizer",
  "simpleCounterForLoopUncheckedIncrement",
  "yul",
  "yulDetails",
];

/** Reads a setting that is one of a few words in any letter case, and gives it as solc spells it. */
function choiceOf(profile: Profile, key: string, choices: readonly string[]): string | undefined {
  const match = (value: unknown): string | undefined =>
    choices.find((choice) => typeof value === "string" && choice.toLowerCase() === value.toLowerCase());
  return match(profile.get(key, [`one of ${choices.join(", ")}`, (value) => match(value) !== undefined]));
}

function optimizerOf(profile: Profile): FoundrySettings["optimizer"] {
  const runs = profile.get<number>("optimizer_runs", COUNT);
  const table = profile.fromFile<Record<string, unknown>>("optimizer_details", OBJECT);
  const details = table && Object.fromEntries(Object.entries(table).filter(([key]) => DETAILS.includes(key)));
  // forge's optimizer is off by default, but a number of runs turns it on.
  return { enabled: profile.get<boolean>("optimizer", BOOLEAN) ?? Boolean(runs), runs: runs ?? 200, details };
}

function librariesOf(profile: Profile, remappings: readonly string[]): FoundrySettings["libraries"] {
  const rules = remappings.flatMap((line) => parseRemapping(line) ?? []);
  return (profile.get<string[]>("libraries", LIBRARIES) ?? []).map((line) => {
    const [file = "", name = "", address = ""] = line.split(":");
    return { file: remap(file, "", rules) ?? joinNames(file), name, address };
  });
}

function caveatsOf({ profile, remappings }: FoundryProject, solcIsPath: boolean): string[] {
  const unsupported = UNSUPPORTED.filter((key) => {
    const value = profile.fromFile(key, ANYTHING);
    return Array.isArray(value) ? value.length > 0 : value !== undefined;
  });
  return [
    ...(profile.wanted === profile.name
      ? []
      : [`there is no profile "${profile.wanted}", so the default one applies.`]),
    ...(solcIsPath
      ? ["solc is not a version, and Tendril runs no program by its path. Name a version instead."]
      : []),
    ...remappings.narrower.map(
      ({ prefix }) => `the remapping of ${prefix} is left out, as in forge, since a broader one comes first.`,
    ),
    ...unsupported.map((key) => `${key} is not supported, so the bytecode may differ from forge's.`),
  ];
}

/** What a profile tells solc. `remappings` have source names as their targets. */
export function foundrySettingsOf(project: FoundryProject, remappings: readonly string[]): FoundrySettings {
  const { profile } = project;
  const solc = profile.get<string>("solc", TEXT, "solc_version");
  const version = solc !== undefined && validRange(solc) !== null ? solc.trim() : undefined;
  const evmVersion = profile.get<string>("evm_version", TEXT)?.toLowerCase();
  return {
    file: nameWithin(process.cwd(), profile.path),
    profile: profile.name,
    version,
    optimizer: optimizerOf(profile),
    viaIR: profile.get<boolean>("via_ir", BOOLEAN) ?? false,
    evmVersion: evmVersion?.replace(/whistle$/, "Whistle").replace(/dragon$/, "Dragon"),
    bytecodeHash: choiceOf(profile, "bytecode_hash", ["ipfs", "bzzr1", "none"]),
    appendCBOR: profile.get<boolean>("cbor_metadata", BOOLEAN),
    useLiteralContent: profile.get<boolean>("use_literal_content", BOOLEAN),
    revertStrings: choiceOf(profile, "revert_strings", ["default", "strip", "debug", "verboseDebug"]),
    libraries: librariesOf(profile, remappings),
    remappings,
    caveats: caveatsOf(project, solc !== undefined && version === undefined),
  };
}
