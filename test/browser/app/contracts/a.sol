// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

contract A {
    uint256 public count;

    event Incremented(uint256 value);

    function increment() external {
        emit Incremented(++count);
    }
}
