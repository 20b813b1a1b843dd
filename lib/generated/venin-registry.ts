/** The files of a bundle with their ABIs, for the Venin entry. The plugin replaces this module; without it there are none. */
const files: never[] = [];

export default files;
