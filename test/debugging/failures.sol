// SPDX-License-Identifier: MIT
// Each way to fail is one function of Cases. A comment such as "@name" marks a line for test/debugging/failures.ts.
// The text of this line — «ünïcödé» — makes byte offsets differ from character offsets.
pragma solidity ^0.8.27;

error TooMuch(uint256 asked, uint256 most);

function capped(uint256 x) pure returns (uint256) {
    require(x < 100, "free function"); // @free
    return x;
}

library Maths {
    function half(uint256 x) internal pure returns (uint256) {
        require(x % 2 == 0, "odd"); // @half
        return x / 2;
    }
}

library Linked {
    function root(uint256 x) public pure returns (uint256) {
        if (x > 1) revert("no root"); // @linked
        return x;
    }
}

interface IMissing {
    function absent() external;
    function count() external view returns (uint256);
    function poke() external payable;
    function quiet() external returns (uint256);
    function take(uint256 a, uint256 b) external;
}

contract Leaf {
    error Refused(address who);
    uint256 public count;

    function refuse() external view {
        _refuse(); // @leafCalls
    }

    function _refuse() internal view {
        if (count == 0) revert Refused(msg.sender); // @leafRefuses
    }

    function silent() external view {
        require(count > 0); // @leafSilent
    }

    function poke() external { // @leafPoke
        count++; // @leafWrites
    }

    function quiet() external {}

    function take(uint256 a, uint256 b) external { // @leafTake
        count = a + b;
    }

    function burn() external {
        while (true) count++; // @leafBurns
    }
}

contract Middle {
    function relay(Leaf leaf) external view {
        leaf.refuse(); // @middle
    }
}

contract Picky {
    uint256 total;

    receive() external payable {
        require(msg.value > 5, "too little"); // @receive
    }

    fallback() external {
        revert("no such thing"); // @fallback
    }
}

contract Hoarder {
    uint256 total;

    receive() external payable {
        total = 1; // @hoards
    }
}

contract Forwarder {
    address immutable target;

    constructor(address implementation) {
        target = implementation;
    }

    fallback() external {
        address to = target;
        assembly {
            calldatacopy(0, 0, calldatasize())
            let ok := delegatecall(gas(), to, 0, calldatasize(), 0, 0) // @forwards
            returndatacopy(0, 0, returndatasize())
            if iszero(ok) { revert(0, returndatasize()) }
            return(0, returndatasize())
        }
    }
}

contract Parent {
    constructor(uint256 x) {
        require(x != 1, "parent"); // @parent
    }
}

contract Child is Parent {
    uint256 immutable share;

    constructor(uint256 x) Parent(x) { // @childHeader
        share = _share(x); // @childCalls
    }

    function _share(uint256 x) private pure returns (uint256) {
        return 100 / x; // @childDivides
    }

    function fail() external view {
        require(share == 0, "child"); // @childFails
    }
}

abstract contract Base {
    uint256 internal total;

    function settle(uint256 x) internal virtual {
        require(x > 10, "base"); // @base
        total += x;
    }
}

contract Cases is Base {
    using Maths for uint256;

    enum Colour { Red, Green }

    uint256 constant LIMIT = 10;
    Leaf leaf = new Leaf();
    Middle middle = new Middle();
    Picky picky = new Picky();
    Hoarder hoarder = new Hoarder();
    Forwarder forwarder = new Forwarder(address(leaf));
    address owner;
    uint256[] public items; // @getter
    Colour colour;
    function(uint256) internal view pointer;

    modifier onlyOwner() {
        require(msg.sender == owner, "not the owner"); // @onlyOwner
        _;
    }

    modifier counted() {
        total++;
        _;
        require(total < 2, "afterwards"); // @afterwards
    }

    modifier checked(uint256 x) {
        _check(x); // @modifierCalls
        _;
    }

    function _check(uint256 x) internal view {
        require(x + total > LIMIT, "checked"); // @check
    }

    function reason(uint256 x) external pure {
        require(x > 0, "first");
        require(x > 1, "second"); // @reason
        require(x > 2, "third");
    }

    function noReason(uint256 x) external pure {
        require(x != 5);
        require(x != 1); // @noReason
        require(x != 7);
    }

    function bareRevert(uint256 x) external {
        total = x;
        if (x == 1) {
            revert(); // @bareRevert
        }
    }

    function customError(uint256 x) external pure {
        if (x > LIMIT) return;
        revert TooMuch(x, 0); // @customError
    }

    function requireWithError(uint256 x) external pure {
        require(x > LIMIT, TooMuch(x, LIMIT)); // @requireWithError
    }

    function manyLines(uint256 x) external pure {
        require( // @manyLines
            x > LIMIT,
            "many lines"
        );
    }

    function sameTwice(uint256 x) external {
        if (x == 0) {
            total = 5;
            require(owner != address(0), "same");
        } else {
            total = 6;
            require(owner != address(0), "same"); // @sameTwice
        }
    }

    function assertion(uint256 x) external pure {
        assert(x != 0);
        assert(x != 1); // @assertion
    }

    function overflow(uint256 x) external returns (uint256) {
        total += x;
        return type(uint256).max + x; // @overflow
    }

    function underflow(uint256 x) external {
        total -= x; // @underflow
    }

    function division(uint256 x) external view returns (uint256) {
        return x / total; // @division
    }

    function index(uint256 x) external view returns (uint256) {
        return items[x]; // @index
    }

    function pop(uint256) external {
        items.pop(); // @pop
    }

    function conversion(uint256 x) external {
        colour = Colour(x + 1); // @conversion
    }

    function allocation(uint256 x) external pure returns (uint256) {
        return new uint256[](x << 100).length; // @allocation
    }

    function unsetPointer(uint256 x) external view {
        pointer(x); // @unsetPointer
    }

    function setPointer(uint256 x) external {
        pointer = _check;
        pointer(x); // @setPointer
    }

    function assemblyRevert(uint256 x) external pure {
        assembly {
            if x { revert(0, 0) } // @assemblyRevert
        }
    }

    function invalidOpcode(uint256 x) external pure {
        assembly {
            if x { invalid() } // @invalidOpcode
        }
    }

    function internalCalls(uint256 x) external {
        total = 2;
        _outer(x); // @internalCalls
    }

    function _outer(uint256 x) internal {
        _check(x + 100);
        total = 3;
        _check(x); // @outer
    }

    function recursion(uint256 x) external pure returns (uint256) {
        return _down(x + 1); // @recursion
    }

    function _down(uint256 x) internal pure returns (uint256) {
        require(x > 0, "bottom"); // @bottom
        return _down(x - 1) + 1; // @down
    }

    function inModifier(uint256) external onlyOwner {} // @inModifier

    function secondModifier(uint256) external counted onlyOwner {} // @secondModifier

    function afterBody(uint256 x) external counted { // @afterBody
        total += x;
    }

    function underModifier(uint256 x) external counted {
        require(x == 0, "in the body"); // @underModifier
    }

    function modifierCall(uint256 x) external checked(x) {} // @modifierCall

    function inLibrary(uint256 x) external pure returns (uint256) {
        return x.half(); // @inLibrary
    }

    function inLinkedLibrary(uint256 x) external pure returns (uint256) {
        return Linked.root(x + 1); // @inLinkedLibrary
    }

    function inFreeFunction(uint256 x) external pure returns (uint256) {
        return capped(x + 100); // @inFreeFunction
    }

    function inBase(uint256 x) external {
        settle(x); // @inBase
    }

    function settle(uint256 x) internal override {
        total = 0;
        super.settle(x); // @super
    }

    function inLoop(uint256 x) external {
        for (uint256 i; i < 5; i++) {
            if (i == x) continue;
            total += i;
            require(total < 5, "in the loop"); // @inLoop
        }
    }

    function inCallee(uint256) external view {
        leaf.refuse(); // @inCallee
    }

    function threeDeep(uint256) external view {
        middle.relay(leaf); // @threeDeep
    }

    function silentCallee(uint256) external view {
        leaf.silent(); // @silentCallee
    }

    function throughThis(uint256 x) external view {
        this.reason(x); // @throughThis
    }

    function throughProxy(uint256) external view {
        Leaf(address(forwarder)).refuse(); // @throughProxy
    }

    function caught(uint256) external view {
        try leaf.refuse() {} catch {
            revert("caught"); // @caught
        }
    }

    function notCaught(uint256) external view {
        try leaf.refuse() {} catch Error(string memory) {} // @notCaught
    }

    function lowLevel(uint256) external {
        (bool ok,) = address(leaf).call(abi.encodeCall(Leaf.silent, ()));
        require(ok); // @lowLevel
    }

    function bubbledByHand(uint256) external {
        (bool ok, bytes memory data) = address(leaf).call(abi.encodeCall(Leaf.refuse, ())); // @bubbledByHand
        if (!ok) assembly { revert(add(data, 32), mload(data)) }
    }

    function noSuchFunction(uint256) external {
        IMissing(address(leaf)).absent(); // @noSuchFunction
    }

    function notPayable(uint256) external payable {
        IMissing(address(leaf)).poke{value: 1}(); // @notPayable
    }

    function noReceive(uint256) external payable {
        payable(address(leaf)).transfer(1); // @noReceive
    }

    function noCode(uint256) external {
        IMissing(address(0xdead0000)).absent(); // @noCode
    }

    function noCodeWithResult(uint256) external view returns (uint256) {
        return IMissing(address(0xdead0000)).count(); // @noCodeWithResult
    }

    function shortResult(uint256) external returns (uint256) {
        return IMissing(address(leaf)).quiet(); // @shortResult
    }

    function shortCallData(uint256 x) external {
        (bool ok,) = address(leaf).call(abi.encodeWithSelector(Leaf.take.selector, x)); // @shortCallData
        if (!ok) assembly { returndatacopy(0, 0, returndatasize()) revert(0, returndatasize()) }
    }

    function noBalance(uint256) external {
        payable(msg.sender).transfer(1e15); // @noBalance
    }

    function stipend(uint256) external payable {
        payable(address(hoarder)).transfer(1); // @stipend
    }

    function inReceive(uint256) external payable {
        payable(address(picky)).transfer(1); // @inReceive
    }

    function inFallback(uint256) external {
        IMissing(address(picky)).absent(); // @inFallback
    }

    function staticWrite(uint256) external view {
        IView(address(leaf)).poke(); // @staticWrite
    }

    function outOfGas(uint256 x) external {
        while (x > 0) items.push(x); // @outOfGas
    }

    function calleeOutOfGas(uint256) external {
        leaf.burn{gas: 50_000}(); // @calleeOutOfGas
    }

    function inNew(uint256 x) external {
        new Child(x - 1); // @inNew
    }

    function inBaseConstructor(uint256 x) external {
        new Child(x); // @inBaseConstructor
    }

    function inNewChild(uint256 x) external {
        Child child = new Child(x + 1);
        child.fail(); // @inNewChild
    }
}

interface IView {
    function poke() external view;
}

contract Founded is Parent {
    uint256 share;

    modifier sound(uint256 x) {
        require(x != 2, "unsound"); // @founderModifier
        _;
    }

    constructor(uint256 x) Parent(x) sound(x) { // @founderHeader
        share = Maths.half(x); // @founderCalls
        require(share > 2, "too small"); // @founderRequires
    }
}

contract Initialized {
    uint256 public least = 1;
    uint256 public most = capped(msg.data.length + 100); // @initializer
}
