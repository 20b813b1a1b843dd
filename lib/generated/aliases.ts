/** The registry name behind each file name of a bundle. The plugin replaces this module; without it there are none. */
const aliases: Record<string, string> = {};

export default aliases;
