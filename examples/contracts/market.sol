// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Till} from "./till.sol";

/// Sells a native token for HBAR.
contract Market {
    Till private immutable till;

    constructor(Till till_) {
        till = till_;
    }

    function buy(uint256 amount) external payable {
        till.checkOut{value: msg.value}(msg.sender, amount);
    }
}
