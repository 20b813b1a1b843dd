// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Hedera} from "hedera-tendril/contracts/hedera/Hedera.sol";

/// Holds a native token, and hands it out when the till says so.
contract Warehouse {
    error NotTheTill(address caller);

    event Delivered(address indexed to, uint256 amount);

    address public immutable owner = msg.sender;
    address private immutable token;
    address private till;

    modifier onlyTill() {
        if (msg.sender != till) revert NotTheTill(msg.sender);
        _;
    }

    constructor(address token_) {
        token = token_;
        Hedera.associate(token_);
    }

    function trust(address till_) external {
        require(msg.sender == owner, "Only the owner");
        till = till_;
    }

    function deliver(address to, uint256 amount) external onlyTill {
        Hedera.transfer(token, address(this), to, amount);
        emit Delivered(to, amount);
    }
}
