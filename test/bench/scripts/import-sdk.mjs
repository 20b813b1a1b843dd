// The floor of any process that imports the main entry.
import "@hashgraph/sdk";
