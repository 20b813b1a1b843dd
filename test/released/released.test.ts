import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { EXAMPLES } from "./examples.mjs";
import { createProgram, REPOSITORY } from "./guard/program.mjs";
import { compareReports, describePackage, readReport, REPORT_FOLDER } from "./guard/report.mjs";

test("the build offers all that was released", async () => {
  expect(compareReports(readReport(REPORT_FOLDER), await describePackage(REPOSITORY), EXAMPLES)).toEqual([]);
});

// The report leaves out the parameters of these constructors, since the package passes them more than users do.
test.each(["hedera-tendril", "hedera-tendril/venin"])(
  "the manual's constructors of Live objects compile with %s",
  (entry) => {
    const path = join(REPOSITORY, "constructors.ts");
    const code = `
    import { type ApiSession, type EntityLike, LiveAccountWithPrivateKey, LiveFile, LiveTopic } from "${entry}";
    declare const session: ApiSession, id: EntityLike;
    new LiveFile({ session, id });
    new LiveTopic({ session, id });
    new LiveTopic({ session, topicId: id });
    new LiveAccountWithPrivateKey({ session, id, privateKey: "" });`;
    const program = createProgram([path], new Map([[path, code]]));
    const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
    expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
  },
);
