import type { proto } from "#proto";
import { usd } from "../../ledger/prices.js";
import { ensure } from "../../protocol/status.js";
import type { QueryHandler } from "../handler.js";
import { namedContract } from "./rules.js";

export const getBytecode: QueryHandler<proto.IContractGetBytecodeQuery, proto.IContractGetBytecodeResponse> =
  {
    price: () => usd(0.05),
    check: (context, query) => ensure(!namedContract(context, query).deleted, "CONTRACT_DELETED"),
    answer: (context, query) => ({
      bytecode: context.ledger.bytecodes.existing(namedContract(context, query).number).runtime,
    }),
  };
