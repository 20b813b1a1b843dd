export const PREFIX = "HEDERAS_";
/** The `origin` of the process's own variables. */
export const PROCESS = "the environment";

/** The `HEDERAS_*` variables of one place, without the prefix and without the blank ones. */
export interface EnvironmentSource {
  /** How messages refer to the place: "the environment", or a file's path. */
  origin: string;
  variables: ReadonlyMap<string, string>;
  /** Gives advice on settings that the user seems to have meant for what is missing, and that Tendril does not read. */
  overlooked?: (missing: Missing) => string[];
}

/** What no source has set. */
export type Missing = "network" | "operator";

/** What `sources.nodejs.ts` and `sources.browser.ts` each provide. Sources come strongest first. */
export type ReadEnvironment = (envPath?: string) => EnvironmentSource[];

export function sourceOf(origin: string, entries: Record<string, string | undefined>): EnvironmentSource {
  const variables = new Map<string, string>();
  for (const [name, value] of Object.entries(entries)) {
    if (name.startsWith(PREFIX) && value?.trim()) variables.set(name.slice(PREFIX.length), value.trim());
  }
  return { origin, variables };
}

/** The value of `HEDERAS_<name>` in the strongest source that sets it. */
export function variableOf(sources: readonly EnvironmentSource[], name: string): string | undefined {
  return sources.find(({ variables }) => variables.has(name))?.variables.get(name);
}
