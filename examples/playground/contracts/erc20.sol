// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// Transfer some, then switch account and try to mint.
contract Acorn is ERC20, Ownable {
    constructor(uint256 supply)
        ERC20("Acorn", "ACN")
        Ownable(msg.sender)
    {
        _mint(msg.sender, supply);
    }

    function decimals() public pure override returns (uint8) {
        return 2;
    }

    function mint(address to, uint256 amount) external onlyOwner {
        _mint(to, amount);
    }

    function share(address[] calldata friends, uint256 each) external {
        for (uint256 i = 0; i < friends.length; i++) {
            _transfer(msg.sender, friends[i], each);
        }
    }
}
