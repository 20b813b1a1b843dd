// SPDX-License-Identifier: MIT
pragma solidity >=0.6.2 <0.9.0;

/// What every native token answers at its own address, on behalf of the caller.
/// Where a function returns `code`, a failure does not revert, and 22 is success.
interface IHederaToken {
    function name() external view returns (string memory);
    function symbol() external view returns (string memory);
    function totalSupply() external view returns (uint256);
    function balanceOf(address owner) external view returns (uint256);

    function associate() external returns (uint256 code);
    function dissociate() external returns (uint256 code);
    function isAssociated() external view returns (bool);
}

/// ERC-20, with airdrops. A failed transfer reverts with a bare response code.
interface IHederaFungibleToken is IHederaToken {
    event Transfer(address indexed from, address indexed to, uint256 value);
    event Approval(address indexed owner, address indexed spender, uint256 value);

    function decimals() external view returns (uint8);
    function allowance(address owner, address spender) external view returns (uint256);
    function approve(address spender, uint256 value) external returns (bool);
    function transfer(address to, uint256 value) external returns (bool);
    function transferFrom(address from, address to, uint256 value) external returns (bool);

    function claimAirdropFT(address sender) external returns (int64 code);
    function cancelAirdropFT(address receiver) external returns (int64 code);
    function rejectTokenFT() external returns (int64 code);
}

/// ERC-721, with airdrops. Hedera has no safeTransferFrom and no enumeration. A token id is a serial number.
interface IHederaNonFungibleToken is IHederaToken {
    event Transfer(address indexed from, address indexed to, uint256 indexed tokenId);
    event Approval(address indexed owner, address indexed approved, uint256 indexed tokenId);
    event ApprovalForAll(address indexed owner, address indexed operator, bool approved);

    function ownerOf(uint256 tokenId) external view returns (address);
    function tokenURI(uint256 tokenId) external view returns (string memory);
    function getApproved(uint256 tokenId) external view returns (address);
    function isApprovedForAll(address owner, address operator) external view returns (bool);
    function approve(address approved, uint256 tokenId) external;
    function setApprovalForAll(address operator, bool approved) external;
    function transferFrom(address from, address to, uint256 tokenId) external;

    function claimAirdropNFT(address sender, int64 serial) external returns (int64 code);
    function cancelAirdropNFT(address receiver, int64 serial) external returns (int64 code);
    function rejectTokenNFTs(int64[] calldata serials) external returns (int64 code);
}
