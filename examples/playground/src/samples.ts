export interface Sample {
  title: string;
  /** In the contracts folder. */
  file: string;
  /** What the constructor's fields start with, by their labels. */
  suggestions: Record<string, string>;
}

export const SAMPLES: readonly [Sample, ...Sample[]] = [
  { title: "Counter", file: "counter.sol", suggestions: { start: "41" } },
  {
    title: "Crowdfund: structs and HBAR",
    file: "crowdfund.sol",
    suggestions: { plan: '{ "title": "A garden", "goal": 5000000000 }' },
  },
  { title: "OpenZeppelin ERC-20", file: "erc20.sol", suggestions: { supply: "100000" } },
  {
    title: "Native Hedera token",
    file: "native-token.sol",
    suggestions: { name: "Seed", symbol: "SEED", "HBAR to send": "20" },
  },
];
