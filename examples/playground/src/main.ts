import { startActivityPanel } from "./activity.js";
import { CallPanel } from "./call-panel.js";
import { PageSession } from "./page-session.js";
import { DeployPanel } from "./deploy-panel.js";
import { startSourcePanel } from "./source-panel.js";

const pageSession = new PageSession();
const callPanel = new CallPanel(pageSession);
const deployPanel = new DeployPanel(pageSession, (contract, live) => callPanel.add(contract, live));

startActivityPanel();
startSourcePanel({
  onOutdated: () => deployPanel.suspend(),
  onCompiled: (contracts, sample) => deployPanel.offer(contracts, sample),
});
