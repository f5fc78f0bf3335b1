// Patterns (XSLT §5.2): the paths that go only down.
import { type Expr, isAnyDepth, isCall, type NodeTest, nodesOn } from "./ast.js";
import { parseXPath, type StaticContext, syntaxError } from "./parse.js";

export function parsePattern(source: string, context: StaticContext): Expr {
  const pattern = parseXPath(source, context);
  if (pattern.kind === "unported") return pattern;
  if (!alternatives(pattern).every((path) => path.kind !== "context" && !isAnyDepth(path) && isPathPattern(path))) {
    const reason = "a pattern may have only child and attribute steps, after an optional /, id() or key()";
    throw syntaxError(reason, source, 0, context.site);
  }
  return pattern;
}

function isPathPattern(path: Expr): boolean {
  if (path.kind !== "step") {
    return path.kind === "context" || path.kind === "root" || isCall(path, "id") || isCall(path, "key");
  }
  return (path.axis === "child" || path.axis === "attribute" || isAnyDepth(path)) && isPathPattern(path.from);
}

export function alternatives(pattern: Expr): readonly Expr[] {
  return pattern.kind === "union" ? pattern.operands : [pattern];
}

/** The priority of one alternative of a pattern whose template gives none (§5.5). */
export function defaultPriority(path: Expr): number {
  if (path.kind !== "step") return ("priority" in path ? path.priority : undefined) ?? 0.5;
  if (path.from.kind !== "context") return 0.5;
  return path.priority ?? (path.predicates.length > 0 ? 0.5 : testPriority(path.test));
}

export function testPriority(test: NodeTest): number {
  if (test.kind !== "name" || test.name.name === "*") return -0.5;
  return test.name.localName === "*" ? -0.25 : 0;
}

/** An expression that selects every node of the context document that `pattern` matches. */
export function selectionOf(pattern: Expr): Expr {
  if (pattern.kind === "union") return { kind: "union", operands: pattern.operands.map(selectionOf) };
  if (pattern.kind === "step") return { ...pattern, from: selectionOf(pattern.from) };
  return pattern.kind === "context" ? nodesOn("descendant-or-self", pattern) : pattern;
}
