// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

contract Counter {
    uint256 public count;

    event Incremented(uint256 value);

    constructor(uint256 start) {
        count = start;
    }

    function increment() external {
        emit Incremented(++count);
    }
}
