// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

contract Counter {
    uint256 public count;
    event Incremented(address indexed by, uint256 value);

    constructor(uint256 start) payable {
        require(start != 13, "unlucky");
        count = start;
    }

    function increment() external returns (uint256) {
        emit Incremented(msg.sender, ++count);
        return count;
    }

    function refuse() external pure {
        revert("not today");
    }
}

contract Child {
    constructor() payable {}

    function destroy(address payable heir) external {
        selfdestruct(heir);
    }
}

contract Probe {
    mapping(uint256 => uint256) public slots;

    receive() external payable {}

    function caller() external payable returns (address, uint256, uint256) {
        return (msg.sender, msg.value, address(this).balance);
    }

    function balanceOf(address account) external view returns (uint256) {
        return account.balance;
    }

    function blockValues() external view returns (uint256, uint256, address, uint256, uint256, uint256, bytes32) {
        return (block.chainid, block.basefee, block.coinbase, block.gaslimit, block.timestamp, block.number, blockhash(block.number - 1));
    }

    function pay(address to) external payable returns (bool ok) {
        (ok, ) = to.call{value: msg.value}("");
    }

    function payThenRevert(address to) external payable {
        (bool ok, ) = to.call{value: msg.value}("");
        slots[0] = 1;
        require(!ok, "undone");
    }

    function forward(address to, uint256 gasLimit, bytes calldata data) external returns (bool ok, bytes memory output) {
        (ok, output) = to.call{gas: gasLimit}(data);
    }

    function create() external returns (address) {
        return address(new Child());
    }

    function create2(bytes32 salt) external returns (address) {
        return address(new Child{salt: salt}());
    }

    function createAndDestroy(bytes32 salt, address payable heir) external payable returns (address) {
        Child child = new Child{salt: salt, value: msg.value}();
        child.destroy(heir);
        return address(child);
    }

    function childCodeHash() external pure returns (bytes32) {
        return keccak256(type(Child).creationCode);
    }

    function fill(uint256 from, uint256 to, uint256 value) public {
        for (uint256 i = from; i < to; i++) slots[i] = value;
    }

    function nest(uint256 depth, uint256 from) external {
        if (depth == 0) fill(from, from + 10, 1);
        else this.nest(depth - 1, from);
    }

    function fillIfAble(uint256 from) external returns (bool) {
        try this.nest(12, from) {
            return true;
        } catch {
            return false;
        }
    }

    function demandGas(uint256 amount) external view {
        require(gasleft() > amount, "more gas");
    }

    function spin() external pure {
        while (true) {}
    }
}

/// Calls anything in its own name, and hands back what happened.
contract Forwarder {
    receive() external payable {}

    function forward(address to, bytes memory data) public payable returns (bool ok, bytes memory out, uint256 gas) {
        gas = gasleft();
        (ok, out) = to.call{value: msg.value}(data);
        gas -= gasleft();
    }

    function peek(address to, bytes memory data) external view returns (bool ok, bytes memory out, uint256 gas) {
        gas = gasleft();
        (ok, out) = to.staticcall(data);
        gas -= gasleft();
    }

    function borrow(address to, bytes memory data) external returns (bool ok, bytes memory out, uint256 gas) {
        gas = gasleft();
        (ok, out) = to.delegatecall(data);
        gas -= gasleft();
    }

    function repeat(address to, bytes memory data, uint256 times) external {
        for (uint256 i; i < times; i++) forward(to, data);
    }

    function forwardAndRevert(address to, bytes memory data) external {
        forward(to, data);
        revert("undone");
    }
}
