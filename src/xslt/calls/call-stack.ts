import type { Run } from "../../cursor/run.js";
import { TransformError } from "../../tree/errors.js";

/** How many calls may be on the engine's own stack at once: few enough for the largest templates, in any engine. */
const SEGMENT = 200;

/** Room for a few calls at each level of the deepest document that the parser takes by default. */
const MAX_DEPTH = 50_000;

const UNWIND = /* @__PURE__ */ Symbol("the stack is unwound to make room: let this pass");

/** How an error speaks of a template. */
type Label = string;

interface Call {
  readonly template: Label;
  readonly work: () => unknown;
  /** What the calls that this one has finished so far gave. */
  results: unknown[] | undefined;
  /** How many calls it has made since it last started. */
  made: number;
}

/**
 * Lets templates, which are plain recursive functions, nest deeper than the engine's stack allows.
 *
 * When a segment is full the engine's stack is unwound, and the call halfway up it starts again on the empty stack.
 * When that call is done, the ones below it start again too. Templates are pure, so each makes the same calls in the
 * same order as before, and gets the recorded results of those that had finished: only unfinished calls run twice.
 */
export class CallStack {
  private readonly calls: Call[] = [];
  /** The index of the call that is at the bottom of the engine's stack. */
  private base = 0;
  /** How many of `calls` have been entered. It is less than all of them while they are starting again. */
  private depth = 0;

  constructor(private readonly maxDepth = MAX_DEPTH) {}

  /** Runs `work`, or gives what it gave before the stack was unwound. `template` is for the error message. */
  call<T>(template: Label, work: () => T): T {
    // The casts: the recorded result is that of the same `work`.
    if (this.depth === 0) return this.drive(template, work) as T;
    const { calls } = this;
    const caller = calls[this.depth - 1] as Call;
    if (caller.results && caller.made < caller.results.length) return caller.results[caller.made++] as T;
    if (this.depth >= this.maxDepth) throw runaway(this.culprits(), `calls are nested ${this.maxDepth} deep`);
    if (this.depth < calls.length) (calls[this.depth] as Call).made = 0;
    else calls.push({ template, work, results: undefined, made: 0 });
    if (++this.depth - this.base > SEGMENT) throw UNWIND;
    const result = work();
    this.depth--;
    this.finish(result);
    return result;
  }

  /** The templates of the cycle. The call that happens to pass the limit need not be among them. */
  private culprits(): string {
    const recent = this.calls.slice(-SEGMENT).map(({ template }) => template);
    const repeated = recent.filter((name, i) => recent.indexOf(name) < i);
    // Under a low limit there may be no cycle yet.
    return [...new Set(repeated.length > 0 ? repeated : recent.slice(-1))].join(", then ");
  }

  private finish(result: unknown): void {
    this.calls.pop();
    const caller = this.calls.at(-1);
    if (!caller) return;
    if (caller.results) caller.results.push(result);
    else caller.results = [result];
    caller.made++;
  }

  private drive(template: Label, work: () => unknown): unknown {
    const { calls } = this;
    calls.push({ template, work, results: undefined, made: 0 });
    let result: unknown;
    try {
      for (let call = calls[0]; call; call = calls[this.base]) {
        call.made = 0;
        this.depth = this.base + 1;
        try {
          result = call.work();
          this.finish(result);
          this.base = Math.max(this.base - SEGMENT / 2, 0);
        } catch (thrown) {
          if (thrown !== UNWIND) throw thrown;
          this.base += SEGMENT / 2;
        }
      }
      return result;
    } finally {
      calls.length = this.base = this.depth = 0;
    }
  }
}

/** The calls that are under way in `run`. */
export function callsOf(run: Run): CallStack {
  run.calls ??= new CallStack(run.options.host?.maxDepth);
  // The cast: only this file sets it.
  return run.calls as CallStack;
}

/** Runs work whose result is cached. A replay would skip it, so it must leave no trace on the call stack. */
export function apart<T>(run: Run, work: () => T): T {
  const { calls } = run;
  run.calls = new CallStack(run.options.host?.maxDepth);
  try {
    return work();
  } finally {
    run.calls = calls;
  }
}

/** The error for a recursion that does not end. */
export function runaway(template: string, symptom: string): TransformError {
  return new TransformError(
    "runaway-recursion",
    `runaway recursion in the template ${template}: ${symptom}. Check the condition that should end it`,
  );
}
