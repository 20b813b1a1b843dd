// Ends the process before it can look up a host or connect to one.
import dns from "node:dns";
import { syncBuiltinESMExports } from "node:module";
import { Socket } from "node:net";

function refuse() {
  console.error("A connection was attempted.");
  process.exit(70);
}

globalThis.fetch = Socket.prototype.connect = refuse;
for (const resolver of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype]) {
  for (const name of ["lookup", "resolve", "resolve4", "resolve6", "resolveTxt"]) resolver[name] = refuse;
}
syncBuiltinESMExports();
