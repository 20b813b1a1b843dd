import { createRequire } from "node:module";

/** The CommonJS build is a second real copy of the SDK: none of its classes are those that Tendril imports. */
export const sdk = createRequire(import.meta.url)("@hashgraph/sdk");

const unsupported = () => {
  throw new Error("Method not implemented.");
};

/** A signer with the limits and the errors of `DAppSigner` in @hashgraph/hedera-wallet-connect 2.1. */
export class DAppSigner {
  getAccountKey = unsupported;
  checkTransaction = unsupported;
  /** The real one would build a client for Hedera's hosts here. */
  getNetwork = unsupported;

  constructor(
    public accountId,
    private signClient,
    private topic,
    public ledgerId,
  ) {}

  getAccountId() {
    return this.accountId;
  }

  getLedgerId() {
    return this.ledgerId;
  }

  async call(request) {
    try {
      const transactionList = Buffer.from(sdk.Transaction.fromBytes(request.toBytes()).toBytes()).toString(
        "base64",
      );
      const answer = await this.signClient.request({
        topic: this.topic,
        request: { method: "hedera_signAndExecuteTransaction", params: { transactionList } },
      });
      return sdk.TransactionResponse.fromJSON(answer);
      // eslint-disable-next-line preserve-caught-error -- the real one loses it too
    } catch ({ name, message, stack }) {
      const errors = { txError: { name, message, stack }, queryError: { message: "not a query" } };
      throw new Error(`Error executing transaction or query: \n${JSON.stringify(errors, null, 2)}`);
    }
  }
}
