import { addressOf } from "../../ledger/accounts.js";
import { formatEntity } from "../../wire/ids.js";
import { formatInstant, SECOND } from "../../wire/time.js";
import { notFound, notImplemented } from "../http-error.js";
import { entityJson, hexJson, keyJson } from "../json.js";
import { accountNamed } from "../parameters.js";
import type { Route } from "../route.js";

export const contractById: Route = {
  method: "GET",
  path: "/contracts/:id",
  answer({ ledger }, { id }) {
    if (id === "results") notImplemented("lists of contract results");
    const contract = accountNamed(ledger, id, "contractId");
    const bytecode = ledger.bytecodes.get(contract.number) ?? notFound();
    return {
      admin_key: keyJson(contract.key),
      auto_renew_account: entityJson(contract.autoRenewAccount),
      auto_renew_period: contract.autoRenewPeriod,
      bytecode: hexJson(bytecode.initcode),
      contract_id: formatEntity(contract.number),
      created_timestamp: formatInstant(contract.createdAt),
      deleted: contract.deleted,
      evm_address: `0x${addressOf(contract)}`,
      expiration_timestamp: formatInstant(contract.expiry * SECOND),
      file_id: entityJson(bytecode.initcodeFile),
      max_automatic_token_associations: contract.maxAutomaticAssociations,
      memo: contract.memo,
      nonce: contract.nonce,
      obtainer_id: entityJson(contract.obtainer),
      permanent_removal: contract.deleted ? false : null,
      proxy_account_id: null,
      runtime_bytecode: hexJson(bytecode.runtime),
      timestamp: { from: formatInstant(contract.createdAt), to: null },
    };
  },
};
