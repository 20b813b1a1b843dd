// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {Named} from "kit/named.sol";

contract A is Named("the other A") {}
