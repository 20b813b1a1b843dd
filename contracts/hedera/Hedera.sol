// SPDX-License-Identifier: MIT
// Older compilers refuse to call an address without code, and the system contracts have none.
pragma solidity ^0.8.10;

import {HederaResponseCodes} from "./HederaResponseCodes.sol";
import {IExchangeRate} from "./IExchangeRate.sol";
import {IHederaAccountService} from "./IHederaAccountService.sol";
import {IHederaScheduleService} from "./IHederaScheduleService.sol";
import {IHederaTokenService} from "./IHederaTokenService.sol";
import {IPrng} from "./IPrng.sol";

/// The system contracts, and operations on tokens and schedules that revert where a service would only return a code.
/// All of it is inlined, so there is nothing to deploy or link.
library Hedera {
    /// A system contract answered with a code other than SUCCESS.
    error HederaCallFailed(int64 responseCode);
    /// Hedera counts in int64.
    error HederaValueTooLarge(uint256 value);

    IHederaTokenService internal constant TOKENS = IHederaTokenService(address(0x167));
    IExchangeRate internal constant EXCHANGE_RATE = IExchangeRate(address(0x168));
    IPrng internal constant PRNG = IPrng(address(0x169));
    IHederaAccountService internal constant ACCOUNTS = IHederaAccountService(address(0x16a));
    IHederaScheduleService internal constant SCHEDULES = IHederaScheduleService(address(0x16b));

    uint256 internal constant ADMIN_KEY = 1;
    uint256 internal constant KYC_KEY = 2;
    uint256 internal constant FREEZE_KEY = 4;
    uint256 internal constant WIPE_KEY = 8;
    uint256 internal constant SUPPLY_KEY = 16;
    uint256 internal constant FEE_SCHEDULE_KEY = 32;
    uint256 internal constant PAUSE_KEY = 64;

    /// For any call that has no helper here: `Hedera.check(Hedera.TOKENS.pauseToken(token))`.
    function check(int64 code) internal pure {
        if (code != HederaResponseCodes.SUCCESS) revert HederaCallFailed(code);
    }

    function toInt64(uint256 value) internal pure returns (int64) {
        if (value > uint64(type(int64).max)) revert HederaValueTooLarge(value);
        return int64(uint64(value));
    }

    /// The settings of a token whose treasury is this contract, which also holds the keys in `roles`.
    function ownToken(string memory name, string memory symbol, uint256 roles)
        internal view returns (IHederaTokenService.HederaToken memory token)
    {
        token.name = name;
        token.symbol = symbol;
        token.treasury = address(this);
        token.expiry = IHederaTokenService.Expiry(0, address(this), 90 days);
        if (roles == 0) return token;
        token.tokenKeys = new IHederaTokenService.TokenKey[](1);
        token.tokenKeys[0].keyType = roles;
        token.tokenKeys[0].key.contractId = address(this);
    }

    /// `fee` is the most, in tinybars, that this contract pays for the creation.
    function createFungible(IHederaTokenService.HederaToken memory token, uint256 supply, uint8 decimals, uint256 fee)
        internal returns (address)
    {
        (int64 code, address created) =
            TOKENS.createFungibleToken{value: fee}(token, toInt64(supply), int32(uint32(decimals)));
        check(code);
        return created;
    }

    function createNonFungible(IHederaTokenService.HederaToken memory token, uint256 fee) internal returns (address) {
        (int64 code, address created) = TOKENS.createNonFungibleToken{value: fee}(token);
        check(code);
        return created;
    }

    /// Mints to the treasury, and gives the new total supply. Needs the supply key.
    function mint(address token, uint256 amount) internal returns (uint256) {
        (int64 code, int64 totalSupply,) = TOKENS.mintToken(token, toInt64(amount), new bytes[](0));
        check(code);
        return uint64(totalSupply);
    }

    /// Mints one NFT for each item, and gives their serials.
    function mintNfts(address token, bytes[] memory metadata) internal returns (int64[] memory) {
        (int64 code,, int64[] memory serials) = TOKENS.mintToken(token, 0, metadata);
        check(code);
        return serials;
    }

    /// Burns from the treasury, and gives the new total supply. Needs the supply key.
    function burn(address token, uint256 amount) internal returns (uint256) {
        (int64 code, int64 totalSupply) = TOKENS.burnToken(token, toInt64(amount), new int64[](0));
        check(code);
        return uint64(totalSupply);
    }

    function burnNfts(address token, int64[] memory serials) internal {
        (int64 code,) = TOKENS.burnToken(token, 0, serials);
        check(code);
    }

    /// Lets this contract hold the token. Being associated already is no failure.
    function associate(address token) internal {
        int64 code = TOKENS.associateToken(address(this), token);
        if (code != HederaResponseCodes.TOKEN_ALREADY_ASSOCIATED_TO_ACCOUNT) check(code);
    }

    function dissociate(address token) internal {
        check(TOKENS.dissociateToken(address(this), token));
    }

    /// `from` is this contract, or an owner that has given it an allowance.
    function transfer(address token, address from, address to, uint256 amount) internal {
        check(TOKENS.transferToken(token, from, to, toInt64(amount)));
    }

    function transferNft(address token, address from, address to, uint256 serial) internal {
        check(TOKENS.transferNFT(token, from, to, toInt64(serial)));
    }

    /// Lets `spender` move this contract's own tokens.
    function approve(address token, address spender, uint256 amount) internal {
        check(TOKENS.approve(token, spender, amount));
    }

    function approveNft(address token, address spender, uint256 serial) internal {
        check(TOKENS.approveNFT(token, spender, serial));
    }

    /// Has the network make a call at `second`, and gives the schedule. This contract is the caller, and pays then for
    /// the gas and the `value`, in tinybars. Its key must be its own id, as it is if it has no admin key.
    function scheduleCall(address to, uint256 second, uint256 gasLimit, uint256 value, bytes memory data)
        internal returns (address)
    {
        (int64 code, address schedule) = SCHEDULES.scheduleCall(to, second, gasLimit, uint64(toInt64(value)), data);
        check(code);
        return schedule;
    }

    /// As `scheduleCall`, but `payer` is the caller and pays. It has to sign before `second`.
    function scheduleCallWithPayer(
        address to, address payer, uint256 second, uint256 gasLimit, uint256 value, bytes memory data
    ) internal returns (address schedule) {
        int64 code;
        (code, schedule) = SCHEDULES.scheduleCallWithPayer(to, payer, second, gasLimit, uint64(toInt64(value)), data);
        check(code);
    }

    /// As `scheduleCallWithPayer`, but the call runs as soon as `payer` signs.
    function executeCallOnPayerSignature(
        address to, address payer, uint256 second, uint256 gasLimit, uint256 value, bytes memory data
    ) internal returns (address schedule) {
        int64 code;
        (code, schedule) =
            SCHEDULES.executeCallOnPayerSignature(to, payer, second, gasLimit, uint64(toInt64(value)), data);
        check(code);
    }

    /// Gives `second` if it has room for a call, or else the first that has of those 1, 2, 4 and so on seconds later,
    /// up to `maxDelay`. A transaction has only one try at scheduling a call, so it has to look first.
    function secondWithRoom(uint256 second, uint256 gasLimit, uint256 maxDelay) internal view returns (uint256) {
        for (uint256 delay; delay <= maxDelay && delay <= 62 days; delay = delay == 0 ? 1 : delay * 2) {
            if (SCHEDULES.hasScheduleCapacity(second + delay, gasLimit)) return second + delay;
        }
        revert HederaCallFailed(HederaResponseCodes.SCHEDULE_EXPIRY_IS_BUSY);
    }

    /// Signs a schedule with this contract's key, which lets it spend or do whatever it needs that key for.
    function authorizeSchedule(address schedule) internal {
        check(SCHEDULES.authorizeSchedule(schedule));
    }

    /// Withdraws a schedule whose admin key this contract is, as it is for the calls that it schedules.
    function deleteSchedule(address schedule) internal {
        check(SCHEDULES.deleteSchedule(schedule));
    }
}
