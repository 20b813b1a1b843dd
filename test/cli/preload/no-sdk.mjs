// Makes any import of the SDK fail.
import { register } from "node:module";

const hooks = `export function resolve(specifier, context, next) {
  if (/^@(hashgraph|hiero-ledger)/.test(specifier)) throw new Error("The SDK was loaded");
  return next(specifier, context);
}`;
register(`data:text/javascript,${encodeURIComponent(hooks)}`);
