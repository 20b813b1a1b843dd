// The names that the manual's fragments use without declaring them. A fragment's own declaration hides the one here.
import type * as sdk from "@hashgraph/sdk";
import type * as tendril from "hedera-tendril";
import type { LocalNetwork } from "hedera-tendril/local";

type Registry = typeof tendril.ContractRegistry;
type Holder = tendril.LiveAccountWithPrivateKey;

declare global {
  const Account: typeof tendril.Account;
  const ApiSession: typeof tendril.ApiSession;
  const Contract: typeof tendril.Contract;
  const ContractRegistry: Registry;
  const ContractRevertError: typeof tendril.ContractRevertError;
  const KeyType: typeof tendril.KeyType;
  const NetworkNode: typeof tendril.NetworkNode;
  const Token: typeof tendril.Token;
  const Topic: typeof tendril.Topic;
  const TypeOfExecutionReturn: typeof tendril.TypeOfExecutionReturn;
  const UnknownOutcomeError: typeof tendril.UnknownOutcomeError;
  type LiveContract<Abi extends tendril.Abi> = tendril.LiveContract<Abi>;

  const Client: typeof sdk.Client;
  const PrivateKey: typeof sdk.PrivateKey;
  const TransactionId: typeof sdk.TransactionId;
  const TransferTransaction: typeof sdk.TransferTransaction;

  const session: tendril.ApiSession;
  const controller: tendril.SessionController;
  const network: LocalNetwork;
  const alice: Holder,
    bob: Holder,
    carol: Holder,
    collector: Holder,
    editor: Holder,
    owner: Holder,
    nodeAccount: Holder;
  const key: sdk.PrivateKey, aliceKey: sdk.PrivateKey, privateKey: sdk.PrivateKey;
  const submitterPublicKey: sdk.PublicKey;
  const id: string, operatorKey: string;
  const transfer: sdk.TransferTransaction, ours: sdk.TransferTransaction;
  const token: tendril.LiveToken, gold: tendril.LiveToken;
  const settings: tendril.LiveJsonOf<{ theme: string }>;
  const contents: Uint8Array, gossipCaCertificate: Uint8Array;
  const artifact: object;
  const error: tendril.PartialError<tendril.FileProgress>;

  const Vault: tendril.Contract<Registry["Vault"]>;
  const vault: tendril.LiveContract<Registry["Vault"]>;
  const counter: tendril.LiveContract<Registry["Counter"]>;
  const erc20: tendril.LiveContract<tendril.FungibleTokenAbi>;
  const market: tendril.LiveContract<readonly ["function buy(uint256 amount) payable"]>;
  const old: tendril.LiveContract<readonly ["function mint(address token, uint256 amount)"]>;

  const connector: {
    signers: sdk.Signer[];
    walletConnectClient: { on(event: string, listener: () => void): void };
  };
  function save(value: unknown): Promise<void>;
}
