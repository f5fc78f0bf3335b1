// What the stream layer needs to know: which elements to build, and what to do with each.
import { PatternError } from "../tree/errors.js";
import type { Content, Element, QualifiedName } from "../tree/nodes.js";
import { hasName, isRepeat, type NameTest, namesOf } from "./ast.js";
import { internalsOf } from "./compile.js";
import type { Pattern } from "./pattern.js";
import { firstOf, jointReach, type Reach, type Strategy } from "./strategy.js";
import { rewriteTopDown } from "./traverse.js";

/** Says from a start tag whether an element must be built. */
export type Selector = (name: QualifiedName) => boolean;

/** The elements at which `pattern` can match, or with a leading `...`, which it looks for. */
export function selectorOf(pattern: Pick<Pattern, "source">): Selector {
  const { ast } = internalsOf(pattern);
  const names = isRepeat(ast) ? undefined : namesOf(ast.kind === "deep" ? ast.term : ast);
  if (names) return selector(names);
  throw unstreamable(
    isRepeat(ast)
      ? `the pattern gathers its matches from the whole document (leave out the last ${ast.kind})`
      : "the pattern does not start with an element name, such as <item> or $e@<(item|entry)>, to say what to build",
  );
}

/** If `pattern` can neither see nor bind any children of its element but those of some names, these names. */
export function childSelectorOf(pattern: Pick<Pattern, "source">): Selector | undefined {
  const { ast } = internalsOf(pattern);
  if (ast.kind !== "element" || ast.text || ast.bracket === "(") return undefined;
  // A comma asks what stands between two children, whatever its name.
  if (ast.items.some((item) => item.follows)) return undefined;
  const names = ast.items.map((item) => namesOf(item.kind === "none" ? item.term : item));
  return names.every((each) => each !== undefined) ? selector(names.flat()) : undefined;
}

/**
 * How to rewrite a stream: build each outermost element that `accepts` takes, and write what `rewrite` makes of it.
 *
 * For rules, and combinators over them, the result is that of `topDown(choice(...strategies))` on the whole tree.
 *
 * A traversal (`topDown`, `bottomUp`, `innermost`, `outermost`, or a `sequence` or `repeat` of these) already says how
 * to go through the tree, so it is not put under another `topDown`: the result is that of the traversal itself on the
 * whole tree. It always applies, so it would hide any strategy after it, and it must be the only one.
 */
export function streamRewriter(strategies: readonly Strategy[]): {
  readonly accepts: Selector;
  readonly rewrite: (element: Element) => Content;
} {
  const { names, elsewhere } = known(jointReach(strategies));
  if (elsewhere === "descends" && strategies.length > 1) {
    throw unstreamable("only the first of several traversals would ever apply (join them with sequence)");
  }
  const first = firstOf(strategies);
  return { accepts: selector(names), rewrite: elsewhere === "descends" ? first : rewriteTopDown(first) };
}

function selector(names: readonly NameTest[]): Selector {
  return (name) => {
    for (const each of names) if (hasName(name, each)) return true;
    return false;
  };
}

function known(reach: Reach | string): Reach {
  if (typeof reach === "string") throw unstreamable(reach);
  return reach;
}

function unstreamable(why: string): PatternError {
  return new PatternError("not-streamable", `cannot stream: ${why}`);
}
