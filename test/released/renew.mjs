// Renews report/ from the built package in the given folder, or else in this repository.
import { resolve } from "node:path";
import { EXAMPLES } from "./examples.mjs";
import { REPOSITORY } from "./guard/program.mjs";
import { describePackage, renewReport, REPORT_FOLDER } from "./guard/report.mjs";

const current = await describePackage(resolve(process.argv[2] ?? REPOSITORY));
const problems = await renewReport(REPORT_FOLDER, current, EXAMPLES);
if (problems.length > 0) {
  console.error(
    `The report is unchanged, since this build breaks what was released:\n${problems.join("\n")}`,
  );
  process.exitCode = 1;
}
