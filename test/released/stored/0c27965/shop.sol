// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

library Prices {
    function withTax(uint256 price) external pure returns (uint256) { return price + price / 10; }
}

library Labels {
    function greet(string calldata name) external pure returns (string memory) { return string.concat("Hello, ", name); }
}

interface ICounter {
    function count() external view returns (uint256);
}

contract Counter is ICounter {
    uint256 public count;
    event Counted(address indexed by, uint256 count);
    error TooMuch(uint256 most);

    constructor(uint256 start) { count = start; }

    function add(uint256 amount) external {
        if (amount > 10) revert TooMuch(10);
        emit Counted(msg.sender, count += amount);
    }
}

contract Shop {
    function quote(uint256 price) external pure returns (uint256) { return Prices.withTax(price); }
    function greet(string calldata name) external pure returns (string memory) { return Labels.greet(name); }
}
