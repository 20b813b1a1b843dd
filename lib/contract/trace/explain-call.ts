// Applies ABIs and sources to the calls that a network has reported.
import type { Fragment } from "ethers/abi";
import { getAddress } from "ethers/address";
import type { AddressLabel } from "../../abi/show-values.js";
import type { KnownContracts } from "../../client/known-contracts.js";
import type { CallFrame } from "../../core/call-frame.js";
import { printable } from "../../core/text/describe-value.js";
import { fragmentsAt, fragmentsIn } from "../known/known-fragments.js";
import {
  anyFunctionFor,
  decodeArguments,
  decodeCall,
  type DecodedCall,
  decodeOutput,
  functionFor,
} from "./decode-call.js";
import { handlerFor } from "./failure-cause.js";
import { carryLabel } from "./format-trace.js";
import { codeOf, positionOf } from "./frame-code.js";
import { type ExplainedCall, explainFailedFrame } from "./frame-failure.js";
import { isCreation, type RecordedCall } from "./recorded-call.js";
import type { MappedContract } from "./solidity/program.js";
import { builtInName, CONSOLE_ADDRESS, systemFunctionsAt } from "./system-abi.js";
import { systemStatus } from "./system-status.js";

/** What a frame inherits from the one that opened it. */
interface Surroundings {
  /** The address whose storage the caller uses. */
  caller: string;
  value: bigint;
}

const checksummed = (address: string): `0x${string}` => getAddress(address.toLowerCase()) as `0x${string}`;

class Explainer {
  constructor(
    private readonly known: KnownContracts,
    private readonly origins: ReadonlyMap<RecordedCall, MappedContract>,
    private readonly label: AddressLabel,
  ) {}

  explain(call: RecordedCall, around: Surroundings): ExplainedCall {
    const isBorrowed = call.type === "DELEGATECALL" || call.type === "CALLCODE";
    const value = call.type === "DELEGATECALL" ? around.value : call.value;
    // A creation that failed has no address, and what it called shows the one that the mirror gives.
    const self = isBorrowed ? around.caller : (call.to ?? call.calls[0]?.from ?? around.caller);
    const inner = call.calls.map((innerCall) => this.explain(innerCall, { caller: self, value }));
    const origin = this.origins.get(call);
    const entity = { id: call.id, address: call.to };
    const given = fragmentsAt(this.known, entity);
    const compiled = origin
      ? (["function", "error"] as const).flatMap((type) => fragmentsIn(origin.contract, type) as Fragment[])
      : [];
    const fragments = [
      ...(call.answerer === "system" ? this.#systemFunctions(call, given) : compiled),
      ...given,
    ];
    const decoded = this.#decode(call, fragments, origin, inner);
    const contract = (call.to && builtInName(call.to)) ?? this.known.nameOf(entity) ?? origin?.contract.name;
    const result = call.ending === "success" ? decodeOutput(decoded.fragment, call.output) : undefined;
    const frame: CallFrame = {
      type: call.type,
      from: checksummed(around.caller),
      to: call.to === undefined ? undefined : checksummed(call.to),
      ...(contract && { contract }),
      ...(decoded.name && { function: decoded.name }),
      ...(decoded.args && { args: decoded.args }),
      value: call.value,
      gasUsed: call.gasUsed,
      input: call.input as `0x${string}`,
      output: call.output as `0x${string}`,
      ...(result !== undefined && { result }),
      calls: inner.map((explained) => explained.frame),
    };
    carryLabel(frame, this.label);
    const explained = { ...decoded, call, frame, fragments, inner };
    if (call.answerer === "system") {
      frame.status = systemStatus(call, decoded.fragment);
      if (frame.status !== "SUCCESS") frame.error = frame.status;
    } else if (call.ending === "success") {
      const entry = origin && codeOf(call, origin).entry();
      if (entry) frame.source = positionOf(entry);
    } else {
      explainFailedFrame(explained, {
        code: codeOf(call, origin),
        value,
        known: this.known,
        label: this.label,
      });
    }
    return explained;
  }

  /** A token that the session knows has the functions of its own kind. */
  #systemFunctions({ to = "0x0" }: RecordedCall, given: readonly Fragment[]): Fragment[] {
    return builtInName(to) ? systemFunctionsAt(to) : [...given, ...systemFunctionsAt(to)];
  }

  #decode(
    call: RecordedCall,
    fragments: Fragment[],
    origin: MappedContract | undefined,
    inner: ExplainedCall[],
  ): DecodedCall {
    const { input, code, to, answerer } = call;
    if (isCreation(call)) {
      const [constructor] = origin ? fragmentsIn(origin.contract, "constructor") : [];
      const data = origin && code?.slice(2 + origin.contract.creation!.object.length);
      return {
        name: "constructor",
        args: constructor && data ? decodeArguments(constructor.inputs, `0x${data}`) : undefined,
      };
    }
    if (to === CONSOLE_ADDRESS) return { name: "log" };
    if (answerer === "precompile") return {};
    const delegate = inner.find(
      ({ call: { type, input: passed } }) => type === "DELEGATECALL" && passed === input,
    );
    const handler = origin && handlerFor(origin.contract, input)?.type;
    const fragment = functionFor(fragments, input) ?? delegate?.fragment;
    if (fragment) return decodeCall(fragment, input);
    if (handler ?? input.length < 10) return { name: handler };
    const meant = anyFunctionFor(this.known, input);
    return meant ? decodeCall(meant, input) : {};
  }
}

/** Names an address as the session does, or else by the code that ran there, as it does for a factory's child. */
function labelWith(known: KnownContracts, origins: ReadonlyMap<RecordedCall, MappedContract>): AddressLabel {
  const names = new Map(Array.from(origins, ([{ to }, { contract }]) => [to, contract.name]));
  return (address) => {
    const [label, name] = [known.label(address), names.get(address.toLowerCase())];
    if (label !== address || !name) return label;
    const isShared = [...names.values()].filter((other) => other === name).length > 1;
    return printable(isShared ? `${name}@${address}` : name);
  };
}

export function explainCalls(
  known: KnownContracts,
  root: RecordedCall,
  origins: ReadonlyMap<RecordedCall, MappedContract>,
): ExplainedCall {
  return new Explainer(known, origins, labelWith(known, origins)).explain(root, {
    caller: root.from,
    value: root.value,
  });
}
