import type { proto } from "#proto";
import { findContract } from "../../ledger/accounts.js";
import { ensure } from "../../protocol/status.js";
import type { QueryHandler } from "../handler.js";
import { namedContract } from "./rules.js";

export const getBytecode: QueryHandler<proto.IContractGetBytecodeQuery, proto.IContractGetBytecodeResponse> =
  {
    extras({ ledger }, { contractID }) {
      const contract = findContract(ledger, contractID);
      return { PROCESSING_BYTES: (contract && ledger.bytecodes.get(contract.number))?.runtime.length ?? 0 };
    },
    check: (context, query) => ensure(!namedContract(context, query).deleted, "CONTRACT_DELETED"),
    answer: (context, query) => ({
      bytecode: context.ledger.bytecodes.existing(namedContract(context, query).number).runtime,
    }),
  };
