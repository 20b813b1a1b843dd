// Signatures that a contract checks with `ecrecover`: EIP-191 for messages, and EIP-712 for typed data.
import type { PrivateKey } from "#sdk";
import { MessagePrefix } from "ethers/constants";
import { concat, getBytes, toUtf8Bytes } from "ethers/utils";
import { type AddressReader, checkBytes, checkText } from "../../abi/encode-arguments.js";
import type { Hex } from "../../abi/types/values.js";
import { isPublic } from "../../config/network-settings.js";
import { ArgumentError, ConfigurationError } from "../../core/errors.js";
import { refuse } from "../../core/options.js";
import { isObject } from "../../core/shapes.js";
import { callContract } from "../../mirror/call-contract.js";
import { unlessDown } from "../../mirror/look-ups.js";
import { chainIdOf } from "../../client/chain-id.js";
import { type Context, operatorOf, senderOf } from "../../client/context.js";
import { encodeTypedData } from "./typed-data.js";

/** What `signMessage` signs: text as UTF-8, even if it looks like hex, or bytes. viem's forms work too. */
export type SignableMessage =
  string | Uint8Array | { raw: Hex | Uint8Array } | { message: string | { raw: Hex | Uint8Array } };

/** An account with the private keys that are at hand for it. */
export interface Signatory {
  id: string;
  address: string;
  keys: readonly PrivateKey[];
}

/** Ethereum writes the recovery id as a `v` of 27 or 28. */
const FIRST_V = 27;
/** Initcode that returns `block.chainid`, which the mirror gives as the result of a simulated deployment. */
const RETURN_CHAIN_ID = "0x4660005260206000f3";

/** The account that a session pays with. It throws in a read-only session. */
export async function operatorAsSignatory(context: Context, subject: string): Promise<Signatory> {
  const { id, signer } = operatorOf(context, subject);
  const keys = signer.localKeys();
  if (keys.length > 0) return { id, keys, address: (await senderOf(context))! };
  throw new ConfigurationError(
    `${subject} needs the private key of ${id}, which stays in its wallet. HIP-338 gives a wallet no way to make ` +
      "Ethereum's signatures, so ask the wallet's own EIP-1193 provider.",
    { code: "UNSUPPORTED", subject, entityId: id },
  );
}

/** Gives the key whose signatures `ecrecover` traces to the account's address, or throws if there is none. */
function signingKeyOf({ id, address, keys }: Signatory, subject: string): PrivateKey {
  const ecdsaKeys = keys.filter(({ type }) => type !== "ED25519");
  const key = ecdsaKeys.find(({ publicKey }) => `0x${publicKey.toEvmAddress()}` === address.toLowerCase());
  if (key) return key;
  const problem =
    ecdsaKeys.length === 0
      ? `needs an ECDSA key, and ${id} has an ED25519 key.`
      : `would give a signature that no contract traces to ${id}, because its address ${address} does not come from ` +
        "its key. The account has no EVM alias, or its key was changed.";
  throw new ConfigurationError(`${subject} ${problem}`, {
    code: "UNSUPPORTED",
    subject,
    entityId: id,
    advice:
      "Use an account that was made with new Account({ keyType: KeyType.ECDSA }), and still has that key.",
  });
}

/**
 * Signs the Keccak hash of `payload`, and gives `r`, `s` and `v`. The SDK signs, because ethers' `SigningKey` would add
 * a second copy of the curve to a page.
 */
function signWith(key: PrivateKey, payload: string): Hex {
  const bytes = getBytes(payload);
  const signature = key.sign(bytes);
  const recoveryId = key.getRecoveryId(signature.subarray(0, 32), signature.subarray(32), bytes);
  return concat([signature, Uint8Array.of(FIRST_V + recoveryId)]) as Hex;
}

function readMessage(given: unknown): Uint8Array {
  const label = "signMessage: the message";
  const message = isObject(given) && "message" in given ? given.message : given;
  if (typeof message === "string") return toUtf8Bytes(checkText(message, label));
  if (message instanceof Uint8Array) return message;
  return isObject(message) && "raw" in message
    ? checkBytes("bytes", message.raw, label)
    : refuse(label, "a string, a Uint8Array or { raw }", message);
}

/** Throws if `chainId` is not the network's. A network that is not Hedera's own is asked, since it may have any. */
async function refuseOtherChain({ connection, log }: Context, chainId: bigint): Promise<void> {
  const { network, mirror } = connection;
  let actual = BigInt(chainIdOf(network));
  if (!isPublic(network.name)) {
    const answer = mirror && (await unlessDown(callContract(mirror, { data: RETURN_CHAIN_ID })));
    if (answer?.status === "SUCCESS" && answer.data !== "0x") actual = BigInt(answer.data);
    else if (network.name !== "embedded")
      return log.notice(
        `signTypedData signs for the chain ${chainId}, and no mirror confirms that it is this ${network.name}'s.`,
      );
  }
  if (chainId === actual) return;
  throw new ArgumentError(
    `signTypedData: domain.chainId is ${chainId}, but the session's ${network.name} network is the chain ${actual}.`,
    {
      code: "WRONG_NETWORK",
      subject: "signTypedData",
      argument: "domain.chainId",
      expected: `${actual}`,
      received: `${chainId}`,
    },
  );
}

/** Signs a message as EIP-191's `personal_sign` does. */
export function signMessage(signatory: Signatory, message: unknown): Hex {
  const bytes = readMessage(message);
  const prefix = toUtf8Bytes(`${MessagePrefix}${bytes.length}`);
  return signWith(signingKeyOf(signatory, "signMessage"), concat([prefix, bytes]));
}

/** Signs typed data by EIP-712. `args` is viem's one object, or ethers' domain, types and message. */
export async function signTypedData(
  context: Context,
  signatory: Signatory,
  args: readonly unknown[],
  readAddress: AddressReader,
): Promise<Hex> {
  const key = signingKeyOf(signatory, "signTypedData");
  const [domain, types, message] = args;
  const { payload, chainId } = await encodeTypedData(
    args.length > 1 ? { domain, types, message } : args[0],
    readAddress,
  );
  if (chainId !== undefined) await refuseOtherChain(context, chainId);
  return signWith(key, payload);
}
