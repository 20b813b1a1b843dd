// SPDX-License-Identifier: MIT
pragma solidity ^0.6.12;

contract Noticeboard {
    event Posted(address indexed author, string text);

    string public notice;

    constructor(string memory text) public {
        post(text);
    }

    function post(string memory text) public {
        notice = text;
        emit Posted(msg.sender, text);
    }
}
