// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

contract Named {
    string public name;

    constructor(string memory chosen) {
        name = chosen;
    }
}
