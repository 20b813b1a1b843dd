// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Hedera} from "hedera-tendril/contracts/hedera/Hedera.sol";

/// Holds a token's supply key, and pays out of its treasury's allowance.
contract Mint {
    address private immutable operator = msg.sender;
    address private immutable token;
    address private immutable treasury;

    // The key and the allowance belong to the contract, so it has to decide who may use them.
    modifier onlyOperator() {
        require(msg.sender == operator, "Only the operator");
        _;
    }

    constructor(address token_, address treasury_) {
        token = token_;
        treasury = treasury_;
    }

    function issue(uint256 amount) external onlyOperator returns (uint256 totalSupply) {
        return Hedera.mint(token, amount);
    }

    function payOut(address to, uint256 amount) external onlyOperator {
        Hedera.transfer(token, treasury, to, amount);
    }
}
