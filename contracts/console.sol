// SPDX-License-Identifier: MIT
pragma solidity >=0.5.0 <0.9.0;

/// @notice Prints from a contract on Tendril's local network: `console.log("%s has %d", owner, balance)`.
/// On Hedera the same calls print nothing, and still cost gas.
/// @dev `log` takes up to four of uint256, string, bool and address. Use `logInt` for a signed number: an overload
/// of `log` for it would make every call with a literal, such as `log(1)`, ambiguous.
library console {
    /// @dev The text "console.log" as an address. Nothing is deployed there, and the network watches the calls to it.
    address internal constant CONSOLE_ADDRESS = 0x000000000000000000636F6e736F6c652e6c6f67;

    function callConsole(bytes memory line) private view {
        (bool ignored, ) = CONSOLE_ADDRESS.staticcall(line);
        ignored;
    }

    /// @dev Solidity lets no pure function make a call, so this hides the call behind a pointer of a pure type.
    function emitLine(bytes memory line) private pure {
        function(bytes memory) internal view asView = callConsole;
        function(bytes memory) internal pure asPure;
        assembly { asPure := asView }
        asPure(line);
    }

    // One value of a named type.
    function logInt(int256 p0) internal pure { emitLine(abi.encodeWithSignature("log(int256)", p0)); }
    function logUint(uint256 p0) internal pure { emitLine(abi.encodeWithSignature("log(uint256)", p0)); }
    function logString(string memory p0) internal pure { emitLine(abi.encodeWithSignature("log(string)", p0)); }
    function logBool(bool p0) internal pure { emitLine(abi.encodeWithSignature("log(bool)", p0)); }
    function logAddress(address p0) internal pure { emitLine(abi.encodeWithSignature("log(address)", p0)); }
    function logBytes(bytes memory p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes)", p0)); }
    function logBytes1(bytes1 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes1)", p0)); }
    function logBytes2(bytes2 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes2)", p0)); }
    function logBytes3(bytes3 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes3)", p0)); }
    function logBytes4(bytes4 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes4)", p0)); }
    function logBytes5(bytes5 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes5)", p0)); }
    function logBytes6(bytes6 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes6)", p0)); }
    function logBytes7(bytes7 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes7)", p0)); }
    function logBytes8(bytes8 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes8)", p0)); }
    function logBytes9(bytes9 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes9)", p0)); }
    function logBytes10(bytes10 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes10)", p0)); }
    function logBytes11(bytes11 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes11)", p0)); }
    function logBytes12(bytes12 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes12)", p0)); }
    function logBytes13(bytes13 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes13)", p0)); }
    function logBytes14(bytes14 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes14)", p0)); }
    function logBytes15(bytes15 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes15)", p0)); }
    function logBytes16(bytes16 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes16)", p0)); }
    function logBytes17(bytes17 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes17)", p0)); }
    function logBytes18(bytes18 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes18)", p0)); }
    function logBytes19(bytes19 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes19)", p0)); }
    function logBytes20(bytes20 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes20)", p0)); }
    function logBytes21(bytes21 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes21)", p0)); }
    function logBytes22(bytes22 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes22)", p0)); }
    function logBytes23(bytes23 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes23)", p0)); }
    function logBytes24(bytes24 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes24)", p0)); }
    function logBytes25(bytes25 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes25)", p0)); }
    function logBytes26(bytes26 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes26)", p0)); }
    function logBytes27(bytes27 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes27)", p0)); }
    function logBytes28(bytes28 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes28)", p0)); }
    function logBytes29(bytes29 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes29)", p0)); }
    function logBytes30(bytes30 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes30)", p0)); }
    function logBytes31(bytes31 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes31)", p0)); }
    function logBytes32(bytes32 p0) internal pure { emitLine(abi.encodeWithSignature("log(bytes32)", p0)); }

    // An empty line.
    function log() internal pure { emitLine(abi.encodeWithSignature("log()")); }

    // One value.
    function log(uint256 p0) internal pure { emitLine(abi.encodeWithSignature("log(uint256)", p0)); }
    function log(string memory p0) internal pure { emitLine(abi.encodeWithSignature("log(string)", p0)); }
    function log(bool p0) internal pure { emitLine(abi.encodeWithSignature("log(bool)", p0)); }
    function log(address p0) internal pure { emitLine(abi.encodeWithSignature("log(address)", p0)); }

    // Two values. Here and below, a first string may place the others with %s or %d.
    function log(uint256 p0, uint256 p1) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256)", p0, p1)); }
    function log(uint256 p0, string memory p1) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string)", p0, p1)); }
    function log(uint256 p0, bool p1) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool)", p0, p1)); }
    function log(uint256 p0, address p1) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address)", p0, p1)); }
    function log(string memory p0, uint256 p1) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256)", p0, p1)); }
    function log(string memory p0, string memory p1) internal pure { emitLine(abi.encodeWithSignature("log(string,string)", p0, p1)); }
    function log(string memory p0, bool p1) internal pure { emitLine(abi.encodeWithSignature("log(string,bool)", p0, p1)); }
    function log(string memory p0, address p1) internal pure { emitLine(abi.encodeWithSignature("log(string,address)", p0, p1)); }
    function log(bool p0, uint256 p1) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256)", p0, p1)); }
    function log(bool p0, string memory p1) internal pure { emitLine(abi.encodeWithSignature("log(bool,string)", p0, p1)); }
    function log(bool p0, bool p1) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool)", p0, p1)); }
    function log(bool p0, address p1) internal pure { emitLine(abi.encodeWithSignature("log(bool,address)", p0, p1)); }
    function log(address p0, uint256 p1) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256)", p0, p1)); }
    function log(address p0, string memory p1) internal pure { emitLine(abi.encodeWithSignature("log(address,string)", p0, p1)); }
    function log(address p0, bool p1) internal pure { emitLine(abi.encodeWithSignature("log(address,bool)", p0, p1)); }
    function log(address p0, address p1) internal pure { emitLine(abi.encodeWithSignature("log(address,address)", p0, p1)); }

    // Three values.
    function log(uint256 p0, uint256 p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,uint256)", p0, p1, p2)); }
    function log(uint256 p0, uint256 p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,string)", p0, p1, p2)); }
    function log(uint256 p0, uint256 p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,bool)", p0, p1, p2)); }
    function log(uint256 p0, uint256 p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,address)", p0, p1, p2)); }
    function log(uint256 p0, string memory p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,uint256)", p0, p1, p2)); }
    function log(uint256 p0, string memory p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,string)", p0, p1, p2)); }
    function log(uint256 p0, string memory p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,bool)", p0, p1, p2)); }
    function log(uint256 p0, string memory p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,address)", p0, p1, p2)); }
    function log(uint256 p0, bool p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,uint256)", p0, p1, p2)); }
    function log(uint256 p0, bool p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,string)", p0, p1, p2)); }
    function log(uint256 p0, bool p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,bool)", p0, p1, p2)); }
    function log(uint256 p0, bool p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,address)", p0, p1, p2)); }
    function log(uint256 p0, address p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,uint256)", p0, p1, p2)); }
    function log(uint256 p0, address p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,string)", p0, p1, p2)); }
    function log(uint256 p0, address p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,bool)", p0, p1, p2)); }
    function log(uint256 p0, address p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,address)", p0, p1, p2)); }
    function log(string memory p0, uint256 p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,uint256)", p0, p1, p2)); }
    function log(string memory p0, uint256 p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,string)", p0, p1, p2)); }
    function log(string memory p0, uint256 p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,bool)", p0, p1, p2)); }
    function log(string memory p0, uint256 p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,address)", p0, p1, p2)); }
    function log(string memory p0, string memory p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(string,string,uint256)", p0, p1, p2)); }
    function log(string memory p0, string memory p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(string,string,string)", p0, p1, p2)); }
    function log(string memory p0, string memory p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(string,string,bool)", p0, p1, p2)); }
    function log(string memory p0, string memory p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(string,string,address)", p0, p1, p2)); }
    function log(string memory p0, bool p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,uint256)", p0, p1, p2)); }
    function log(string memory p0, bool p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,string)", p0, p1, p2)); }
    function log(string memory p0, bool p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,bool)", p0, p1, p2)); }
    function log(string memory p0, bool p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,address)", p0, p1, p2)); }
    function log(string memory p0, address p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(string,address,uint256)", p0, p1, p2)); }
    function log(string memory p0, address p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(string,address,string)", p0, p1, p2)); }
    function log(string memory p0, address p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(string,address,bool)", p0, p1, p2)); }
    function log(string memory p0, address p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(string,address,address)", p0, p1, p2)); }
    function log(bool p0, uint256 p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,uint256)", p0, p1, p2)); }
    function log(bool p0, uint256 p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,string)", p0, p1, p2)); }
    function log(bool p0, uint256 p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,bool)", p0, p1, p2)); }
    function log(bool p0, uint256 p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,address)", p0, p1, p2)); }
    function log(bool p0, string memory p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,uint256)", p0, p1, p2)); }
    function log(bool p0, string memory p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,string)", p0, p1, p2)); }
    function log(bool p0, string memory p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,bool)", p0, p1, p2)); }
    function log(bool p0, string memory p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,address)", p0, p1, p2)); }
    function log(bool p0, bool p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,uint256)", p0, p1, p2)); }
    function log(bool p0, bool p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,string)", p0, p1, p2)); }
    function log(bool p0, bool p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,bool)", p0, p1, p2)); }
    function log(bool p0, bool p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,address)", p0, p1, p2)); }
    function log(bool p0, address p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,uint256)", p0, p1, p2)); }
    function log(bool p0, address p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,string)", p0, p1, p2)); }
    function log(bool p0, address p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,bool)", p0, p1, p2)); }
    function log(bool p0, address p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,address)", p0, p1, p2)); }
    function log(address p0, uint256 p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,uint256)", p0, p1, p2)); }
    function log(address p0, uint256 p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,string)", p0, p1, p2)); }
    function log(address p0, uint256 p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,bool)", p0, p1, p2)); }
    function log(address p0, uint256 p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,address)", p0, p1, p2)); }
    function log(address p0, string memory p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(address,string,uint256)", p0, p1, p2)); }
    function log(address p0, string memory p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(address,string,string)", p0, p1, p2)); }
    function log(address p0, string memory p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(address,string,bool)", p0, p1, p2)); }
    function log(address p0, string memory p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(address,string,address)", p0, p1, p2)); }
    function log(address p0, bool p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,uint256)", p0, p1, p2)); }
    function log(address p0, bool p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,string)", p0, p1, p2)); }
    function log(address p0, bool p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,bool)", p0, p1, p2)); }
    function log(address p0, bool p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,address)", p0, p1, p2)); }
    function log(address p0, address p1, uint256 p2) internal pure { emitLine(abi.encodeWithSignature("log(address,address,uint256)", p0, p1, p2)); }
    function log(address p0, address p1, string memory p2) internal pure { emitLine(abi.encodeWithSignature("log(address,address,string)", p0, p1, p2)); }
    function log(address p0, address p1, bool p2) internal pure { emitLine(abi.encodeWithSignature("log(address,address,bool)", p0, p1, p2)); }
    function log(address p0, address p1, address p2) internal pure { emitLine(abi.encodeWithSignature("log(address,address,address)", p0, p1, p2)); }

    // Four values.
    function log(uint256 p0, uint256 p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,uint256,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,uint256,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,uint256,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,uint256,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,string,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,string,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,string,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,string,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,bool,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,bool,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,bool,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,bool,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,address,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,address,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,address,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, uint256 p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,uint256,address,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,uint256,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,uint256,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,uint256,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,uint256,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,string,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,string,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,string,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,string,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,bool,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,bool,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,bool,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,bool,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,address,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,address,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,address,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, string memory p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,string,address,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,uint256,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,uint256,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,uint256,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,uint256,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,string,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,string,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,string,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,string,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,bool,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,bool,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,bool,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,bool,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,address,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,address,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,address,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, bool p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,bool,address,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,uint256,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,uint256,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,uint256,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,uint256,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,string,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,string,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,string,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,string,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,bool,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,bool,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,bool,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,bool,address)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,address,uint256)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,address,string)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,address,bool)", p0, p1, p2, p3)); }
    function log(uint256 p0, address p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(uint256,address,address,address)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,uint256,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,uint256,string)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,uint256,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,uint256,address)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,string,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,string,string)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,string,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,string,address)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,bool,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,bool,string)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,bool,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,bool,address)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,address,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,address,string)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,address,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, uint256 p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,uint256,address,address)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,uint256,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,uint256,string)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,uint256,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,uint256,address)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,string,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,string,string)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,string,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,string,address)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,bool,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,bool,string)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,bool,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,bool,address)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,address,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,address,string)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,address,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, string memory p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,string,address,address)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,uint256,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,uint256,string)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,uint256,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,uint256,address)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,string,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,string,string)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,string,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,string,address)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,bool,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,bool,string)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,bool,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,bool,address)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,address,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,address,string)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,address,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, bool p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,bool,address,address)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,uint256,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,uint256,string)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,uint256,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,uint256,address)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,string,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,string,string)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,string,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,string,address)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,bool,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,bool,string)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,bool,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,bool,address)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,address,uint256)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,address,string)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,address,bool)", p0, p1, p2, p3)); }
    function log(string memory p0, address p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(string,address,address,address)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,uint256,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,uint256,string)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,uint256,bool)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,uint256,address)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,string,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,string,string)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,string,bool)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,string,address)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,bool,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,bool,string)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,bool,bool)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,bool,address)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,address,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,address,string)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,address,bool)", p0, p1, p2, p3)); }
    function log(bool p0, uint256 p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,uint256,address,address)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,uint256,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,uint256,string)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,uint256,bool)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,uint256,address)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,string,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,string,string)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,string,bool)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,string,address)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,bool,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,bool,string)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,bool,bool)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,bool,address)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,address,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,address,string)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,address,bool)", p0, p1, p2, p3)); }
    function log(bool p0, string memory p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,string,address,address)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,uint256,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,uint256,string)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,uint256,bool)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,uint256,address)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,string,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,string,string)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,string,bool)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,string,address)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,bool,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,bool,string)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,bool,bool)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,bool,address)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,address,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,address,string)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,address,bool)", p0, p1, p2, p3)); }
    function log(bool p0, bool p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,bool,address,address)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,uint256,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,uint256,string)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,uint256,bool)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,uint256,address)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,string,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,string,string)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,string,bool)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,string,address)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,bool,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,bool,string)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,bool,bool)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,bool,address)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,address,uint256)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,address,string)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,address,bool)", p0, p1, p2, p3)); }
    function log(bool p0, address p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(bool,address,address,address)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,uint256,uint256)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,uint256,string)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,uint256,bool)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,uint256,address)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,string,uint256)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,string,string)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,string,bool)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,string,address)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,bool,uint256)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,bool,string)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,bool,bool)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,bool,address)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,address,uint256)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,address,string)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,address,bool)", p0, p1, p2, p3)); }
    function log(address p0, uint256 p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,uint256,address,address)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,uint256,uint256)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,uint256,string)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,uint256,bool)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,uint256,address)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,string,uint256)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,string,string)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,string,bool)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,string,address)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,bool,uint256)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,bool,string)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,bool,bool)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,bool,address)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,address,uint256)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,address,string)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,address,bool)", p0, p1, p2, p3)); }
    function log(address p0, string memory p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,string,address,address)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,uint256,uint256)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,uint256,string)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,uint256,bool)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,uint256,address)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,string,uint256)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,string,string)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,string,bool)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,string,address)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,bool,uint256)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,bool,string)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,bool,bool)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,bool,address)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,address,uint256)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,address,string)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,address,bool)", p0, p1, p2, p3)); }
    function log(address p0, bool p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,bool,address,address)", p0, p1, p2, p3)); }
    function log(address p0, address p1, uint256 p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,uint256,uint256)", p0, p1, p2, p3)); }
    function log(address p0, address p1, uint256 p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,uint256,string)", p0, p1, p2, p3)); }
    function log(address p0, address p1, uint256 p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,uint256,bool)", p0, p1, p2, p3)); }
    function log(address p0, address p1, uint256 p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,uint256,address)", p0, p1, p2, p3)); }
    function log(address p0, address p1, string memory p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,string,uint256)", p0, p1, p2, p3)); }
    function log(address p0, address p1, string memory p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,string,string)", p0, p1, p2, p3)); }
    function log(address p0, address p1, string memory p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,string,bool)", p0, p1, p2, p3)); }
    function log(address p0, address p1, string memory p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,string,address)", p0, p1, p2, p3)); }
    function log(address p0, address p1, bool p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,bool,uint256)", p0, p1, p2, p3)); }
    function log(address p0, address p1, bool p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,bool,string)", p0, p1, p2, p3)); }
    function log(address p0, address p1, bool p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,bool,bool)", p0, p1, p2, p3)); }
    function log(address p0, address p1, bool p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,bool,address)", p0, p1, p2, p3)); }
    function log(address p0, address p1, address p2, uint256 p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,address,uint256)", p0, p1, p2, p3)); }
    function log(address p0, address p1, address p2, string memory p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,address,string)", p0, p1, p2, p3)); }
    function log(address p0, address p1, address p2, bool p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,address,bool)", p0, p1, p2, p3)); }
    function log(address p0, address p1, address p2, address p3) internal pure { emitLine(abi.encodeWithSignature("log(address,address,address,address)", p0, p1, p2, p3)); }
}
