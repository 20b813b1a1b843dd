// The filters that the lists of accounts, balances, contracts and tokens share.
import type { Ledger } from "../../ledger/ledger.js";
import type { LedgerTable } from "../../ledger/table.js";
import { toHex } from "../../protocol/bytes.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { type Key, membersOf } from "../../protocol/keys.js";
import { entityColumn } from "../columns.js";
import { invalidParameter } from "../http-error.js";
import { type Column, conditionsOn } from "../paging.js";
import { entityNumberIn } from "../parameters.js";
import type { RouteRequest } from "../route.js";

/** A column of entities, each of which may be named by its number, address or alias. */
export function numberColumn(ledger: Ledger, parameter: string): Column<{ number: EntityNumber }> {
  return {
    ...entityColumn(parameter, ({ number }) => number),
    parse: (text) => BigInt(entityNumberIn(ledger, text, parameter)),
  };
}

/** Gives the entities that a request names one by one. The list is empty where it asks for a range, or for all. */
export function namedIn(request: RouteRequest, column: Column<{ number: EntityNumber }>): EntityNumber[] {
  const choices = conditionsOn(request, column).filter(({ operator }) => operator === "eq");
  return [...new Set(choices.map(({ bound }) => Number(bound)))];
}

/** Gives the rows with these numbers, or every row if none is named. */
export function rowsAmong<Row>(
  table: LedgerTable<EntityNumber, Row>,
  named: readonly EntityNumber[],
): Readonly<Row>[] {
  return named.length > 0 ? named.flatMap((number) => table.get(number) ?? []) : table.all();
}

/** Gives the public key in a simple key, or in a key list that has only one member. */
function soleKeyIn(key: Key | undefined): Uint8Array | null | undefined {
  const members = key && membersOf(key)?.members;
  return members?.length === 1 ? soleKeyIn(members[0]) : (key?.ed25519 ?? key?.ECDSASecp256k1);
}

/** A test for the public key in a parameter, raw or in DER. Without the parameter, every key passes. */
export function keyFilter({ query }: RouteRequest, parameter: string): (key: Key | undefined) => boolean {
  const text = query[parameter];
  if (text === undefined) return () => true;
  const pattern =
    /^(?:eq:)?(?:0x)?(?:302a300506032b6570032100|302d300706052b8104000a032200)?((?:[\da-f]{2}){32,33})$/;
  const [, wanted] = pattern.exec(text.toLowerCase()) ?? invalidParameter(parameter);
  return (key) => {
    const bytes = soleKeyIn(key);
    return bytes ? toHex(bytes) === wanted : false;
  };
}
