// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

contract Counter {
    uint256 public count;

    event Incremented(address indexed by, uint256 value);

    error TooFew(uint256 available, uint256 wanted);

    constructor(uint256 start) {
        count = start;
    }

    function increment() external {
        emit Incremented(msg.sender, ++count);
    }

    function subtract(uint256 amount) external {
        if (amount > count) revert TooFew(count, amount);
        count -= amount;
    }
}
