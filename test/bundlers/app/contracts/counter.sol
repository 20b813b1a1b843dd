// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import "../base/step.sol";

contract Counter {
    uint256 public count;

    event Incremented(uint256 value);

    function increment() external {
        count += STEP;
        emit Incremented(count);
    }

    function refuse() external pure {
        revert("No");
    }
}
