// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

library Maths {
    function half(uint256 value) external pure returns (uint256) {
        return value / 2;
    }
}
