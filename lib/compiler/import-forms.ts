// Reads the ways in which Remix and Hardhat users name a file of a package or a repository.

/** A file of an npm package. */
export interface PackageImport {
  name: string;
  /** The version, range or tag that the import names. */
  version?: string;
  subpath: string;
}

/** A file of a repository on GitHub. */
export interface GitHubImport {
  /** `owner/name`. */
  repository: string;
  /** The branch, tag or commit. */
  ref?: string;
  subpath: string;
}

const NPM_PREFIX =
  /^(?:npm:\/{0,2}|npm\/|https?:\/\/(?:unpkg\.com|cdn\.jsdelivr\.net\/npm)\/|(?:\.{0,2}\/)*(?:\.deps\/npm|node_modules)\/)/;
const PACKAGE_PATH = /^((?:@[\w.-]+\/)?\w[\w.-]*)(?:@([^/]+))?\/(.+)$/;
const GITHUB =
  /^(?:(?:https?:\/\/)?(?:www\.)?github\.com|(?:\.{0,2}\/)*(?:\.deps\/)?github)\/([\w.-]+\/[\w.-]+)\/(?:(?:blob|raw|tree)\/([^/]+)\/)?(.+)$/i;
const GITHUB_RAW =
  /^(?:https?:\/\/)?raw\.githubusercontent\.com\/([\w.-]+\/[\w.-]+)\/(?:refs\/(?:heads|tags)\/)?([^/]+)\/(.+)$/i;

export function isUrl(path: string): boolean {
  return /^(?:[a-z][a-z-]+:\/\/|dweb:)/i.test(path);
}

export function readGitHubImport(path: string): GitHubImport | undefined {
  const [, repository, ref, subpath] = GITHUB.exec(path) ?? GITHUB_RAW.exec(path) ?? [];
  return repository && subpath ? { repository, ref, subpath } : undefined;
}

/** OpenZeppelin publishes the `contracts` folder of each tag `vX.Y.Z` as that version of its package. */
export function openZeppelinPackageOf({
  repository,
  ref = "",
  subpath,
}: GitHubImport): PackageImport | undefined {
  const name = /^openzeppelin\/openzeppelin-(contracts(?:-upgradeable)?)$/.exec(
    repository.toLowerCase(),
  )?.[1];
  if (name === undefined || !subpath.startsWith("contracts/")) return undefined;
  const version = /^v(\d+\.\d+\.\d+)$/.exec(ref)?.[1];
  return { name: `@openzeppelin/${name}`, version, subpath: subpath.slice("contracts/".length) };
}

/** Reads a path as a package's name and a file in it, whether or not there is such a package. */
export function readPackagePath(path: string): PackageImport | undefined {
  const [, name, version, subpath] = PACKAGE_PATH.exec(path) ?? [];
  return name && subpath && !subpath.split("/").includes("..") ? { name, version, subpath } : undefined;
}

/** Reads an import that says more than a package's name: a version, or a place that npm packages come from. */
export function readPackageImport(path: string): PackageImport | undefined {
  const onGitHub = readGitHubImport(path);
  const wanted = onGitHub ? openZeppelinPackageOf(onGitHub) : readPackagePath(path.replace(NPM_PREFIX, ""));
  return wanted?.version !== undefined || NPM_PREFIX.test(path) ? wanted : undefined;
}
