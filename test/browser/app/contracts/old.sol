pragma solidity ^0.5.0;

contract Old {
    uint256 public age = 5;
}
