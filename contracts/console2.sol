// SPDX-License-Identifier: MIT
pragma solidity >=0.5.0 <0.9.0;

// Stands in for forge-std's file of this name, whose users write `console2.log`.
import {console as console2} from "./console.sol";
