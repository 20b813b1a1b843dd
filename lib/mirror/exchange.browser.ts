export { fetchText as exchange } from "./fetch-text.js";

export const isNeverBehind: (origin: string) => boolean = () => false;
