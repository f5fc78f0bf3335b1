// Finds the failure that came closest to a match.
import { placeAt } from "../../tree/errors.js";
import type { Node } from "../../tree/nodes.js";
import type { Definition } from "../engine/definition.js";
import { type Miss, type Registers, type Step, TRACE } from "../engine/machine.js";
import { anchorsIn } from "../targets.js";
import { type Fault, faultOf } from "./fault.js";
import { pathsTo } from "./paths.js";

/** The closest miss of a pattern, as data. */
export interface ClosestMiss {
  /** The pattern that the miss lies in: the one that was asked, or one of its `types`. */
  readonly source: string;
  /** The offsets of the part in `source`. */
  readonly at: number;
  readonly end: number;
  /** The node of the input at which it missed, and the XPath to that. */
  readonly node: Node;
  readonly path: string;
  /** One line, without the places. */
  readonly reason: string;
  /** What `explain` gives. */
  readonly message: string;
  /** Of two misses of one pattern, the closer has the greater. */
  readonly progress: number;
}

/** The closest miss of `run`, which matches in the registers `r`, and how far that got; `undefined` if it matches. */
export function closestFault(r: Registers, run: () => boolean): (Fault & { progress: number }) | undefined {
  let progress = 0;
  let closest: [Miss, Registers] | undefined;
  const outer = r[TRACE];
  r[TRACE] = ({ id, miss }: Step, registers: Registers) => {
    if (!miss || id <= progress) return;
    closest = [miss, [...registers]];
    // Whatever fails in the retry is a better reason.
    progress = 0;
    miss.retry?.(registers);
    progress = id;
  };
  const matches = run();
  r[TRACE] = outer;
  return matches || !closest ? undefined : { ...faultOf(...closest), progress };
}

/** The closest miss of a pattern among the nodes `tops`, or `undefined` if it matches one of them. */
export function closestAmong(
  tops: readonly Node[],
  { ast, matcher }: Definition,
  given?: object,
): ClosestMiss | undefined {
  const program = matcher("match", given);
  let closest: Parameters<typeof locate> | undefined;
  for (const top of tops) {
    for (const node of anchorsIn(top, ast)) {
      const r = program.start(node, given);
      const fault = closestFault(r, () => program.solve(r));
      if (!fault) return undefined;
      if (fault.progress > (closest?.[0].progress ?? 0)) closest = [fault, top];
    }
  }
  return closest && locate(...closest);
}

/** `fault` with its places. `top` is the node that the pattern was given. */
function locate({ part, node, reason, progress }: Fault & { progress: number }, top: Node): ClosestMiss {
  const { source, at, end } = part;
  const steps = (pathsTo([node], top).get(node) ?? "/").split("/");
  if (steps.length > 13) steps.splice(5, steps.length - 11, "…");
  const path = steps.join("/");
  const { line, column, excerpt } = placeAt(source, at);
  const message = `no match at ${path}: ${reason}\nin the pattern at line ${line}, column ${column}:\n${excerpt}`;
  return { source, at, end, node, path, reason, message, progress };
}
