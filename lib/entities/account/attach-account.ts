import { AccountId } from "#sdk";
import { CONTEXT } from "../../client/context.js";
import { existingAccount } from "../../client/queries/find-entity.js";
import { verifyKey } from "../../client/signers/key/verify-key.js";
import { ArgumentError, ConfigurationError } from "../../core/errors.js";
import { readOptions, required } from "../../core/options.js";
import { type EntityLike, readReference } from "../../core/reference.js";
import { type PrivateKeyLike, readAccountKeys } from "../../sdk/values/read-private-key.js";
import type { Session } from "../base/session.js";
import { LiveAccount, LiveAccountWithPrivateKey } from "./live-account.js";

export interface GetLiveAccountOptions {
  id: EntityLike;
  privateKey?: PrivateKeyLike;
}

const OPTIONS = {
  id: readReference,
  privateKey: readAccountKeys,
  // `evmAddress` is accepted and ignored, so that an entry of `LocalNetwork.accounts` can be passed as it is.
  evmAddress: () => undefined,
};

export async function attachAccount(session: Session, options: GetLiveAccountOptions): Promise<LiveAccount> {
  const { id: reference, privateKey: keys } = readOptions(OPTIONS, options, "getLiveAccount");
  const context = await session[CONTEXT]();
  const { id, address } = await existingAccount(context, required(reference, "getLiveAccount: id"));
  const { accountKeys, network } = context.connection;
  const parts = { session, id: AccountId.fromString(id), address, network: network.name, accountKeys };
  if (!keys) return new LiveAccount(parts);

  const { key } = await verifyKey(context, { id, keys, keyLabel: "getLiveAccount: privateKey" }).catch(
    (error: unknown) => {
      throw error instanceof ConfigurationError ? new ArgumentError(error.summary, error) : error;
    },
  );
  return new LiveAccountWithPrivateKey({ ...parts, privateKey: key });
}
