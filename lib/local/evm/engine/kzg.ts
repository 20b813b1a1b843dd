import { bytesToBigInt, type KZG } from "@ethereumjs/util";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { fromHex } from "../../protocol/bytes.js";
import { unused } from "./host-state.js";

const { G1, G2, fields } = bls12_381;
type G1Point = typeof G1.Point.BASE;
type G2Point = typeof G2.Point.BASE;

/**
 * The secret of Ethereum's KZG ceremony times the generator of G2, compressed. It is `g2_monomial[1]` of the trusted
 * setup, and the only part of it that checking a proof needs.
 */
const SECRET_IN_G2 =
  "b5bfd7dd8cdeb128843bc287230af38926187075cbfbefa81009a2ce615ac53d2914e5870cb452d2afaaab24f3499f72" +
  "185cbfee53492714734429b7b38608e23926c911cceceac9a36851477ba4c60b087041de621000edc98edada20c1def2";
let secretInG2: G2Point | undefined;

/** Gives nothing unless the bytes are a compressed point of the right subgroup. */
function pointOf(hex: string): G1Point | undefined {
  try {
    return G1.Point.fromBytes(fromHex(hex));
  } catch {
    return undefined;
  }
}

/** Checks that the polynomial behind a commitment has the value `y` at `z` (EIP-4844). */
function verifyProof(commitmentHex: string, zHex: string, yHex: string, proofHex: string): boolean {
  const [commitment, proof] = [pointOf(commitmentHex), pointOf(proofHex)];
  const [z, y] = [bytesToBigInt(fromHex(zHex)), bytesToBigInt(fromHex(yHex))];
  if (!commitment || !proof || z >= fields.Fr.ORDER || y >= fields.Fr.ORDER) return false;

  // The proof commits to q(x) = (p(x) - y) / (x - z). At the secret s, p(s) - y + z·q(s) must then equal s·q(s).
  const left = commitment.subtract(G1.Point.BASE.multiplyUnsafe(y)).add(proof.multiplyUnsafe(z));
  // The library refuses to pair the point at infinity, whose pairings are all one.
  if (left.is0() || proof.is0()) return left.is0() && proof.is0();
  secretInG2 ??= G2.Point.fromHex(SECRET_IN_G2);
  const product = bls12_381.pairingBatch([
    { g1: left.negate(), g2: G2.Point.BASE },
    { g1: proof, g2: secretInG2 },
  ]);
  return fields.Fp12.eql(product, fields.Fp12.ONE);
}

/** What ethereumjs's point evaluation precompile needs of KZG. The rest is for blobs, which Hedera does not have. */
export const POINT_EVALUATION: KZG = {
  verifyProof,
  blobToKzgCommitment: unused,
  computeBlobProof: unused,
  verifyBlobProofBatch: unused,
  computeCells: unused,
  computeCellsAndProofs: unused,
  recoverCellsAndProofs: unused,
  verifyCellKzgProofBatch: unused,
};
