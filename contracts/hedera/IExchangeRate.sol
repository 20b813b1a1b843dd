// SPDX-License-Identifier: MIT
pragma solidity >=0.6.2 <0.9.0;

/// The rate at which the network charges its fees, at 0x168. It is not a market price.
/// A tinycent is 10^-8 US cents, and a tinybar is 10^-8 HBAR.
interface IExchangeRate {
    function tinycentsToTinybars(uint256 tinycents) external returns (uint256 tinybars);
    function tinybarsToTinycents(uint256 tinybars) external returns (uint256 tinycents);
}
