// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

contract A {
    function inner() external pure returns (string memory) {}
}

contract class {}
