// The expressions that go through a sequence: `for`, the quantifiers, `!`, an expression as a step, and predicates.
import {
  isFixedNumber,
  isNumber,
  usesPosition,
  withoutPositionEquals,
} from "../../../analyze/expression/predicates.js";
import { anywhereIn, inSameContext } from "../../../analyze/structure.js";
import { countOf, EMPTY, isNodes, isOnly, MANY, NODE, shapeOf, type Type } from "../../../analyze/type.js";
import { declared, type Expr, type ExprOf, isCall } from "../../../xpath/ast.js";
import { fromSpelling } from "../../../xpath/sequence-type.js";
import { arrow, atom, type Code, constant, infix, method, subscript, UNDEFINED } from "../../code/code.js";
import { identifier } from "../../names.js";
import { alone, type Scope } from "../../scope.js";
import { asType } from "../convert.js";
import { asBoolean, asNodes, asNumber, toCode, typeOf } from "../expression.js";
import { type Each, eachItem, itemName, resultBody } from "../focus.js";
import { allHold } from "../path.js";

type Write = (expr: Expr, scope: Scope) => Code;

/** A callback that takes the value of a range variable. */
function bindingCallback({ variable, body }: ExprOf<"for" | "some" | "every">, scope: Scope, write: Write): Code {
  const inner = scope.nested();
  const name = inner.local(identifier(variable.name.localName), "Value");
  inner.bind(variable, name);
  const isUsed = anywhereIn(body, (part) => part.kind === "variable" && part.variable === variable);
  return arrow(isUsed ? [name] : [], resultBody(body, inner, write));
}

export function quantified(expr: ExprOf<"some" | "every">, scope: Scope): Code {
  const { list, isNodeSet } = eachItem(expr.range, scope);
  const items = isNodeSet && expr.kind === "every" ? method(list, "toArray") : list;
  return method(items, expr.kind, bindingCallback(expr, scope, asBoolean));
}

export function forCode(expr: ExprOf<"for">, scope: Scope): Code {
  const { list, isNodeSet } = eachItem(expr.range, scope);
  const results = mapped({ list, isNodeSet }, expr.range, expr.body, scope, (write) =>
    bindingCallback(expr, scope, write),
  );
  return fromArray(results, typeOf(expr, scope), scope);
}

export function mapCode(expr: ExprOf<"map">, scope: Scope): Code {
  const { operator, from, to } = expr;
  const [type, each] = [typeOf(expr, scope), typeOf(to, scope)];
  const givesNodes = operator === "/" && isOnly(each, NODE);
  const isMixed = operator === "/" && !givesNodes && each & NODE;
  // Only the nodes that a path ends in are put in order, not those that it starts from.
  const nodes = operator === "/" ? declared(from, fromSpelling("node()*"), "XPTY0019") : from;
  const isNamed = from.kind === "variable" || from.kind === "item" || from.kind === "context";
  if (typeOf(nodes, scope) === NODE && !isMixed && ((isNamed && typeOf(from, scope) === NODE) || to.kind === "root")) {
    const inner = scope.with({ focus: alone(toCode(nodes, scope)) });
    return givesNodes ? asNodes(to, inner) : asType(to, type, inner);
  }
  const isUnion = givesNodes && type !== NODE && !usesPosition(to);
  const source = isUnion
    ? { list: asNodes(from, scope), isNodeSet: true, callback: scope.callback.bind(scope) }
    : eachItem(nodes, scope);
  const callback = (write: Write): Code =>
    source.callback(itemName(from, scope), (inner) => resultBody(to, inner, write));
  if (isUnion) return method(source.list, "flatMap", callback(asNodes));
  const results = mapped(source, from, to, scope, callback);
  return fromArray(isMixed ? scope.call("stepResult", results) : results, type, scope);
}

/** An array of all the items that `body` gives for those of `list`. */
function mapped(
  { list, isNodeSet }: Omit<Each, "callback">,
  range: Expr,
  body: Expr,
  scope: Scope,
  callback: (write: Write) => Code,
): Code {
  const type = typeOf(body, scope);
  const asOwn: Write = (expr, inner) => asType(expr, type, inner);
  // Of at most one result, `undefined` is as good as none.
  const isSingle = !(typeOf(range, scope) & MANY) && shapeOf(type) === "optional" && !(type & NODE);
  if (countOf(type) === 0 || isSingle) return method(list, "map", callback(asOwn));
  if (!isNodeSet && shapeOf(type) === "array") return method(list, "flatMap", callback(asOwn));
  const lists = method(list, "map", callback(asOwn));
  return shapeOf(type) === "array" ? method(lists, "flat") : method(lists, "flatMap", atom(scope.library("listOf")));
}

/** An array of the items of a value of `type`, as that type is held. */
function fromArray(items: Code, type: Type, scope: Scope): Code {
  if (countOf(type) === 0) return scope.call("exactlyOne", items);
  if (isNodes(type)) return scope.call("nodesOf", items);
  return type & MANY ? items : method(items, "at", constant(0));
}

/** Predicates on what is no `NodeSet`. */
export function filterCode(expr: ExprOf<"filter">, scope: Scope): Code {
  const { from, predicates } = expr;
  const { types } = scope.program;
  const last = predicates.at(-1);
  const before = predicates.length > 1 ? { ...expr, predicates: predicates.slice(0, -1) } : from;
  const type = typeOf(expr, scope);
  if (!last || type === EMPTY) return toCode(from, scope);
  if (isNodes(typeOf(before, scope))) return toCode({ kind: "filter", from: before, predicates: [last] }, scope);
  const { list, callback } = eachItem(before, scope);
  const predicate = withoutPositionEquals(last, types);
  const one = (item: Code): Code => (isNodes(type) ? scope.call("nodesOf", item) : item);
  if (isCall(predicate, "last")) return one(method(list, "at", constant(-1)));
  if (isFixedNumber(predicate, types)) return one(itemAt(list, predicate, scope));
  // From `item === "a"` TypeScript would infer that only "a" is left, and then refuse to compare that with "b".
  const narrows = inSameContext(predicate, isItemEqualToLiteral);
  const holds = callback(
    itemName(from, scope),
    (inner) => allHold([predicate], inner),
    narrows ? "boolean" : undefined,
  );
  return type & MANY ? method(list, "filter", holds) : one(method(list, "find", holds));
}

function itemAt(list: Code, position: Expr, scope: Scope): Code {
  const isNext =
    position.kind === "binary" &&
    position.operator === "+" &&
    position.right.kind === "literal" &&
    position.right.value === 1;
  if (isNext && isNumber(position.left, scope.program.types)) return subscript(list, asNumber(position.left, scope));
  const code = asNumber(position, scope);
  if (typeof code.constant !== "number") return subscript(list, infix(code, "-", constant(1)));
  return Number.isInteger(code.constant) && code.constant > 0
    ? method(list, "at", constant(code.constant - 1))
    : UNDEFINED;
}

function isItemEqualToLiteral(expr: Expr): boolean {
  if ((expr.kind !== "binary" && expr.kind !== "operation") || !/^(=|eq)$/.test(expr.operator)) return false;
  return [expr.left.kind, expr.right.kind].sort().join() === "item,literal";
}
