// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Hedera} from "hedera-tendril/contracts/hedera/Hedera.sol";
import {IHederaFungibleToken} from "hedera-tendril/contracts/hedera/IHederaToken.sol";
import {IHederaTokenService} from "hedera-tendril/contracts/hedera/IHederaTokenService.sol";

/// As contracts were written before the security model changed: they count on the transaction's signatures.
contract CoSigned {
    function mint(address token, int64 amount) public returns (int64 code) {
        (code,,) = Hedera.TOKENS.mintToken(token, amount, new bytes[](0));
    }

    function associate(address account, address token) external returns (int64) {
        return Hedera.TOKENS.associateToken(account, token);
    }

    function transfer(address token, address from, address to, int64 amount) external returns (int64) {
        return Hedera.TOKENS.transferToken(token, from, to, amount);
    }

    function mintOrRevert(address token, int64 amount) external {
        Hedera.associate(token);
        require(mint(token, amount) == 22, "No mint");
    }

    function raise(bytes calldata data) external pure {
        bytes memory copy = data;
        assembly { revert(add(copy, 32), mload(copy)) }
    }
}

contract Delegating {
    function approve(address token, address spender, uint256 amount) public returns (bool success) {
        (success,) = address(0x167).delegatecall(abi.encodeCall(IHederaTokenService.approve, (token, spender, amount)));
    }

    function approveOrRevert(address token, address spender, uint256 amount) external {
        require(approve(token, spender, amount));
    }
}

contract DelegatingToToken {
    function transfer(address token, address to, uint256 amount) external {
        (bool success,) = token.delegatecall(abi.encodeCall(IHederaFungibleToken.transfer, (to, amount)));
        require(success, "No transfer");
    }
}

contract Helped {
    function createFungible(uint256 supply) external payable returns (address) {
        return Hedera.createFungible(Hedera.ownToken("Own", "OWN", Hedera.SUPPLY_KEY), supply, 2, msg.value);
    }

    function createNonFungible() external payable returns (address) {
        return Hedera.createNonFungible(Hedera.ownToken("Art", "ART", Hedera.SUPPLY_KEY), msg.value);
    }

    function mint(address token, uint256 amount) external returns (uint256) { return Hedera.mint(token, amount); }
    function burn(address token, uint256 amount) external returns (uint256) { return Hedera.burn(token, amount); }
    function burnNfts(address token, int64[] memory serials) external { Hedera.burnNfts(token, serials); }
    function associate(address token) external { Hedera.associate(token); }
    function dissociate(address token) external { Hedera.dissociate(token); }
    function approve(address token, address to, uint256 amount) external { Hedera.approve(token, to, amount); }
    function approveNft(address token, address to, uint256 serial) external { Hedera.approveNft(token, to, serial); }

    function mintNfts(address token, bytes[] memory metadata) external returns (int64[] memory) {
        return Hedera.mintNfts(token, metadata);
    }
}
