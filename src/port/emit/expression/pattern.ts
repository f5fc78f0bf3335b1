// Patterns as tests of one node, which look upwards from it.
import { isFirst, isPositional } from "../../analyze/expression/predicates.js";
import { inSameContext } from "../../analyze/structure.js";
import { CONTEXT, type Expr, isAnyDepth, isCall, literal, nodesOn, type Step } from "../../xpath/ast.js";
import { alternatives } from "../../xpath/pattern.js";
import type { NodeType } from "../../xpath/sequence-type.js";
import { type Code, constant, get, infix, logical, method, not } from "../code/code.js";
import { nodeName } from "../names.js";
import { alone, type Scope } from "../scope.js";
import { asBoolean, asNodes, isLater } from "./expression.js";
import { allHold, testCode } from "./path.js";

/** Whether the context node matches `pattern`. */
export function matches(pattern: Expr, scope: Scope): Code {
  return alternatives(pattern)
    .map((path) => logical(passesLastTest(path, scope), "&&", meetsConditions(path, scope)))
    .reduce((a, b) => logical(a, "||", b));
}

function passesLastTest(path: Expr, scope: Scope): Code {
  if (path.kind === "root") return method(scope.node, "is", constant("#document"));
  if (path.kind !== "step" || !isPlainStep(path)) return constant(true);
  if (path.axis === "child" && path.test.kind !== "node") return method(scope.node, "is", testCode(path.test, scope));
  // In XSLT 2.0 a node that has no parent can match too.
  if (isLater(scope)) return asBoolean(kindTestOf(path, scope), scope);
  return isSelectedByParent({ ...path, predicates: [] }, scope);
}

/** Whether the context node matches `path`, given that it passes the node test of its last step. */
export function meetsConditions(path: Expr, scope: Scope): Code {
  if (path.kind === "root" || path.kind === "context") return constant(true);
  if (path.kind === "filter" && path.from.kind === "context")
    return allHold(path.predicates, scope.with({ focus: alone(scope.node) }));
  if (path.kind === "step" && path.axis === "self" && path.from.kind === "context") return asBoolean(path, scope);
  if (path.kind !== "step" || !isPlainStep(path)) return isSelectedFromAbove(path, scope);
  const own = meetsPredicates(path, scope);
  return logical(own, "&&", hasAbove(path.from, scope.node, scope));
}

function isPlainStep({ axis }: Step): boolean {
  return axis === "child" || axis === "attribute";
}

function kindTestOf({ axis, test }: Step, scope: Scope): Expr {
  const site = scope.at.site;
  const is = (item: NodeType): Expr => ({ kind: "instance", operand: CONTEXT, type: { item, occurrence: "" }, site });
  const or = (left: Expr, right: Expr): Expr => ({ kind: "binary", operator: "or", left, right, site });
  if (axis === "child")
    return (["element", "text", "comment", "processing-instruction"] as const).map((kind) => is({ kind })).reduce(or);
  if (test.kind !== "name" && test.kind !== "node") return literal(false);
  return is({ kind: "attribute", name: test.kind === "name" && test.name.name !== "*" ? test.name : undefined });
}

/** What a pattern means in general: from some node above, it selects this one. */
function isSelectedFromAbove(path: Expr, scope: Scope): Code {
  const { node } = scope;
  if (!inSameContext(path, (part) => part === CONTEXT) || path.kind === "call" || path.kind === "function")
    return method(asNodes(path, scope), "has", node);
  const selects = scope.callback("origin", (inner) => method(asNodes(path, inner), "has", node));
  return get(method(node, "ancestorOrSelf", constant("#node"), selects), "exists");
}

function meetsPredicates(step: Step, scope: Scope): Code {
  const { predicates, axis } = step;
  const last = predicates.findLastIndex((each) => isPositional(each, scope.program.types));
  if (last === -1) return allHold(predicates, scope);
  if (last > 0 || axis !== "child") return isSelectedByParent(step, scope);
  const { node } = scope;
  const test = testCode(step.test, scope);
  const [first = CONTEXT, ...others] = predicates;
  if (isFirst(first) || isCall(first, "last")) {
    const rival = method(node, isFirst(first) ? "precedingSibling" : "followingSibling", test);
    return logical(not(get(rival, "exists")), "&&", allHold(others, scope));
  }
  const focus = {
    node,
    position: () => infix(method(node, "countPrecedingSiblings", test), "+", constant(1)),
    last: () => get(method(method(node, "parent"), "children", test), "count"),
  };
  return allHold(predicates, scope.with({ focus }));
}

function isSelectedByParent(step: Step, scope: Scope): Code {
  return method(asNodes({ ...step, from: nodesOn("parent", CONTEXT) }, scope), "has", scope.node);
}

/** Whether the parent of `below` matches `path`, or after `//` any ancestor does. */
function hasAbove(path: Expr, below: Code, scope: Scope): Code {
  const axis = isAnyDepth(path) ? "ancestor" : "parent";
  const above = isAnyDepth(path) ? path.from : path;
  if (above.kind === "root" && axis === "ancestor" && scope.program.types.hasParentless) {
    return get(method(below, axis, constant("#document")), "exists");
  }
  if (above.kind === "context" || (above.kind === "root" && axis === "ancestor")) {
    return below === scope.node ? constant(true) : get(below, "exists");
  }
  if (above.kind === "root") return get(method(below, axis, constant("#document")), "exists");
  if (above.kind !== "step" || above.axis !== "child" || above.test.kind === "node") {
    const where = scope.callback(axis, (inner) => matches(above, inner));
    return get(method(below, axis, constant("#node"), where), "exists");
  }
  const test = testCode(above.test, scope);
  // The nearest ancestor of this name will do, unless the one that is needed must have a certain parent.
  const isOnlyChoice = axis === "parent" || above.from.kind === "context" || isAnyDepth(above.from);
  if (above.predicates.length === 0 && isOnlyChoice) return hasAbove(above.from, method(below, axis, test), scope);
  const where = scope.callback(nodeName(above), (inner) => meetsConditions(above, inner));
  return get(method(below, axis, test, where), "exists");
}
