// Location paths as chains of calls on a NodeSet.
import { prefixOf } from "../../../tree/names.js";
import type { QualifiedName } from "../../../tree/nodes.js";
import { cannotFail } from "../../analyze/expression/failure.js";
import {
  isFirst,
  isFixed,
  isFixedNumber,
  isNarrow,
  isNumber,
  isPositional,
  picksOne,
  withoutPositionEquals,
} from "../../analyze/expression/predicates.js";
import { BOOLEAN, MANY, NODE, NODES, NUMERIC } from "../../analyze/type.js";
import {
  ANY_NAME,
  type Axis,
  CONTEXT,
  type Expr,
  type ExprOf,
  isAnyDepth,
  isCall,
  literal,
  type NodeTest,
  type Step,
} from "../../xpath/ast.js";
import { arrow, type Code, call, constant, equality, get, logical, method } from "../code/code.js";
import { identifier, nodeName } from "../names.js";
import type { Scope } from "../scope.js";
import { asDynamic } from "./convert.js";
import { asBoolean, asNodes, asNumber, isLater, toCode, typeOf } from "./expression.js";
import { runFor } from "./xpath2/attempts.js";

/** How much of a node-set is needed. The less, the sooner a walk can stop. */
export type Wanted = "all" | "first" | "any";

type Path = Step | ExprOf<"filter">;

/** For each axis, the method that gives all of it, and the one that gives the nearest node on it. */
const METHODS = {
  ancestor: ["ancestors", "ancestor"],
  "ancestor-or-self": ["ancestorsOrSelf", "ancestorOrSelf"],
  attribute: ["attributes", "attribute"],
  child: ["children", "child"],
  descendant: ["descendants", "descendant"],
  "descendant-or-self": ["descendantsOrSelf", "descendantOrSelf"],
  following: ["followingNodes", "followingNode"],
  "following-sibling": ["followingSiblings", "followingSibling"],
  namespace: ["namespaces", undefined],
  parent: ["parent", "parent"],
  preceding: ["precedingNodes", "precedingNode"],
  "preceding-sibling": ["precedingSiblings", "precedingSibling"],
  self: ["self", "self"],
} as const satisfies Record<Axis, readonly [string, string | undefined]>;

function isReverse(axis: Axis): boolean {
  return axis.startsWith("ancestor") || axis.startsWith("preceding");
}

export function pathCode(path: Path, scope: Scope, wanted: Wanted): Code {
  if (path.kind === "step" && wanted !== "all") {
    const search = asSearch(path, wanted, scope);
    if (search) return stepCode({ ...path, from: search }, scope, wanted);
  }
  if (path.kind === "step") return stepCode(withoutAnyDepth(path, scope), scope, wanted);
  const [first, ...others] = path.predicates;
  const takesFirst = first !== undefined && isFirst(first) && others.length === 0;
  const from = asNodes(path.from, scope, takesFirst ? "first" : "all");
  return filtered(from, path.predicates, nodeName(path), false, scope);
}

/** Whether `path` selects anything. */
export function existence(path: Path, scope: Scope): Code {
  const last = path.predicates.at(-1);
  if (path.kind === "step" && path.axis === "self" && typeOf(path.from, scope) === NODE && !last) {
    return method(toCode(path.from, scope), "is", testCode(path.test, scope));
  }
  if (path.kind === "step" || !last) return get(pathCode(path, scope, "any"), "exists");
  const before = pathCode({ ...path, predicates: path.predicates.slice(0, -1) }, scope, "all");
  return method(before, "some", predicateCallback([last], nodeName(path), scope));
}

/**
 * Where one node of `following-sibling::a[p]/@b` will do, it can come from the nearest `a` that passes `p` and has
 * `@b`. That stops the walk there, where a filter would go on to the end.
 */
function asSearch(step: Step, wanted: Wanted, scope: Scope): Step | undefined {
  const { from, axis } = step;
  if (from.kind !== "step" || from.predicates.length === 0 || !/^(following|preceding)/.test(from.axis))
    return undefined;
  const keepsOrder = !isReverse(from.axis) && (axis === "attribute" || (axis === "child" && from.axis !== "following"));
  if ((wanted === "first" && !keepsOrder) || from.predicates.some((each) => isPositional(each, scope.program.types)))
    return undefined;
  return { ...from, predicates: [...from.predicates, { ...step, from: CONTEXT }, literal(1)] };
}

/** `a//b` is `a/descendant::b`, which is one walk, unless a predicate counts each parent's children. */
function withoutAnyDepth(step: Step, scope: Scope): Step {
  const { from, axis, predicates } = step;
  if (axis === "attribute" && isAnyDepth(from)) {
    // Only elements have attributes, and a root remembers its descendants.
    const isFromDocument = from.from.kind === "root" && !scope.program.types.hasParentless;
    return { ...step, from: { ...from, axis: isFromDocument ? "descendant" : from.axis, test: ANY_NAME } };
  }
  if (axis !== "child" || !isAnyDepth(from) || predicates.some((each) => isPositional(each, scope.program.types)))
    return step;
  return { ...step, from: from.from, axis: "descendant" };
}

function stepCode(step: Step, scope: Scope, wanted: Wanted): Code {
  const { axis, test, predicates } = step;
  const split = predicates.findIndex((each) => isPositional(each, scope.program.types));
  const plain = split === -1 ? predicates : predicates.slice(0, split);
  const counting = split === -1 ? [] : predicates.slice(split);
  const [every, nearest] = METHODS[axis];
  const name = nodeName(step);
  const [position, ...later] = counting;
  if (
    position &&
    isFirst(position) &&
    later.length > 0 &&
    !later.some((each) => isPositional(each, scope.program.types))
  ) {
    const first = stepCode({ ...step, predicates: [...plain, position] }, scope, "all");
    return method(first, "filter", predicateCallback(later, name, scope));
  }
  const isDefaultTest = axis === "attribute" ? isAnyName(test) : test.kind === "node";

  const isOneEnough = wanted === "any" || (wanted === "first" && !isReverse(axis)) || isNarrow(step);
  if (nearest && (counting[0] ? counting.length === 1 && isFirst(counting[0]) : isOneEnough)) {
    const from = asNodes(step.from, scope);
    if (plain.length > 0) return method(from, nearest, testCode(test, scope), predicateCallback(plain, name, scope));
    return isDefaultTest ? method(from, nearest) : method(from, nearest, testCode(test, scope));
  }

  const walk = (from: Code, inner: Scope): Code => {
    const limit = axis.endsWith("sibling") && plain.length === 0 ? farthestPosition(counting[0], inner) : undefined;
    const args = limit ? [testCode(test, inner), limit] : isDefaultTest ? [] : [testCode(test, inner)];
    const all = method(from, every, ...args);
    const kept = plain.length > 0 ? method(all, "filter", predicateCallback(plain, name, inner)) : all;
    return filtered(kept, counting, name, isReverse(axis), inner);
  };
  const from = asNodes(step.from, scope);
  if (counting.length === 0 || isAtMostOne(step.from, scope)) return walk(from, scope);
  // Positions start again for each node that the step starts from.
  return method(
    from,
    "flatMap",
    scope.callback(nodeName(step.from), (inner) => walk(inner.node, inner)),
  );
}

function filtered(nodes: Code, predicates: readonly Expr[], name: string, reverse: boolean, scope: Scope): Code {
  return predicates.reduce((code, written) => {
    const predicate = withoutPositionEquals(written, scope.program.types);
    if (isFirst(predicate)) return get(code, reverse ? "last" : "first");
    if (isCall(predicate, "last")) return get(code, reverse ? "first" : "last");
    if (isFixedNumber(predicate, scope.program.types))
      return method(code, reverse ? "atFromEnd" : "at", asNumber(predicate, scope));
    const filter = reverse && isPositional(predicate, scope.program.types) ? "filterFromEnd" : "filter";
    return method(code, filter, predicateCallback([predicate], name, scope));
  }, nodes);
}

function predicateCallback(predicates: readonly Expr[], name: string, scope: Scope): Code {
  return scope.callback(name, (inner) => allHold(predicates, inner));
}

/** Whether the context node passes all of `predicates` (XPath §2.4). */
export function allHold(predicates: readonly Expr[], scope: Scope): Code {
  return predicates.reduce((before, predicate) => {
    const inner = scope.assuming(before, true);
    return logical(before, "&&", holds(predicate, inner));
  }, constant(true));
}

function holds(predicate: Expr, scope: Scope): Code {
  if (predicate.kind === "tolerant") {
    const test = holds(predicate.operand, scope);
    if (test.constant !== undefined || cannotFail(predicate.operand, scope.program.types)) return test;
    return scope.call("unlessFailing", ...runFor(predicate, scope), arrow([], test));
  }
  if ((typeOf(predicate, scope) & NUMERIC) === 0) return asBoolean(predicate, scope);
  const position = scope.at.focus.position();
  if (isNumber(predicate, scope.program.types)) return equality(position, true, toCode(predicate, scope));
  if (isLater(scope)) return scope.call("holdsAt", asDynamic(predicate, scope), position);
  return scope.call("predicateHolds", toCode(predicate, scope), position);
}

/** A position past which no node can pass `predicate`, if it has one. */
function farthestPosition(predicate: Expr | undefined, scope: Scope): Code | undefined {
  if (!predicate) return undefined;
  if (isFixedNumber(predicate, scope.program.types)) return asNumber(predicate, scope);
  if (predicate.kind !== "binary" || !["<", "<=", "="].includes(predicate.operator)) return undefined;
  const { left, right } = predicate;
  const type = typeOf(right, scope);
  const isBound = isCall(left, "position") && isFixed(right) && (type & (NODES | BOOLEAN)) === 0;
  return isBound ? asNumber(right, scope) : undefined;
}

function isAnyName(test: NodeTest): boolean {
  return test.kind === "node" || (test.kind === "name" && test.name.name === "*");
}

export function isAtMostOne(expr: Expr, scope: Scope): boolean {
  const { types } = scope.program;
  if (isLater(scope) || types.of(expr) === NODE) return !(types.of(expr) & MANY);
  if (expr.kind === "variable") {
    const { isParam, isGlobal, value } = expr.variable;
    return !isParam && !isGlobal && isAtMostOne(value, scope);
  }
  if (expr.kind !== "step" && expr.kind !== "filter") return false;
  const isOneEach = expr.predicates.some((each) => picksOne(each, types));
  if (expr.kind === "filter") return isOneEach || isAtMostOne(expr.from, scope);
  return (isOneEach || isNarrow(expr)) && isAtMostOne(expr.from, scope);
}

export function testCode(test: NodeTest, scope: Scope): Code {
  return test.kind === "name" ? nameCode(test.name, scope) : constant(`#${test.kind}`);
}

/** `"title"`, or `dc("creator")` with `dc` declared at the top of the file. */
export function nameCode({ name, localName, namespace }: QualifiedName, scope: Scope): Code {
  const prefix = prefixOf(name);
  if (namespace === "" || (prefix === "xml" && localName !== "*")) return constant(name);
  const names = scope.project.constantName(`xmlns:${prefix}=${namespace}`, identifier(prefix || "names"), "Names");
  scope.constant(names, () => scope.call("namespace", constant(prefix), constant(namespace)));
  return call(names, constant(localName));
}
