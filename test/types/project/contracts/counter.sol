// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

contract Counter {
    uint256 public count;

    event Started(address indexed owner, uint256 start);
    event Incremented(address indexed by, uint256 value);

    constructor(uint256 start) {
        count = start;
        emit Started(msg.sender, start);
    }

    function increment() external {
        emit Incremented(msg.sender, ++count);
    }

    function add(uint256 step) external payable returns (uint256) {
        return count += step;
    }
}
