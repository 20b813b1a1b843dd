import { ApiSession, Contract } from "hedera-tendril";

export async function count(): Promise<bigint> {
  const { session } = await ApiSession.default();
  const counter = await session.upload(await Contract.newFrom({ path: "./counter.sol" }), 41n);
  // @ts-expect-error: no such method
  await counter.incremnt();
  return counter.count();
}
