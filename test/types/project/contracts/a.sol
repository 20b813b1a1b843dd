// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

contract A {
    function outer() external pure returns (bool) {}
}
