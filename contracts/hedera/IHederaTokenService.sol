// SPDX-License-Identifier: MIT
pragma solidity >=0.7.5 <0.9.0;
pragma abicoder v2;

/// The token service, at 0x167. Most failures do not revert: `code` is 22 on success, and says why otherwise.
/// The calling contract must be the account concerned, be named in the key that is needed, or hold an allowance.
interface IHederaTokenService {
    /// A debit where `amount` is negative. With `isApproval` it comes out of the caller's allowance.
    struct AccountAmount { address accountID; int64 amount; bool isApproval; }
    struct NftTransfer { address senderAccountID; address receiverAccountID; int64 serialNumber; bool isApproval; }
    /// One token's amounts, which add up to zero, or else its NFTs.
    struct TokenTransferList { address token; AccountAmount[] transfers; NftTransfer[] nftTransfers; }
    /// HBAR, in tinybars.
    struct TransferList { AccountAmount[] transfers; }
    /// `serial` is 0 for a fungible token.
    struct PendingAirdrop { address sender; address receiver; address token; int64 serial; }
    struct NftID { address nft; int64 serial; }

    struct Expiry { int64 second; address autoRenewAccount; int64 autoRenewPeriod; }

    /// Set one field. Only `delegatableContractId` serves code that runs behind a proxy.
    struct KeyValue {
        bool inheritAccountKey;
        address contractId;
        bytes ed25519;
        bytes ECDSA_secp256k1;
        address delegatableContractId;
    }

    /// `keyType` is a sum of roles: admin 1, KYC 2, freeze 4, wipe 8, supply 16, fee schedule 32, pause 64.
    struct TokenKey { uint256 keyType; KeyValue key; }

    /// `tokenSupplyType` is true where `maxSupply` applies.
    struct HederaToken {
        string name;
        string symbol;
        address treasury;
        string memo;
        bool tokenSupplyType;
        int64 maxSupply;
        bool freezeDefault;
        TokenKey[] tokenKeys;
        Expiry expiry;
    }

    struct TokenInfo {
        HederaToken token;
        int64 totalSupply;
        bool deleted;
        bool defaultKycStatus;
        bool pauseStatus;
        FixedFee[] fixedFees;
        FractionalFee[] fractionalFees;
        RoyaltyFee[] royaltyFees;
        string ledgerId;
    }

    struct FungibleTokenInfo { TokenInfo tokenInfo; int32 decimals; }

    struct NonFungibleTokenInfo {
        TokenInfo tokenInfo;
        int64 serialNumber;
        address ownerId;
        int64 creationTime;
        bytes metadata;
        address spenderId;
    }

    /// Paid in one of `tokenId`, HBAR and the token itself.
    struct FixedFee {
        int64 amount;
        address tokenId;
        bool useHbarsForPayment;
        bool useCurrentTokenForPayment;
        address feeCollector;
    }

    /// A `maximumAmount` of 0 is no limit. With `netOfTransfers` the sender pays on top.
    struct FractionalFee {
        int64 numerator;
        int64 denominator;
        int64 minimumAmount;
        int64 maximumAmount;
        bool netOfTransfers;
        address feeCollector;
    }

    /// `amount`, in `tokenId` or HBAR, is what the receiver pays for an NFT that was given for nothing.
    struct RoyaltyFee {
        int64 numerator;
        int64 denominator;
        int64 amount;
        address tokenId;
        bool useHbarsForPayment;
        address feeCollector;
    }

    // Creation. The call's value pays for it: about 1.2 times the fee of a TokenCreate transaction.
    function createFungibleToken(HederaToken calldata token, int64 initialSupply, int32 decimals)
        external payable returns (int64 code, address created);
    function createFungibleTokenWithCustomFees(
        HederaToken calldata token,
        int64 initialSupply,
        int32 decimals,
        FixedFee[] calldata fixedFees,
        FractionalFee[] calldata fractionalFees
    ) external payable returns (int64 code, address created);
    function createNonFungibleToken(HederaToken calldata token)
        external payable returns (int64 code, address created);
    function createNonFungibleTokenWithCustomFees(
        HederaToken calldata token,
        FixedFee[] calldata fixedFees,
        RoyaltyFee[] calldata royaltyFees
    ) external payable returns (int64 code, address created);

    // Supply. A fungible token takes an amount, and an NFT collection takes the list.
    function mintToken(address token, int64 amount, bytes[] calldata metadata)
        external returns (int64 code, int64 totalSupply, int64[] memory serials);
    function burnToken(address token, int64 amount, int64[] calldata serials)
        external returns (int64 code, int64 totalSupply);
    function wipeTokenAccount(address token, address account, int64 amount) external returns (int64 code);
    function wipeTokenAccountNFT(address token, address account, int64[] calldata serials)
        external returns (int64 code);

    // Association.
    function associateToken(address account, address token) external returns (int64 code);
    function associateTokens(address account, address[] calldata tokens) external returns (int64 code);
    function dissociateToken(address account, address token) external returns (int64 code);
    function dissociateTokens(address account, address[] calldata tokens) external returns (int64 code);

    // Transfers. A debit that the caller has no authority for is tried against its allowance.
    function cryptoTransfer(TransferList calldata hbar, TokenTransferList[] calldata tokens)
        external returns (int64 code);
    function transferToken(address token, address from, address to, int64 amount) external returns (int64 code);
    function transferTokens(address token, address[] calldata accounts, int64[] calldata amounts)
        external returns (int64 code);
    function transferNFT(address token, address from, address to, int64 serial) external returns (int64 code);
    function transferNFTs(address token, address[] calldata from, address[] calldata to, int64[] calldata serials)
        external returns (int64 code);
    function transferFrom(address token, address from, address to, uint256 amount) external returns (int64 code);
    function transferFromNFT(address token, address from, address to, uint256 serial)
        external returns (int64 code);

    // Allowances. The owner is the calling contract.
    function approve(address token, address spender, uint256 amount) external returns (int64 code);
    function approveNFT(address token, address spender, uint256 serial) external returns (int64 code);
    function setApprovalForAll(address token, address operator, bool approved) external returns (int64 code);
    function allowance(address token, address owner, address spender)
        external view returns (int64 code, uint256 amount);
    function getApproved(address token, uint256 serial) external view returns (int64 code, address spender);
    function isApprovedForAll(address token, address owner, address operator)
        external view returns (int64 code, bool approved);

    // Airdrops.
    function airdropTokens(TokenTransferList[] calldata transfers) external returns (int64 code);
    function claimAirdrops(PendingAirdrop[] calldata airdrops) external returns (int64 code);
    function cancelAirdrops(PendingAirdrop[] calldata airdrops) external returns (int64 code);
    function rejectTokens(address account, address[] calldata tokens, NftID[] calldata nfts)
        external returns (int64 code);

    // Administration, each under the token's key of that role.
    function freezeToken(address token, address account) external returns (int64 code);
    function unfreezeToken(address token, address account) external returns (int64 code);
    function grantTokenKyc(address token, address account) external returns (int64 code);
    function revokeTokenKyc(address token, address account) external returns (int64 code);
    function pauseToken(address token) external returns (int64 code);
    function unpauseToken(address token) external returns (int64 code);
    function deleteToken(address token) external returns (int64 code);
    function updateTokenInfo(address token, HederaToken calldata info) external returns (int64 code);
    function updateTokenExpiryInfo(address token, Expiry calldata expiry) external returns (int64 code);
    function updateTokenKeys(address token, TokenKey[] calldata keys) external returns (int64 code);
    function updateFungibleTokenCustomFees(
        address token,
        FixedFee[] calldata fixedFees,
        FractionalFee[] calldata fractionalFees
    ) external returns (int64 code);
    function updateNonFungibleTokenCustomFees(
        address token,
        FixedFee[] calldata fixedFees,
        RoyaltyFee[] calldata royaltyFees
    ) external returns (int64 code);

    // Views. In a transaction each counts towards the limit of 50 child records.
    function isToken(address token) external view returns (int64 code, bool found);
    function isFrozen(address token, address account) external view returns (int64 code, bool frozen);
    function isKyc(address token, address account) external view returns (int64 code, bool granted);
    /// 0 is fungible, and 1 is an NFT collection.
    function getTokenType(address token) external view returns (int64 code, int32 tokenType);
    function getTokenInfo(address token) external view returns (int64 code, TokenInfo memory info);
    function getFungibleTokenInfo(address token) external view returns (int64 code, FungibleTokenInfo memory info);
    function getNonFungibleTokenInfo(address token, int64 serial)
        external view returns (int64 code, NonFungibleTokenInfo memory info);
    function getTokenKey(address token, uint256 keyType) external view returns (int64 code, KeyValue memory key);
    function getTokenExpiryInfo(address token) external view returns (int64 code, Expiry memory expiry);
    function getTokenDefaultFreezeStatus(address token) external view returns (int64 code, bool frozen);
    function getTokenDefaultKycStatus(address token) external view returns (int64 code, bool granted);
    function getTokenCustomFees(address token) external view returns (
        int64 code,
        FixedFee[] memory fixedFees,
        FractionalFee[] memory fractionalFees,
        RoyaltyFee[] memory royaltyFees
    );

    /// What a token's own address forwards its calls to. Call the token instead: see IHederaToken.sol.
    function redirectForToken(address token, bytes calldata data)
        external returns (int64 code, bytes memory response);
}
