// Ports, type-checks and runs the XSLT 1.0 cases in ../shared/xslt-suite. --help lists the options.
import { KNOWN_FAILURES } from "./xslt-known-failures.js";
import { runSuite } from "./xslt-runner/command.js";

await runSuite({ name: "xslt-suite", lists: { "cases.json": 0.99 }, knownFailures: KNOWN_FAILURES });
