// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {Hedera} from "hedera-tendril/contracts/hedera/Hedera.sol";

contract Minter {
    function mint(address token) external {
        Hedera.mint(token, 1);
    }
}
