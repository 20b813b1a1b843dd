// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Maths} from "./maths.sol";

contract Vault {
    error InsufficientBalance(uint256 available);

    constructor(address owner, uint256 limit) payable {}

    function withdraw(uint256 amount) external {
        if (Maths.half(amount) > address(this).balance) revert InsufficientBalance(address(this).balance);
    }

    function release() external {}
}
