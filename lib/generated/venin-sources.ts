/** What the Venin entry sees beyond a bundle's sources. The plugin replaces this module when it includes the compiler. */
const additions = { sources: {} };

export default additions;
