// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Hedera} from "hedera-tendril/contracts/hedera/Hedera.sol";

/// Spends what one owner has approved for this contract, on the orders of one account.
contract Agent {
    address private immutable owner;
    address private immutable spender;

    modifier onlySpender() {
        require(msg.sender == spender, "Only the spender");
        _;
    }

    constructor(address owner_, address spender_) {
        owner = owner_;
        spender = spender_;
    }

    function spend(address token, address to, uint256 amount) external onlySpender {
        Hedera.transfer(token, owner, to, amount);
    }

    function spendNft(address token, address to, uint256 serial) external onlySpender {
        Hedera.transferNft(token, owner, to, serial);
    }
}
