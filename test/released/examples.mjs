const ABI = `
type ExampleAbi = readonly [
  "constructor(uint256 start, address owner) payable",
  "function count() view returns (uint256)",
  "function describe(bytes32 key, bool[2] flags) view returns (string name, address[] holders)",
  "function pay((address to, uint64 amount)[] payments, bytes note) payable returns (bool, int8)",
  "function set(uint256 value)",
  "function set(string text)",
  "event Paid(address indexed to, string indexed note, uint256 amount)",
];`;

/**
 * Most of a typed contract's members exist only once there is a constant ABI. These types are added to both sides of
 * the comparison, by the report's file name, so that those members are compared too.
 */
export const EXAMPLES = {
  "index.d.ts": `${ABI}
    export declare const typedContract: LiveContractWithLogs<ExampleAbi>;
    export declare function typedUpload(...args: ConstructorArguments<ExampleAbi>): void;
    export declare const fungibleToken: LiveContract<FungibleTokenAbi>;
    export declare const nonFungibleToken: LiveContract<NonFungibleTokenAbi>;`,
  "reader.d.ts": `${ABI}
    export declare const typedReader: ContractReader<ExampleAbi>;`,
};
