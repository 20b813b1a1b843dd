import { startActivityPanel } from "./activity.js";
import { CallPanel } from "./call-panel.js";
import { Connection } from "./connection.js";
import { DeployPanel } from "./deploy-panel.js";
import { startSourcePanel } from "./source-panel.js";

const connection = new Connection();
const callPanel = new CallPanel(connection);
const deployPanel = new DeployPanel(connection, (contract, live) => callPanel.add(contract, live));

startActivityPanel();
startSourcePanel({
  onOutdated: () => deployPanel.suspend(),
  onCompiled: (contracts, sample) => deployPanel.offer(contracts, sample),
});
