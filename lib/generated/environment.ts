/** The `HEDERAS_*` variables of a bundle. The plugin replaces this module; without it there are none. */
const environment: Record<string, string> = {};

export default environment;
