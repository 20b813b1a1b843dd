// SPDX-License-Identifier: MIT
// Contracts that are built on OpenZeppelin's, as a project's are.
pragma solidity ^0.8.24;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC1967Proxy} from "@openzeppelin/contracts/proxy/ERC1967/ERC1967Proxy.sol";
import {ERC20, IERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";

contract Coin is ERC20("Coin", "COIN"), AccessControl {
    function mint(address to, uint256 amount) external onlyRole("minter") {
        _mint(to, amount);
    }
}

contract CoinProxy is ERC1967Proxy {
    constructor(Coin coin) ERC1967Proxy(address(coin), abi.encodeCall(IERC20.totalSupply, ())) {}
}

contract Vault is Ownable {
    using SafeERC20 for IERC20;

    constructor(address owner) Ownable(owner) {}

    function deposit(IERC20 coin, uint256 amount) external {
        coin.transferFrom(msg.sender, address(this), amount);
    }

    function withdraw(IERC20 coin, uint256 amount) external {
        coin.safeTransfer(msg.sender, amount);
    }

    function sweep(IERC20 coin) external onlyOwner {
        coin.safeTransfer(msg.sender, coin.balanceOf(address(this)));
    }
}
