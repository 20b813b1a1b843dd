export { fetchText as exchange } from "./fetch-text.js";
