// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Warehouse} from "./warehouse.sol";

/// Takes the payment, and has the warehouse deliver.
contract Till {
    error Underpaid(uint256 paid, uint256 price);

    uint256 private constant TINYBARS_EACH = 1_000_000;
    Warehouse private immutable warehouse;

    constructor(Warehouse warehouse_) {
        warehouse = warehouse_;
    }

    function checkOut(address buyer, uint256 amount) external payable {
        if (msg.value < amount * TINYBARS_EACH) revert Underpaid(msg.value, amount * TINYBARS_EACH);
        warehouse.deliver(buyer, amount);
    }

    /// Anyone may call this, since the takings can only go to the warehouse's owner.
    function payOut() external {
        (bool sent,) = warehouse.owner().call{value: address(this).balance}("");
        require(sent, "The owner takes no HBAR");
    }
}
