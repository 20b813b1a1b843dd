/** The Solidity sources of a bundle. The plugin replaces this module when it includes the compiler. */
const snapshot = { contractsFolder: "", searchFolders: [], remappings: [], sources: {} };

export default snapshot;
