import type { Input } from "../../io/input.js";

/** The work for one input, up to the point where its result can be written. */
export type Job = (input: Input) => Promise<{
  readonly method: "xml" | "html" | "text";
  produce(emit: (text: string) => void): void | Promise<void>;
}>;
