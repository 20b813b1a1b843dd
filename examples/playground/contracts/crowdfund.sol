// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Pledge from several accounts, then collect as the owner.
/// Contracts count in tinybars: 1 HBAR is 100,000,000.
contract Crowdfund {
    struct Campaign {
        string title;
        uint256 goal;
    }

    address public immutable owner = msg.sender;
    Campaign public campaign;
    uint256 public raised;

    event Pledged(address indexed by, uint256 amount, string note);
    event Collected(uint256 amount);

    error NotOwner(address caller);
    error GoalNotMet(uint256 raised, uint256 goal);

    constructor(Campaign memory plan) {
        campaign = plan;
    }

    function pledge() external payable {
        pledge("");
    }

    function pledge(string memory note) public payable {
        require(msg.value > 0, "Send some HBAR");
        raised += msg.value;
        emit Pledged(msg.sender, msg.value, note);
    }

    function collect() external {
        if (msg.sender != owner) revert NotOwner(msg.sender);
        uint256 goal = campaign.goal;
        if (raised < goal) revert GoalNotMet(raised, goal);
        uint256 amount = address(this).balance;
        emit Collected(amount);
        (bool paid,) = owner.call{value: amount}("");
        require(paid, "The payment failed");
    }
}
