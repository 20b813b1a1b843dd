// Notes all that one operation pays for, so that its result can say what it cost.
import type { Context, CostMeter } from "./context.js";
import type { Signer } from "./signer.js";

export type MeteredContext = Context & { meter: CostMeter };

function meteredSigner(signer: Signer, meter: CostMeter): Signer {
  return {
    reads: signer.reads,
    isUnattended: signer.isUnattended,
    identity: () => signer.identity(),
    ownKey: (subject) => signer.ownKey(subject),
    localKeys: () => signer.localKeys(),
    remoteSignatureCount: () => signer.remoteSignatureCount(),
    signInner: (subject, transaction) => signer.signInner(subject, transaction),
    async send(subject, outgoing, signal) {
      const sent = await signer.send(subject, outgoing, signal);
      return {
        ...sent,
        async awaitOutcome(waitSignal) {
          const outcome = await sent.awaitOutcome(waitSignal);
          if (outcome) meter.outcomes.set(outcome.transactionId.toString(), outcome);
          meter.exchangeRate = outcome?.receipt.exchangeRate ?? meter.exchangeRate;
          return outcome;
        },
      };
    },
  };
}

/** The same context, with a new meter that notes each transaction and query payment made in it. */
export function withMeter(context: Context): MeteredContext {
  const { operator } = context;
  const meter: CostMeter = { outcomes: new Map(), fees: new Map(), queryPayments: [] };
  return {
    ...context,
    meter,
    operator: operator && { ...operator, signer: meteredSigner(operator.signer, meter) },
  };
}
