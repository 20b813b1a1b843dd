// Builds a transaction's calls from the routes that Hedera's mirror has: actions, opcodes and contracts.
import { accountOnMirror } from "../../mirror/entities.js";
import {
  findContract,
  findResource,
  listAll,
  type MirrorContractResult,
  pathOf,
  unlessUnavailable,
} from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { addPaths, type MirrorOpcode } from "./opcode-paths.js";
import {
  allCalls,
  foldRedirects,
  isCreation,
  type MirrorAction,
  nestCalls,
  type RecordedCall,
  recordedCall,
} from "./recorded-call.js";

interface Entity {
  address?: string;
  code?: string;
  initcode?: string;
}

/** The ids of contracts whose creation was undone. Each may have gone to another entity since. */
function undoneCreations(call: RecordedCall, isUndone = false): string[] {
  const undone = isUndone || call.ending !== "success";
  const own = undone && isCreation(call) && call.id ? [call.id] : [];
  return [...own, ...call.calls.flatMap((inner) => undoneCreations(inner, undone))];
}

async function entityOf(mirror: MirrorClient, id: string, isContract: boolean): Promise<Entity> {
  const contract = isContract ? await findContract(mirror, id) : undefined;
  if (!contract)
    return { address: (await accountOnMirror(mirror, id))?.address, code: isContract ? undefined : "0x" };
  const { evm_address: address, runtime_bytecode: code, bytecode: initcode } = contract;
  // The mirror may lack a contract's code, which must not read as an address with no code.
  return { address, code: code && code !== "0x" ? code : undefined, initcode: initcode ?? undefined };
}

/** Actions name entities by number. This gives each call its code, and the address that the EVM saw. */
async function addEntities(
  mirror: MirrorClient,
  root: RecordedCall,
  actions: readonly MirrorAction[],
): Promise<void> {
  const undone = new Set(undoneCreations(root));
  const contracts = new Set(
    actions.filter(({ recipient_type }) => recipient_type === "CONTRACT").map(({ recipient }) => recipient),
  );
  const entities = new Map<string, Promise<Entity>>();
  const find = (id: string): Promise<Entity> => {
    if (!entities.has(id)) entities.set(id, entityOf(mirror, id, contracts.has(id)));
    return entities.get(id)!;
  };
  const add = async (call: RecordedCall): Promise<void> => {
    if (call.answerer === "precompile" || undone.has(call.id ?? "")) return;
    const { address, code, initcode }: Entity = call.id ? await find(call.id) : { code: "0x" };
    call.to = address?.toLowerCase() ?? call.to;
    if (call.answerer === "code") call.code = isCreation(call) ? initcode : code;
  };
  const sender = actions[0]!.caller;
  await Promise.all([
    ...allCalls(root).map(add),
    sender && find(sender).then(({ address }) => (root.from = address ?? root.from)),
  ]);
}

async function initcodeOfFailure(mirror: MirrorClient, result: string): Promise<string | undefined> {
  const found = await findResource<MirrorContractResult>(mirror, result, "call_result");
  return found?.failed_initcode ?? undefined;
}

/**
 * Gives the calls of a transaction that the mirror shows, or nothing if the EVM never began. Paths are fetched only for
 * a transaction in which something failed, and are left out where the mirror will not give its opcodes.
 */
export async function mirrorTrace(
  mirror: MirrorClient,
  transaction: string,
): Promise<RecordedCall | undefined> {
  const result = `contracts/results/${pathOf(transaction)}`;
  const actions = await listAll<MirrorAction>(mirror, `${result}/actions`, "actions");
  const root = nestCalls(actions, recordedCall);
  if (!root) return undefined;
  if (allCalls(root).some(({ ending }) => ending !== "success")) {
    const path = `${result}/opcodes?stack=false&memory=false&storage=false`;
    const listed = await unlessUnavailable(
      findResource<{ opcodes: MirrorOpcode[]; failed: boolean }>(mirror, path, "opcodes"),
    );
    if (listed?.failed === (root.ending !== "success")) addPaths(root, listed.opcodes);
  }
  await addEntities(mirror, foldRedirects(root), actions);
  if (isCreation(root)) root.code ??= await initcodeOfFailure(mirror, result);
  return root;
}
