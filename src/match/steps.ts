// Stops a rewrite that never ends.
import { TransformError } from "../tree/errors.js";
import type { Node } from "../tree/nodes.js";
import { descendants } from "../tree/read.js";
import { replacement, type Strategy } from "./strategy.js";

/** The options of the strategies that rewrite their own results. */
export interface RewriteOptions {
  /**
   * How many rewrites one call may make before it throws a `TransformError` (code `"limit"`) that names the rule.
   * The default is 100,000, and 10 more for each node of the input; by default, a rule that keeps adding children to
   * an element is stopped sooner. `Infinity` lifts the limit.
   */
  readonly maxSteps?: number;
}

const BASE_STEPS = 100_000;
const STEPS_PER_NODE = 10;
const BASE_WIDTH = 5_000;
/** How often a result may be wider than all before it, once they are wider than the input can account for. */
const RECORDS = 8;

/** Rules run inside any number of combinators and users' functions, so the last to apply leaves a note here. */
let lastRule = "";
let notes = 0;
let lastRuleWasIdle = false;

/** `isIdle` says that the rule applied, but gave back the node that it was given. */
export function noteRule(description: string, isIdle: boolean): void {
  notes++;
  lastRule = description;
  lastRuleWasIdle = isIdle;
}

/** A number that grows each time that any rule applies. */
export function rulesApplied(): number {
  return notes;
}

/** `tomx run` does not check types, and a rule that is silently left out is hard to find. */
export function refuseSecondStrategy(name: string, extra: unknown): void {
  if (typeof extra === "function") {
    throw new TransformError("bad-argument", `${name} takes one strategy: for several, write ${name}(choice(a, b))`);
  }
}

/**
 * Gives, for each input, a function that applies `strategy` and counts the step. That gives what replaces a node, or
 * `undefined` if it stays.
 */
export function limited(
  name: "repeat" | "innermost" | "outermost" | "topDown",
  strategy: Strategy,
  options?: RewriteOptions,
): (input: Node) => (node: Node) => Node[] | undefined {
  refuseSecondStrategy(name, options);
  const maxSteps = options?.maxSteps;
  if (maxSteps !== undefined && !(maxSteps >= 0)) {
    throw new TransformError("bad-argument", `maxSteps must be a number from 0 up, but is ${String(maxSteps)}`);
  }
  const stop = (steps: number, noted: boolean, symptom: string): never => {
    const culprit = noted ? lastRule : strategy.name ? `the function ${strategy.name}` : "its strategy";
    const advice =
      name === "topDown"
        ? "For a rule that wraps its node, use bottomUp"
        : "A rule must return undefined when there is nothing left to do";
    const raise = lastRuleWasIdle ? "" : "; if the work does end, raise the option maxSteps";
    throw new TransformError(
      "limit",
      `${name} reached its limit after ${steps} steps: ${culprit} ${symptom}. ${advice}${raise}`,
    );
  };
  return (input) => {
    let steps = 0;
    let size: number | undefined;
    let widest = BASE_WIDTH;
    let records = 0;
    // Counted only when a default limit is near, since most calls never need it.
    const inputSize = () => (size ??= descendants(input).length);
    return (node) => {
      const notesBefore = notes;
      const result = strategy(node);
      const noted = notes !== notesBefore;
      const nodes = replacement(node, result);
      if (!nodes) {
        // `attempt` and the traversals say "finished" by giving the node back. A rule that does so would apply for ever.
        if (noted && lastRuleWasIdle && result !== undefined && name !== "topDown")
          stop(steps, noted, "applies but changes nothing");
        return undefined;
      }
      if (steps >= (maxSteps ?? BASE_STEPS + (steps < BASE_STEPS ? 0 : STEPS_PER_NODE * inputSize()))) {
        stop(steps, noted, "still applies");
      }
      steps++;
      // A step costs as much as its result is wide, so a rule that keeps adding children would take hours to be stopped.
      const [first] = nodes;
      const width = first && "children" in first ? first.children.length : 0;
      if (maxSteps === undefined && width > widest) {
        widest = width;
        if (width > BASE_WIDTH + inputSize() && ++records > RECORDS) stop(steps, noted, "keeps adding children");
      }
      return nodes;
    };
  };
}
