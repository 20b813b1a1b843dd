// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

interface Named {
    function name() external view returns (string memory);
}

contract Values {
    struct Point {
        int8 x;
        address owner;
    }

    struct Order {
        uint64 amount;
        Point[] path;
    }

    event Noted(string indexed topic, uint8, Point at);
    event Moved(uint256 indexed steps);
    event Moved(address indexed to, bool far);

    function scalars(bool a, string calldata b, bytes calldata c, bytes4 d, address e, uint8 f)
        external pure returns (bool, string memory, bytes memory, bytes4, address, uint8) {}
    function order(Order calldata given) external pure returns (Order memory) {}
    function grid(uint8[2][] calldata given) external pure returns (uint8[2][] memory) {}
    function named() external pure returns (uint256 low, string memory label) {}
    function partlyNamed() external pure returns (uint256 low, bool) {}
    function pick(uint256) external pure returns (uint256) {}
    function pick(bool) external pure returns (bool) {}
    function pick(Point calldata, string calldata) external pure returns (string memory) {}
    function id() external pure returns (bool) {}
    function then() external pure returns (bool) {}
}
