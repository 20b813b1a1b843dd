// SPDX-License-Identifier: MIT
pragma solidity ^0.8.9;

contract Counter {
    uint256 public count;

    event Added(address indexed by, uint256 amount, uint256 total);

    function add(uint256 amount) external returns (uint256) {
        count += amount;
        emit Added(msg.sender, amount, count);
        return count;
    }
}
