import type { ClosestMiss } from "../../../src/match/report/explain.js";
import type { Outcome } from "../protocol.js";
import type { Job } from "./job.js";

/** Marks the closest miss in the pattern and in the input. */
export function missed(job: Job, { at, end, node, path, reason }: ClosestMiss): Outcome {
  job.marks.push({ field: "pattern", kind: "miss", from: at, to: end });
  job.markStart(node, "miss");
  return { status: "nothing", summary: "No match", details: `The closest miss is at ${path}:\n${reason}` };
}
