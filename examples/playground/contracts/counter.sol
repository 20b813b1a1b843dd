// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Deploy it, call increment, then subtract more than it holds.
contract Counter {
    uint256 public count;

    event Changed(address indexed by, uint256 value);

    error TooFew(uint256 available, uint256 wanted);

    constructor(uint256 start) {
        count = start;
    }

    function increment() external {
        emit Changed(msg.sender, ++count);
    }

    function subtract(uint256 amount) external {
        if (amount > count) revert TooFew(count, amount);
        count -= amount;
        emit Changed(msg.sender, count);
    }
}
