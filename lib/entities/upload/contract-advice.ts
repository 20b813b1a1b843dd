// `upload` takes both contracts and data, so a compiled contract that is still JSON is easily stored by mistake.
import { isArtifact } from "../../contract/artifacts.js";
import { isVeninForm, SERIALIZED_FORMAT } from "../../contract/serialization.js";
import { decodeText, normalizeText } from "../../core/text/decode-text.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { isPlainObject } from "../../core/shapes.js";

function jsonIn(contents: string | Uint8Array): unknown {
  if (contents.length > MAX_FILE_BYTES) return undefined;
  try {
    return JSON.parse(typeof contents === "string" ? normalizeText(contents) : decodeText(contents));
  } catch {
    return undefined;
  }
}

/** Says how to deploy `value` if it is an artifact or a serialized contract, given as an object, text or bytes. */
export function deployAdviceFor(value: unknown): string | undefined {
  const json = typeof value === "string" || value instanceof Uint8Array ? jsonIn(value) : value;
  if (!isPlainObject(json)) return undefined;
  if (json.format === SERIALIZED_FORMAT || (isVeninForm(json) && "abi" in json))
    return "It is a serialized contract: to deploy it, upload Contract.deserialize(json).";
  return isArtifact(json)
    ? "It is a contract's artifact: to deploy it, upload Contract.fromArtifact(artifact)."
    : undefined;
}
