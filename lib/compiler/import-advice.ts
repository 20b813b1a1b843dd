// Says what to do about an import that was not found.
import minVersion from "semver/ranges/min-version.js";
import validRange from "semver/ranges/valid.js";
import {
  openZeppelinPackageOf,
  type PackageImport,
  readGitHubImport,
  readPackagePath,
} from "./import-forms.js";
import type { PackageCopy } from "./project.js";

const OUR_HEDERA_SOURCES =
  'Tendril has its own library for the system contracts: import "hedera-tendril/contracts/hedera/Hedera.sol".';

/** The files that Hedera's tutorials tell their readers to copy beside a contract. */
const HEDERA_FILE =
  /(?:^|\/)(I?Hedera(?:Token|Account|Schedule)Service|HederaResponseCodes|(?:Key|Expiry|Fee)Helper|SafeHTS|IHRC\d*|I?PrngSystemContract|IExchangeRate)\.sol$/;
const ALSO_SHIPPED = /^(?:IHedera\w+Service|HederaResponseCodes|IExchangeRate)$/;
const HEDERA_PACKAGES = ["@hashgraph/smart-contracts", "@hiero-ledger/hiero-contracts"];

/** The message for an import that names a version which is not installed. */
export function versionMismatch(
  { name, version = "", subpath }: PackageImport,
  copies: readonly PackageCopy[],
): string {
  const installed = copies.map((copy) => copy.version).join(" and ");
  const plain = `import "${name}/${subpath}"`;
  if (validRange(version) === null) {
    return `names the tag "${version}", whose version only npm knows. Install ${name}, and ${plain}.`;
  }
  const spec = /^[\w.-]+$/.test(version) ? `${name}@${version}` : `${name}@${minVersion(version)?.version}`;
  if (!installed) return `names a package that is not installed. Install it: npm install ${spec}`;
  const alias = spec.replace(/^@/, "").replace(/[/@]/g, "-");
  return (
    `names version ${version}, but ${name} ${installed} is installed. To use that one, ${plain}. ` +
    `To install the named one beside it: npm install ${alias}@npm:${spec}`
  );
}

/** The message for an import from GitHub, IPFS or any other host. */
export function remoteProblem(path: string): string {
  const refusal = "is a URL, and nothing is downloaded.";
  const onGitHub = readGitHubImport(path);
  if (!onGitHub) {
    return /^https?:/i.test(path)
      ? `${refusal} Install its package, or remap it to a folder.`
      : `${refusal} Save the file in the project, and import it by its path.`;
  }
  const published = openZeppelinPackageOf(onGitHub);
  if (published) {
    return `${refusal} It names no release either. Run npm install ${published.name}, and import "${published.name}/${published.subpath}".`;
  }
  const { repository, ref, subpath } = onGitHub;
  const folder = `lib/${repository.split("/")[1]}`;
  const copy = `Put a copy of ${repository}${ref ? ` at ${ref}` : ""} in ${folder}`;
  const remapping = `:${path.slice(0, -subpath.length)}=${folder}/`;
  const ours = HEDERA_FILE.test(path) ? ` ${OUR_HEDERA_SOURCES}` : "";
  return `${refusal} ${copy}, and add this line to remappings.txt: ${remapping}${ours}`;
}

function hederaAdvice(path: string, file: string): string {
  const shipped = ALSO_SHIPPED.test(file)
    ? `Tendril has its own version: import "hedera-tendril/contracts/hedera/${file}.sol".`
    : OUR_HEDERA_SOURCES;
  return `${file}.sol is one of Hedera's files, from the package @hiero-ledger/hiero-contracts. Copy it to ${path}, with the files that it imports. ${shipped}`;
}

/** Advice on a missing file that many projects import. `copiesOf` lists the installed copies of a package. */
export function adviceOn(
  path: string,
  copiesOf: (name: string) => readonly PackageCopy[],
): string | undefined {
  if (/^remix_(tests|accounts)\.sol$/.test(path)) return "Only Remix's own test runner has that file.";
  const name = readPackagePath(path)?.name ?? "";
  const [installed] = name ? copiesOf(name) : [];
  if (installed) {
    const isOpenZeppelin5 = name.startsWith("@openzeppelin/contracts") && parseInt(installed.version) >= 5;
    return isOpenZeppelin5
      ? `Version 5 moved or removed files of version 4. For code that was written for that one: npm install ${name}@4`
      : undefined;
  }
  if (HEDERA_PACKAGES.includes(name)) return `Install it: npm install ${name}\n  ${OUR_HEDERA_SOURCES}`;
  if (name === "forge-std") return "It is Foundry's: forge install foundry-rs/forge-std";
  if (name.startsWith("@")) return `If ${name} is an npm package, install it: npm install ${name}`;
  const hederaFile = HEDERA_FILE.exec(path)?.[1];
  return hederaFile && hederaAdvice(path, hederaFile);
}
