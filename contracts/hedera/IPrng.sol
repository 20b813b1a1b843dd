// SPDX-License-Identifier: MIT
pragma solidity >=0.6.2 <0.9.0;

/// The pseudorandom number generator, at 0x169.
interface IPrng {
    function getPseudorandomSeed() external returns (bytes32 seed);
}
