// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Hedera} from "hedera-tendril/contracts/hedera/Hedera.sol";
import {IHederaFungibleToken} from "hedera-tendril/contracts/hedera/IHederaToken.sol";

/// Creates a native Hedera token, and mints it to whoever asks.
contract Faucet {
    address public immutable token;

    event Created(address token);
    event Claimed(address indexed by, uint256 amount, uint256 supply);

    /// The HBAR that is sent pays for the token's creation.
    constructor(string memory name, string memory symbol) payable {
        token = Hedera.createFungible({
            token: Hedera.ownToken(name, symbol, Hedera.SUPPLY_KEY),
            supply: 0,
            decimals: 0,
            fee: msg.value
        });
        emit Created(token);
    }

    function claim(uint256 amount) external {
        require(amount <= 100, "At most 100 at a time");
        uint256 supply = Hedera.mint(token, amount);
        Hedera.transfer(token, address(this), msg.sender, amount);
        emit Claimed(msg.sender, amount, supply);
    }

    function balanceOf(address account) external view returns (uint256) {
        return IHederaFungibleToken(token).balanceOf(account);
    }
}
