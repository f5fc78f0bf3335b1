import type { FurtherResults } from "../../io/host.js";
import type { Input } from "../../io/input.js";
import type { Result } from "../../io/result.js";

/** The work for one input, up to the point where its result can be written. */
export type Job = (input: Input, further: FurtherResults) => Promise<Result>;
