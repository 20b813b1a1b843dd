import { existsSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect } from "vitest";
import { parse } from "yaml";
import { ROUTES } from "../../lib/local/mirror/routes/rest-api.js";
import type { useBench } from "./support.js";

const SPEC =
  process.env.MIRROR_OPENAPI ?? new URL("../../../shared/reference/mirror-openapi.yml", import.meta.url);

/** Whether the mirror node's OpenAPI document is at hand. Use as `it.skipIf(!hasSpec)`. */
export const hasSpec = existsSync(SPEC);
if (!hasSpec)
  console.warn(
    "Skipping the mirror's schema check: its OpenAPI document is absent. MIRROR_OPENAPI names a copy.",
  );

export type Answer = [schema: string, path: string, body?: object];

/** The served routes for which `answers` has no successful request. The first route that fits a request serves it. */
export function uncheckedRoutes(answers: Answer[]): string[] {
  const checked = answers
    .filter(([schema]) => schema !== "Error")
    .map(([, path, body]) =>
      ROUTES.find(
        (route) =>
          route.method === (body ? "POST" : "GET") &&
          new RegExp(`^${route.path.replace(/:\w+/g, "[^/?]+")}(\\?|$)`).test(`/${path}`),
      ),
    );
  return ROUTES.filter((route) => !checked.includes(route)).map(({ path }) => path);
}

let validator: Ajv | undefined;

function loadValidator(): Ajv {
  // OpenAPI 3.0 allows `nullable` without a `type`, and JSON Schema does not.
  const { components } = parse(readFileSync(SPEC, "utf8"), (key, value) => {
    // Mirror 0.156 turned this field from hex text into a list, and the document may be older.
    if (key === "access_list" && value?.type === "string") return { type: "array", nullable: true };
    // An endpoint has null for the types that it is not, as the document's own example and HIP-1137 show.
    if (/^Registered\w+Endpoint$/.test(String(key)) && !value.required) return { ...value, nullable: true };
    return value?.nullable && !value.type ? { ...value, nullable: undefined } : value;
  });
  return new Ajv({ strict: false, validateFormats: false, validateSchema: false }).addSchema(
    { components },
    "mirror",
  );
}

/** Asks the mirror for each path and checks the answer against the named schema of the document. */
export async function expectShapes(bench: Pick<ReturnType<typeof useBench>, "mirror">, answers: Answer[]) {
  const ajv = (validator ??= loadValidator());
  for (const [schema, path, body] of answers) {
    const { status, json } = await bench.mirror(path, body);
    const plain = JSON.parse(
      JSON.stringify(json, (_key, value) => (typeof value === "bigint" ? Number(value) : value)),
    );
    ajv.validate(`mirror#/components/schemas/${schema}`, plain);
    expect.soft({ path, isError: status !== 200, errors: ajv.errors }).toEqual({
      path,
      isError: schema === "Error",
      errors: null,
    });
  }
}
