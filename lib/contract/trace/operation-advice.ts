// Says which token and which account a contract's failed operation was about. It asks only the free mirror.
import type { ParamType } from "ethers/abi";
import { getAddress } from "ethers/address";
import type { Context } from "../../client/context.js";
import type { FailedOperation } from "../../core/errors.js";
import { numberedId } from "../../core/reference.js";
import { printable } from "../../core/text/describe-value.js";
import { findAccount, findToken, type MirrorToken } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import {
  briefly,
  describeFallbackFees,
  describeTokenFault,
  findTokenFaults,
  showsTransaction,
} from "../../mirror/token-faults.js";
import { decodeCall, functionFor } from "./decode-call.js";
import type { SystemCall } from "./recorded-call.js";
import { builtInName, systemFunctionsAt } from "./system-abi.js";

type Role = "sender" | "receiver" | "account" | "spender";

interface Party {
  address: string;
  role: Role;
}

/** What one call of the token service was asked to do. */
interface Operation {
  name: string;
  caller: string;
  tokens: string[];
  parties: Party[];
}

/** The role of an address, by the name of its parameter in the system contracts' interfaces. */
const ROLES: [RegExp, Role | "token"][] = [
  [/^(?:tokens?|nft)$/, "token"],
  [/^(?:from|sender|owner)/, "sender"],
  [/^(?:to$|receiver)/, "receiver"],
  [/^(?:spender|operator|approved)$/, "spender"],
  [/^(?:account|treasury)/, "account"],
];
/** The functions that act on their caller's own tokens, and so have no parameter for it. */
const ACTS_ON_CALLER =
  /^(?:transfer|approve|approveNFT|setApprovalForAll|associate|dissociate|rejectToken(?:FT|NFTs))$/;
/** These change what a later operation of the same transaction finds, and a revert hides that from the mirror. */
const CHANGES_STANDING = /ssociate|freeze|Kyc/;
const REDIRECT_FOR_TOKEN = /^0x618dc65e([\da-f]{40})([\da-f]{8}(?:[\da-f]{64})*)$/;

function addressesIn(
  param: ParamType,
  value: unknown,
  name = param.name,
): { name: string; address: string; amount?: unknown }[] {
  if (param.isArray())
    return (value as unknown[]).flatMap((item) => addressesIn(param.arrayChildren, item, name));
  if (!param.isTuple()) return param.type === "address" ? [{ name, address: value as string }] : [];
  const fields = value as Record<string, unknown>;
  return param.components.flatMap((field) =>
    addressesIn(field, fields[field.name]).map((found) => ({ amount: fields.amount, ...found })),
  );
}

function operationOf(call: SystemCall): Operation | undefined {
  const [, redirected, data] = REDIRECT_FOR_TOKEN.exec(call.input) ?? [];
  const [to, input] = redirected ? [`0x${redirected}`, `0x${data}`] : [call.to, call.input];
  const fragment = functionFor(systemFunctionsAt(to), input);
  const { name, args } = fragment ? decodeCall(fragment, input) : {};
  if (!fragment || !name || !args) return undefined;
  const [tokens, parties]: [string[], Party[]] = [builtInName(to) ? [] : [to], []];
  if (ACTS_ON_CALLER.test(name))
    parties.push({ address: call.caller, role: /ssociate/.test(name) ? "account" : "sender" });
  const amounts = (args.amounts ?? []) as unknown[];
  for (const [at, param] of fragment.inputs.entries()) {
    for (const [index, found] of addressesIn(param, args[at]).entries()) {
      const role = ROLES.find(([pattern]) => pattern.test(found.name))?.[1];
      // In a list of transfers, the sign of an account's amount tells its side.
      const amount = found.amount ?? amounts[index];
      const side =
        role === "account" && typeof amount === "bigint" ? (amount < 0n ? "sender" : "receiver") : role;
      if (side === "token") tokens.push(found.address);
      else if (side) parties.push({ address: found.address, role: side });
    }
  }
  return { name, caller: call.caller, tokens: [...new Set(tokens)], parties };
}

const isSame = (first: string, second: string): boolean => first.toLowerCase() === second.toLowerCase();

/** Words one failed operation. Each look-up may fail, and the words then name less. */
class OperationWords {
  /** The id of each party, by its address. */
  readonly #ids = new Map<string, string | undefined>();

  constructor(
    private readonly context: Context,
    private readonly mirror: MirrorClient | undefined,
    private readonly operation: Operation,
    private readonly status: string,
  ) {}

  async advice(usual: string | undefined, earlier: readonly Operation[]): Promise<string> {
    const { mirror, operation } = this;
    const [onlyToken, ...otherTokens] = operation.tokens;
    const token =
      mirror && onlyToken && otherTokens.length === 0
        ? await findToken(briefly(mirror), this.#idOf(onlyToken)).catch(() => undefined)
        : undefined;
    await Promise.all(operation.parties.map(({ address }) => this.#lookUp(address)));
    const fee = token && this.#fallbackFee(token);
    const fault = token && !fee ? await this.#fault(token, earlier) : undefined;
    return [this.#overview(token), fault, fee ?? usual].filter(Boolean).join(" ");
  }

  #idOf(address: string): string {
    return this.#ids.get(address) ?? numberedId({ address }) ?? getAddress(address.toLowerCase());
  }

  async #lookUp(address: string): Promise<void> {
    const known = this.context.known.at({ address }).find(({ id }) => id)?.id ?? numberedId({ address });
    const found =
      known ??
      (this.mirror && (await findAccount(briefly(this.mirror), address).catch(() => undefined)))?.account;
    this.#ids.set(address, found);
  }

  #nameOf(address: string, otherwise?: string): string {
    const name = this.context.known.nameOf({ address }) ?? otherwise;
    return name ? `${printable(name)} (${this.#idOf(address)})` : this.#idOf(address);
  }

  #overview(token: MirrorToken | undefined): string {
    const { name, tokens, parties } = this.operation;
    const listed = (words: string, addresses: string[], otherwise?: string): string[] =>
      addresses.length > 0
        ? [
            `${words} ${[...new Set(addresses)].map((address) => this.#nameOf(address, otherwise)).join(" and ")}`,
          ]
        : [];
    const withRole = (role: Role): string[] =>
      parties.filter((party) => party.role === role).map(({ address }) => address);
    const parts = [
      ...listed("of token", tokens, token?.name),
      ...listed("from", withRole("sender")),
      ...listed("to", withRole("receiver")),
      ...listed("for", [...withRole("account"), ...withRole("spender")]),
    ];
    return parts.length > 0 ? `${name} ${parts.join(" ")} failed.` : "";
  }

  async #fault(token: MirrorToken, earlier: readonly Operation[]): Promise<string | undefined> {
    const { mirror, operation, status } = this;
    const changed = earlier
      .filter(({ name }) => CHANGES_STANDING.test(name))
      .flatMap(({ parties }) => parties);
    const candidates = operation.parties
      .filter(
        ({ address, role }) => role !== "spender" && !changed.some((other) => isSame(other.address, address)),
      )
      .map(({ address: account, role }) =>
        role === "sender" || role === "receiver" ? { account, role } : account,
      );
    const faults = await findTokenFaults(mirror, status, token.token_id, candidates);
    const clauses = faults.map((fault) =>
      describeTokenFault(status, {
        ...fault,
        account: fault.candidate ? this.#nameOf(fault.candidate) : fault.account,
      }),
    );
    return clauses.length > 0 ? `${clauses.join(", and ")}.` : undefined;
  }

  /** The receiver of an NFT that is not paid for owes a fallback fee, and no contract can sign for it. */
  #fallbackFee(token: MirrorToken): string | undefined {
    const { parties, caller, name } = this.operation;
    const fees = describeFallbackFees(token);
    const receiver = parties.find(({ role, address }) => role === "receiver" && !isSame(address, caller));
    const isExempt = parties.some(({ address }) => this.#idOf(address) === token.treasury_account_id);
    if (!fees || !receiver || isExempt || !/transfer/i.test(name) || !/SIGNATURE/.test(this.status))
      return undefined;
    return (
      `${this.#nameOf(receiver.address)} receives the NFT for nothing, and so owes its royalty fallback fee of ${fees}. ` +
      "That needs the receiver's signature, which does not count inside a contract, and no allowance stands in for it. " +
      "Let the contract approve the receiver, which then takes the NFT with a transfer of its own, or have it pay for " +
      "the NFT in the same cryptoTransfer."
    );
  }
}

/** A loop may fail many times, and each operation takes several look-ups. */
const MAX_DESCRIBED = 5;

/**
 * Adds the token and the accounts to the advice of each failed operation. `calls` are the transaction's calls of system
 * contracts, in order. `transactionId` is given where the mirror has yet to show the state that they found.
 */
export async function describeOperations(
  context: Context,
  failed: readonly FailedOperation[],
  calls: readonly SystemCall[],
  transactionId?: string,
): Promise<FailedOperation[]> {
  const { mirror: configured } = context.connection;
  const isCurrent =
    configured && (transactionId === undefined || (await showsTransaction(configured, transactionId)));
  const unmatched = [...calls];
  return Promise.all(
    failed.map(async ({ status, advice }, at) => {
      const index = unmatched.findIndex((call) => call.status === status);
      const [call] = index < 0 || at >= MAX_DESCRIBED ? [] : unmatched.splice(index, 1);
      const operation = call && operationOf(call);
      if (!operation) return { status, advice };
      const earlier = calls.slice(0, calls.indexOf(call)).filter((other) => other.status.endsWith("SUCCESS"));
      const words = new OperationWords(context, isCurrent ? configured : undefined, operation, status);
      return {
        status,
        advice:
          (await words.advice(
            advice,
            earlier.flatMap((other) => operationOf(other) ?? []),
          )) || undefined,
      };
    }),
  );
}
