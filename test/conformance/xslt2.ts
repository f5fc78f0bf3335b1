// Ports, type-checks and runs the XSLT 2.0 and 3.0 cases in ../shared/xslt2-suite. --help lists the options.
import { KNOWN_LATER_FAILURES } from "./xslt-known-failures.js";
import { runSuite } from "./xslt-runner/command.js";

await runSuite({
  name: "xslt2-suite",
  // Of the 3.0 cases, all must pass but those that are listed as out of scope.
  lists: { "cases.json": 0.97, "cases-regex.json": 0.95, "cases-3.0.json": 0 },
  knownFailures: KNOWN_LATER_FAILURES,
});
