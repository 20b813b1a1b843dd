/** Where a bundle's worker and solc are. The plugin replaces this module when it includes the compiler. */
const compiler = undefined;

export default compiler;
