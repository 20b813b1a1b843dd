import type { AddressReader, LateAddress } from "../../abi/encode-arguments.js";
import { CONTEXT, type Context, operatorOf, senderOf } from "../../client/context.js";
import { refuseForeignId } from "../../client/foreign-ids.js";
import { addressOf } from "../../client/queries/find-entity.js";
import { readAddressable } from "../../core/reference.js";
import { isObject } from "../../core/shapes.js";
import type { Session } from "../../entities/base/session.js";

function isSession(value: unknown): value is Session {
  return isObject(value) && CONTEXT in value && "wallet" in value;
}

/** Makes a reader of `address` arguments. It uses `context` only for an id, whose EVM address has to be looked up. */
export function addressReader(context: Promise<Context>): AddressReader {
  return (value, label): LateAddress => {
    if (isSession(value)) {
      return async () => {
        const own = await value[CONTEXT]();
        return operatorOf(own, label).address ?? (await senderOf(own))!;
      };
    }
    const { id, address } = readAddressable(value, label);
    if (address !== undefined) return address;
    return async () => {
      refuseForeignId(value, (await context).connection.network);
      return addressOf(await context, id);
    };
  };
}
