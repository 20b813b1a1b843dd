export { errorText, fail, warn } from "./errors.js";
export { hashScanLink } from "./hash-scan.js";
export { hbar, oneLine, summary, table } from "./layout.js";
export { outputFailure, outputWritten, print, printLine, toJson } from "./print.js";
export { withoutSpinner, withSpinner } from "./spinner.js";
