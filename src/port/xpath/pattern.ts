// Patterns (XSLT §5.2): the paths that go only down.
import { CONTEXT, constantText, type Expr, isAnyDepth, isCall, type NodeTest, nodesOn } from "./ast.js";
import { parseXPath, type StaticContext, syntaxError } from "./parse.js";

/** The axes that XSLT 3.0 allows. A sheet of 2.0 is not refused for using them. */
const DOWNWARD = ["child", "attribute", "descendant", "descendant-or-self", "self", "namespace"];

export function parsePattern(source: string, context: StaticContext): Expr {
  const { site } = context;
  const pattern = parseXPath(source, { ...context, focus: "node" });
  if (pattern.kind === "unported") return pattern;
  const isSound = site.isLaterXslt
    ? isLaterPattern(pattern)
    : alternatives(pattern).every((path) => path.kind !== "context" && !isAnyDepth(path) && isPathPattern(path));
  if (!isSound) {
    const reason = "a pattern may have only child and attribute steps, after an optional /, id() or key()";
    throw syntaxError(site.isLaterXslt ? `${reason} (XTSE0340)` : reason, source, 0, site);
  }
  return site.isLaterXslt ? tolerant(withDocumentTests(pattern)) : pattern;
}

function isPathPattern(path: Expr): boolean {
  if (path.kind !== "step") {
    return path.kind === "context" || path.kind === "root" || isCall(path, "id") || isCall(path, "key");
  }
  return (path.axis === "child" || path.axis === "attribute" || isAnyDepth(path)) && isPathPattern(path.from);
}

function isLaterPattern(path: Expr): boolean {
  switch (path.kind) {
    case "step":
      return DOWNWARD.includes(path.axis) && isLaterPattern(path.from);
    case "filter":
      return isLaterPattern(path.from);
    case "map":
      return path.operator === "/" && isLaterPattern(path.from) && isLaterPattern(path.to);
    case "union":
      return path.operands.every(isLaterPattern);
    case "operation":
      return /^(except|intersect)$/.test(path.operator) && isLaterPattern(path.left) && isLaterPattern(path.right);
    case "function":
      return /^(id|element-with-id|doc|root)$/.test(path.name);
    default:
      return path.kind === "context" || path.kind === "root" || path.kind === "variable" || isCall(path, "key");
  }
}

/** As a first step, `document-node()` is about the node itself, since no document is a child (XSLT 2.0 §5.5.3). */
function withDocumentTests(path: Expr): Expr {
  if (path.kind === "union")
    return { kind: "union", operands: path.operands.flatMap((each) => alternatives(withDocumentTests(each))) };
  if (path.kind === "root") return { kind: "root", priority: -0.5 };
  if (path.kind === "filter" && path.from === CONTEXT) return { ...path, priority: 1 };
  if (path.kind !== "step") return path;
  const [test] = path.predicates;
  const isOfDocument =
    path.test.kind === "document" ||
    (test?.kind === "instance" && test.type.item.kind === "document-node" && path.test.kind === "node");
  if (path.from !== CONTEXT || path.axis !== "child" || !isOfDocument)
    return { ...path, from: withDocumentTests(path.from) };
  return test ? { ...path, axis: "self", test: { kind: "document" } } : { kind: "root", priority: -0.5 };
}

/** `path` with the predicates marked that are not plainly safe. */
function tolerant(path: Expr): Expr {
  switch (path.kind) {
    case "step":
    case "filter": {
      const predicates = path.predicates.map(
        (operand): Expr => (isPlain(operand) ? operand : { kind: "tolerant", operand }),
      );
      return { ...path, from: tolerant(path.from), predicates };
    }
    case "union":
      return { ...path, operands: path.operands.map(tolerant) };
    case "map":
      return { ...path, from: tolerant(path.from), to: tolerant(path.to) };
    case "operation":
      return { ...path, left: tolerant(path.left), right: tolerant(path.right) };
    default:
      return path;
  }
}

function isPlain(predicate: Expr): boolean {
  const isPath = (expr: Expr): boolean =>
    expr === CONTEXT || (expr.kind === "step" && expr.predicates.length === 0 && isPath(expr.from));
  if (predicate.kind !== "binary")
    return (
      predicate.kind === "literal" || predicate.kind === "instance" || isCall(predicate, "last") || isPath(predicate)
    );
  const { operator, left, right } = predicate;
  return (
    operator === "=" &&
    (isCall(left, "position") ? isPlain(right) && !isPath(right) : isPath(left) && constantText(right) !== undefined)
  );
}

export function alternatives(pattern: Expr): readonly Expr[] {
  return pattern.kind === "union" ? pattern.operands : [pattern];
}

/** The priority of one alternative of a pattern whose template gives none (§5.5). */
export function defaultPriority(path: Expr): number {
  if (path.kind === "context") return -1;
  if (path.kind === "operation") return defaultPriority(path.left);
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
  switch (pattern.kind) {
    case "union":
      return { kind: "union", operands: pattern.operands.map(selectionOf) };
    case "step":
    case "map":
      return { ...pattern, from: selectionOf(pattern.from) };
    case "filter":
    case "operation":
      return { kind: "map", operator: "/", from: selectionOf(CONTEXT), to: pattern };
    case "context":
      return nodesOn("descendant-or-self", pattern);
    default:
      return pattern;
  }
}
