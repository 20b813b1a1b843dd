export * from "../../values/options.js";
