import { ContractRegistry, type Hex, type LiveContract } from "hedera-tendril";
import { Art } from "../contracts/large.sol";
import { session, typeOf } from "./support.js";

const art = await session.upload(Art, "Art", "ART");
await art.safeTransferFrom(session, "0.0.5", 1);
await art.safeTransferFrom({ gas: 90_000 }, session, "0.0.5", 1, "0x");
typeOf(await art.getFunction("ownerOf(uint256)")(1)).is<Hex>();
art.onEvent("Transfer", (payload) => typeOf(payload).is<{ from: Hex; to: Hex; tokenId: bigint }>());

const service = await session.getLiveContract({ id: "0.0.359", abi: ContractRegistry.Service });
const { info } = await service.getTokenInfo("0.0.7");
typeOf(info.token.tokenKeys[0]!.key.ed25519).is<Hex>();
await service.getFunction("mintToken")("0.0.7", 1, []);
// @ts-expect-error: metadata is a list of bytes
await service.mintToken("0.0.7", 1, [1]);

export const all: LiveContract[] = [art, service];
