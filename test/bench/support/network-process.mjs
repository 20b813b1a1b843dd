// A local network in a process of its own, so that every side of a row pays the same for it.
import { LocalNetwork } from "hedera-tendril/local";

const network = await LocalNetwork.start(JSON.parse(process.argv[2]));
process.once("disconnect", () => network.stop());
process.send(network.params);
