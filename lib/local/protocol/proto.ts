// The embedded network's protobufs, which source imports as `#proto`. They are those of the newest SDK that Tendril is
// developed with, so that the network reads all that an app's SDK can send.
//
// That package cannot be a dependency. It takes 139 MB, and it needs another protobufjs than the client's protobufs,
// which npm cannot install side by side. So the build copies its code, 1 MB, to dist/protobufs.cjs.
export {
  com,
  google,
  proto,
  Reader,
  Writer,
} from "../../../node_modules/@hiero-ledger/sdk/node_modules/@hiero-ledger/proto/lib/index.js";
