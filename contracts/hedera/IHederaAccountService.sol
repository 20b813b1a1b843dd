// SPDX-License-Identifier: MIT
pragma solidity >=0.6.2 <0.9.0;

/// The account service, at 0x16a. `code` is 22 on success. Amounts are in tinybars.
interface IHederaAccountService {
    function hbarAllowance(address owner, address spender) external returns (int64 code, int256 amount);
    function hbarApprove(address owner, address spender, int256 amount) external returns (int64 code);

    function getEvmAddressAlias(address longZero) external returns (int64 code, address evmAddress);
    function getHederaAccountNumAlias(address evmAddress) external returns (int64 code, address longZero);
    function isValidAlias(address account) external returns (bool valid);

    /// Checks a protobuf SignatureMap over a message against the account's key, of any shape.
    function isAuthorized(address account, bytes calldata message, bytes calldata signatureMap)
        external returns (int64 code, bool authorized);
    /// Checks one ED25519 (64 bytes) or ECDSA (65 bytes) signature, for an account that has a single key.
    function isAuthorizedRaw(address account, bytes calldata hash, bytes calldata signature)
        external returns (bool authorized);
}

/// What an account answers at its own address.
interface IHederaAccount {
    function hbarAllowance(address spender) external returns (int64 code, int256 amount);
    function hbarApprove(address spender, int256 amount) external returns (int64 code);
    function setUnlimitedAutomaticAssociations(bool unlimited) external returns (int64 code);
}
