import { setLengthLeft } from "@ethereumjs/util";
import { addressOf } from "../../ledger/accounts.js";
import { type Ledger, slotKey } from "../../ledger/ledger.js";
import type { Account, Slot } from "../../ledger/rows.js";
import { formatEntity } from "../../protocol/ids.js";
import { formatInstant, SECOND } from "../../protocol/time.js";
import { invalidParameter, notFound } from "../http-error.js";
import { entityJson, hexJson, keyJson } from "../json.js";
import { type Column, pageOf, conditionsOn } from "../paging.js";
import { accountNamed, entityNumberIn } from "../parameters.js";
import type { Route, RouteRequest } from "../route.js";
import { namedIn, numberColumn, rowsAmong } from "./entity-filters.js";
import { ledgerAskedFor, ledgerIn, rangeAskedFor } from "../past-state.js";

const WORD_BYTES = 32;

const SLOT: Column<Slot> = {
  parameter: "slot",
  of: ({ position }) => BigInt(`0x${position}`),
  parse: (text) => BigInt(`0x${/^(?:0x)?([\da-f]{1,64})$/i.exec(text)?.[1] ?? invalidParameter("slot")}`),
  format: (value) => `0x${value.toString(16).padStart(2 * WORD_BYTES, "0")}`,
};

function contractNamed(ledger: Ledger, text: string): Account {
  const contract = accountNamed(ledger, text, "contractId");
  return contract.isContract ? contract : notFound();
}

function contractJson(ledger: Ledger, contract: Account): object {
  return {
    admin_key: keyJson(contract.key),
    auto_renew_account: entityJson(contract.autoRenewAccount || undefined),
    auto_renew_period: contract.autoRenewPeriod,
    contract_id: formatEntity(contract.number),
    created_timestamp: formatInstant(contract.createdAt),
    deleted: contract.deleted,
    evm_address: `0x${addressOf(contract)}`,
    expiration_timestamp: formatInstant(contract.expiry * SECOND),
    file_id: entityJson(ledger.bytecodes.existing(contract.number).initcodeFile),
    max_automatic_token_associations: contract.maxAutomaticAssociations,
    memo: contract.memo,
    nonce: contract.nonce,
    obtainer_id: entityJson(contract.obtainer),
    permanent_removal: contract.deleted ? false : null,
    proxy_account_id: null,
    timestamp: { from: formatInstant(contract.createdAt), to: null },
  };
}

export const contractList: Route = {
  method: "GET",
  path: "/contracts",
  parameters: ["contract.id", "limit", "order"],
  answer({ ledger }, request) {
    const column = numberColumn(ledger, "contract.id");
    const contracts = rowsAmong(ledger.bytecodes, namedIn(request, column)).map(({ contract }) =>
      ledger.accounts.existing(contract),
    );
    return pageOf<Account>(request, contracts, {
      field: "contracts",
      columns: [column],
      order: "desc",
      json: (contract) => contractJson(ledger, contract),
    });
  },
};

export const contractById: Route = {
  method: "GET",
  path: "/contracts/:id",
  parameters: ["timestamp"],
  answer(view, request) {
    const ledger = ledgerAskedFor(view, request) ?? notFound();
    const contract = contractNamed(ledger, request.id);
    const { initcode, runtime } = ledger.bytecodes.existing(contract.number);
    return {
      ...contractJson(ledger, contract),
      bytecode: hexJson(initcode),
      runtime_bytecode: hexJson(runtime),
    };
  },
};

/** Looks up the slots that a request names one by one, so that reading one does not sort them all. */
function slotsAskedFor(ledger: Ledger, { number }: Account, request: RouteRequest): Slot[] {
  const named = conditionsOn(request, SLOT).filter(({ operator }) => operator === "eq");
  if (named.length === 0) return ledger.slotsByContract.of(number);
  return named.flatMap(
    ({ bound }) =>
      ledger.slots.get(slotKey({ contract: number, position: SLOT.format(bound).slice(2) })) ?? [],
  );
}

export const stateOfContract: Route = {
  method: "GET",
  path: "/contracts/:id/state",
  parameters: ["limit", "order", "timestamp", SLOT.parameter],
  answer(view, request) {
    const range = rangeAskedFor(request);
    const ledger = ledgerIn(view, range);
    // An address names the contract that had it at the time. One that was made later has no slots yet.
    const former = ledger?.accounts.get(entityNumberIn(ledger, request.id, "contractId"));
    const contract = former?.isContract ? former : contractNamed(view.ledger, request.id);
    return pageOf(request, ledger ? slotsAskedFor(ledger, contract, request) : [], {
      // A real mirror answers from the changes within the range, so a slot that was last written before it is left out.
      where: ({ writtenAt }) => writtenAt >= range.from,
      field: "state",
      columns: [SLOT],
      order: "asc",
      json: ({ position, value, writtenAt }) => ({
        address: `0x${addressOf(contract)}`,
        contract_id: formatEntity(contract.number),
        slot: `0x${position}`,
        timestamp: formatInstant(writtenAt),
        value: hexJson(setLengthLeft(value, WORD_BYTES)),
      }),
    });
  },
};
