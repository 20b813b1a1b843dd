import { proto } from "#proto";
import { moveHbar } from "../../../ledger/accounts.js";
import { inTinybars } from "../../../ledger/chain.js";
import { FEE_COLLECTOR } from "../../../ledger/system-entities.js";
import { priceOf } from "../../../services/fees/bill.js";
import { toLong } from "../../../protocol/numbers.js";
import { accountAt, accountIdAt, addressFor } from "../addresses.js";
import type { Caller, Reply, SystemCall } from "../system-call.js";
import { define, type SystemFunction } from "../system-function.js";
import { SystemRevert } from "../system-revert.js";
import { type FeeStructs, int64, readExpiry, readFees, readKeys, readNewPrice } from "./read-structs.js";
import { feeTypes, TOKEN, TOKEN_V1, TOKEN_V2, type TokenStruct } from "./structs.js";

/** The gas that creating a token costs. The rest of the price comes out of the caller's HBAR, up to `msg.value`. */
const CREATION_GAS = 100_000n;

type Body = proto.ITokenCreateTransactionBody;

function bodyOf(caller: Caller, struct: TokenStruct, fields: Body, fees: FeeStructs): Body {
  const { ledger } = caller;
  const [name, symbol, treasury, memo, isFinite, maxSupply, freezeDefault, keys, expiry] = struct;
  return {
    ...{ name, symbol, memo, freezeDefault },
    ...fields,
    ...readKeys(caller, keys),
    ...readExpiry(ledger, expiry),
    // A period of zero is passed on, and refused. The default of 90 days is in Hedera's Solidity helper, not the node.
    autoRenewPeriod: { seconds: toLong(expiry[2]) },
    treasury: accountIdAt(ledger, treasury),
    supplyType: isFinite ? proto.TokenSupplyType.FINITE : proto.TokenSupplyType.INFINITE,
    maxSupply: toLong(maxSupply),
    customFees: readFees(ledger, fees, readNewPrice),
  };
}

async function create(call: SystemCall, [, symbol, treasury]: TokenStruct, body: Body): Promise<Reply> {
  const { ledger, sender, value, authority, signatures } = call.caller;
  call.gas = CREATION_GAS;
  const price = inTinybars(ledger.chain, priceOf(ledger, "tokenCreation", body));
  const amount = price + price / 5n - CREATION_GAS * ledger.chain.gasPrice;
  if (value < amount) return call.refuse("INSUFFICIENT_TX_FEE");
  moveHbar(ledger, { from: sender.number, to: FEE_COLLECTOR, amount });
  if (!symbol) throw new SystemRevert("MISSING_TOKEN_SYMBOL", "name");
  if (!accountAt(ledger, treasury)) throw new SystemRevert("INVALID_ACCOUNT_ID", "name");

  // This is the only place where the token service accepts a signature on the transaction.
  const { adminKey } = body;
  const isSigned =
    adminKey && (adminKey.ed25519 ?? adminKey.ECDSASecp256k1) && signatures.satisfies(adminKey);
  const { entity } = await call.dispatch("tokenCreation", body, {
    authority: isSigned ? authority.withKey(adminKey) : authority,
  });
  call.gas = CREATION_GAS;
  call.revertIfFailed();
  return call.reply(addressFor(ledger, entity));
}

/** Defines a function that runs, or has scheduled, the creation that `read` makes of its arguments. */
function creation(
  signatures: string[],
  read: (caller: Caller, struct: TokenStruct, ...rest: never[]) => Body,
): SystemFunction[] {
  return define(
    signatures,
    (call, struct: TokenStruct, ...rest) => create(call, struct, read(call.caller, struct, ...rest)),
    {
      toSchedulable: (caller, struct: TokenStruct, ...rest) => ({
        tokenCreation: read(caller, struct, ...rest),
      }),
    },
  );
}

const VERSIONS = [
  { token: TOKEN_V1, supply: "uint256,uint256", fees: feeTypes("uint32") },
  { token: TOKEN_V2, supply: "uint64,uint32", fees: feeTypes("uint32") },
  { token: TOKEN, supply: "int64,int32", fees: feeTypes("int64") },
];
const RETURNS = "payable returns (int64, address)";

export const CREATION_FUNCTIONS: SystemFunction[] = VERSIONS.flatMap(({ token, supply, fees }) => [
  ...creation(
    [
      `createFungibleToken(${token},${supply}) ${RETURNS}`,
      `createFungibleTokenWithCustomFees(${token},${supply},${fees.fixed},${fees.fractional}) ${RETURNS}`,
    ],
    (
      caller,
      struct: TokenStruct,
      initialSupply: bigint,
      decimals: bigint,
      fixed?: FeeStructs["fixed"],
      fractional?: FeeStructs["fractional"],
    ) => {
      const fields = {
        initialSupply: toLong(int64(initialSupply)),
        decimals: decimals < 2n ** 31n ? Number(decimals) : -1,
      };
      return bodyOf(caller, struct, fields, { fixed, fractional });
    },
  ),
  ...creation(
    [
      `createNonFungibleToken(${token}) ${RETURNS}`,
      `createNonFungibleTokenWithCustomFees(${token},${fees.fixed},${fees.royalty}) ${RETURNS}`,
    ],
    (caller, struct: TokenStruct, fixed?: FeeStructs["fixed"], royalty?: FeeStructs["royalty"]) =>
      bodyOf(caller, struct, { tokenType: proto.TokenType.NON_FUNGIBLE_UNIQUE }, { fixed, royalty }),
  ),
]);
