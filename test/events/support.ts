import { solidity } from "../support/network.js";

export const compileBoard = () =>
  solidity(
    `contract Echo {
      event Posted(address indexed to, uint256 indexed n, string text);
      function post() external { emit Posted(msg.sender, 999, "forged"); }
    }
    contract Board {
      struct Pin { string label; int8 x; }
      event Posted(address indexed to, uint256 indexed n, string text);
      event Moved(uint256 indexed what);
      event Moved(string indexed what, bool far);
      event Hashed(bytes indexed blob, uint16[] indexed list, Pin indexed pin);
      event Bare(int8 indexed, string);
      event Quiet(address indexed who, uint256 n) anonymous;
      event Up(uint256 n) anonymous;
      event Down(uint256 n) anonymous;
      uint256 count;
      Echo echo = new Echo();
      constructor() { echo.post(); emit Moved(7); }
      function post(address to, uint256 times) external {
        for (uint256 i; i < times; i++) emit Posted(to, count++, "hi");
      }
      function relay() external { echo.post(); emit Moved(8); }
      function fail() external { emit Moved(9); revert("no"); }
      function garble() external { bytes memory raw = hex"61ff"; emit Bare(1, string(raw)); }
      function mix(uint16[] calldata list) external {
        emit Moved("chair", true);
        emit Hashed(hex"c0ffee", list, Pin(unicode"é", -1));
        emit Bare(-3, "x");
        emit Quiet(msg.sender, 5);
        emit Up(6);
      }
    }`,
    "Board",
  );

export const numbersOf = (events) => events.map(({ payload }) => Number(payload.n));
export const upTo = (count, first = 0) => Array.from({ length: count }, (_, at) => first + at);
export const DAY_MS = 86_400_000;
