// Patterns as tests of one node, which look upwards from it.
import { CONTEXT, type Expr, isAnyDepth, isCall, nodesOn, type Step } from "../../xpath/ast.js";
import { alternatives } from "../../xpath/pattern.js";
import { type Code, constant, get, infix, logical, method, not } from "../code/code.js";
import { nodeName } from "../names.js";
import type { Scope } from "../scope.js";
import { asNodes } from "./expression.js";
import { allHold, isFirst, isPositional, testCode } from "./path.js";

/** Whether the context node matches `pattern`. */
export function matches(pattern: Expr, scope: Scope): Code {
  return alternatives(pattern)
    .map((path) => logical(passesLastTest(path, scope), "&&", meetsConditions(path, scope)))
    .reduce((a, b) => logical(a, "||", b));
}

function passesLastTest(path: Expr, scope: Scope): Code {
  if (path.kind === "root") return method(scope.node, "is", constant("#document"));
  if (path.kind !== "step") return constant(true);
  if (path.axis === "child" && path.test.kind !== "node") return method(scope.node, "is", testCode(path.test, scope));
  return isSelectedByParent({ ...path, predicates: [] }, scope);
}

/** Whether the context node matches `path`, given that it passes the node test of its last step. */
export function meetsConditions(path: Expr, scope: Scope): Code {
  if (path.kind === "root") return constant(true);
  if (path.kind !== "step") return method(asNodes(path, scope), "has", scope.node);
  const own = meetsPredicates(path, scope);
  return logical(own, "&&", hasAbove(path.from, scope.node, scope));
}

function meetsPredicates(step: Step, scope: Scope): Code {
  const { predicates, axis } = step;
  const last = predicates.findLastIndex((each) => isPositional(each, scope));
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
