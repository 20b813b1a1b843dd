// SPDX-License-Identifier: MIT
pragma solidity >=0.7.5 <0.9.0;
pragma abicoder v2;

import {IHederaTokenService} from "./IHederaTokenService.sol";

/// The schedule service, at 0x16b. `code` is 22 on success. `second` counts from 1970, and `value` is in tinybars.
/// Once a transaction has tried to schedule a call, a try to schedule anything more fails all of it.
interface IHederaScheduleService {
    /// Runs the call at `second`. The caller pays for it, and is its `msg.sender`.
    function scheduleCall(address to, uint256 second, uint256 gasLimit, uint64 value, bytes calldata data)
        external returns (int64 code, address schedule);
    /// Runs the call at `second` as `payer`, if that account has signed by then.
    function scheduleCallWithPayer(
        address to, address payer, uint256 second, uint256 gasLimit, uint64 value, bytes calldata data
    ) external returns (int64 code, address schedule);
    /// Runs the call as `payer` as soon as that account signs, which it may do until `second`.
    function executeCallOnPayerSignature(
        address to, address payer, uint256 second, uint256 gasLimit, uint64 value, bytes calldata data
    ) external returns (int64 code, address schedule);
    /// False for a second that is not in the future, is over 62 days away, or has no room for this much gas.
    function hasScheduleCapacity(uint256 second, uint256 gasLimit) external view returns (bool hasRoom);

    /// Schedules a token's creation, or `updateTokenInfo`, to run once it has its signatures. `service` is 0x167.
    function scheduleNative(address service, bytes calldata data, address payer)
        external returns (int64 code, address schedule);
    function getScheduledCreateFungibleTokenInfo(address schedule)
        external returns (int64 code, IHederaTokenService.FungibleTokenInfo memory info);
    function getScheduledCreateNonFungibleTokenInfo(address schedule)
        external returns (int64 code, IHederaTokenService.NonFungibleTokenInfo memory info);

    /// Signs with the calling contract's own key.
    function authorizeSchedule(address schedule) external returns (int64 code);
    /// Signs with a protobuf SignatureMap over the schedule's shard, realm and number, as 8 big-endian bytes each.
    function signSchedule(address schedule, bytes calldata signatureMap) external returns (int64 code);
    function deleteSchedule(address schedule) external returns (int64 code);
}

/// What a schedule answers at its own address, until it expires.
interface IHederaSchedule {
    /// Signs with the keys that signed the calling account's transaction.
    function signSchedule() external returns (int64 code);
    function deleteSchedule() external returns (int64 code);
}
