// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import "@openzeppelin/contracts/token/ERC721/extensions/ERC721Enumerable.sol";
import "hedera-tendril/contracts/hedera/IHederaTokenService.sol";

contract Art is ERC721Enumerable {
    constructor(string memory name, string memory symbol) ERC721(name, symbol) {}
}

interface Service is IHederaTokenService {}
