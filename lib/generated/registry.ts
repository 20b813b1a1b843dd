/** The ABIs of a bundle, by registry name. The plugin replaces this module; without it there are none. */
const registry: Record<string, never> = {};

export default registry;
