// Imports the module that the argument names, and prints what that did to the process.
import { createHook } from "node:async_hooks";

const RESOURCES_OF_LOADING = /^(PROMISE|FSREQ\w+|FILEHANDLE\w*|TickObject|Microtask)$/;

function state() {
  const keysOf = (label, object) => Reflect.ownKeys(object).map((key) => `${label}.${String(key)}`);
  return [
    ...keysOf("globalThis", globalThis),
    ...[Object, Array, String, Uint8Array, BigInt].flatMap((type) => keysOf(type.name, type.prototype)),
    ...Object.entries(process.env).map(([name, value]) => `env.${name}=${value}`),
    ...process.eventNames().map((name) => `listeners.${String(name)}=${process.listenerCount(name)}`),
  ];
}

// Node makes a handle for each of these at its first use.
await import("node:dns");
void [process.stdout, process.stderr];

const before = state();
const effects = [];
// Every timer, socket, look-up, worker and child process is a resource.
const hook = createHook({
  init: (_, type) => RESOURCES_OF_LOADING.test(type) || effects.push(type),
}).enable();
await import(process.argv[2]);
await new Promise((resolve) => process.nextTick(resolve));
hook.disable();
console.log(JSON.stringify([...effects, ...state().filter((entry) => !before.includes(entry))]));
