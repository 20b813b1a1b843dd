import { readAbi } from "../../abi/read-abi.js";
import { CONTEXT } from "../../client/context.js";
import type { ApiSession } from "../../session/api-session.js";
import type { Workspace } from "../workspace/workspace.js";

/**
 * Tells a session the names and the ABIs that the home remembers, so that it decodes the errors and events of any of
 * them. A command has compiled nothing that it calls, so the source for a stack has to come from the contracts folder.
 */
export async function introduceContracts(workspace: Workspace, session: ApiSession): Promise<void> {
  const { known } = await session[CONTEXT]();
  known.searchesFolder = true;
  for (const [name, { accountId: id, evmAddress: address }] of workspace.accounts.all())
    known.add({ id, address, name });
  for (const { contractId: id, evmAddress: address, contractName: name, abi } of workspace.contracts
    .all()
    .values())
    known.add({ id, address, name, abi: readAbi(abi) });
}
